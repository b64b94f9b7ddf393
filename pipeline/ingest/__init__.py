"""Downloads and readers: from the user's files to validated feeds."""
