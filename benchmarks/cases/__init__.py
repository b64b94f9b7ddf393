"""The cases, a module for each subject. `benchmarks.case` says how to write one."""
