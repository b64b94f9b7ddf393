"""The flexible capacity study: net-load ramps, the monthly need and its allocation."""
