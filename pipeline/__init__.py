"""All the Python that can do without Dagster."""
