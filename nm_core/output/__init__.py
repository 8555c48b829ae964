"""A solved problem in each form that leaves the core."""
