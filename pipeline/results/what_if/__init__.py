"""What an outage costs: exactly on the days of the records, and as an expectation on later ones."""
