"""What a valid table is: one pandera model for each feed and table."""
