"""The counting. Each subject declares its tables in a `steps` module."""
