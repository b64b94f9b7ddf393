"""The engine: runs the step that makes a table, unless a stored result still holds."""
