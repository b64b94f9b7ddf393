"""The store: immutable Parquet objects, the records of how they were made, and what is current."""
