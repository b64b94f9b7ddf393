"""From outage records to MW. Every subject that needs outages takes them from here."""
