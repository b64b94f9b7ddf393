"""The odds that an hour is an assessment hour, which price an outage that has not happened yet."""
