"""Running firmcap: builds, queries, and the settings of unattended work."""
