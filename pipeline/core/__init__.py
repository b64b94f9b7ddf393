"""What every floor stands on: the clock, rules, errors, SQL, the step declaration and the store."""
