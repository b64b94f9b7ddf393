"""Published versions of the NQC list: numbered, immutable, and able to be rebuilt from their frozen inputs."""
