"""Practice: the student does the method, and each answer is held against the run's own events."""
