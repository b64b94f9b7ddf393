"""The command line, the Python API, the demo and the generated reference."""
