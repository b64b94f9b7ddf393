"""Published versions of the NQC list: numbered, immutable, and rebuilt from their frozen inputs to verify."""
