"""firmcap."""
