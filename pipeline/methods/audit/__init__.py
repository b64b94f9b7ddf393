"""Tables that only explain the list. No NQC rests on them."""
