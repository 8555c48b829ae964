"""Several runs of one problem: conventions side by side, a race of methods, and a map of many starts."""
