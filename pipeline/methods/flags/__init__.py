"""What a reviewer must look at before signing a list. No flag changes a number."""
