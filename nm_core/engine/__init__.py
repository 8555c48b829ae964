"""What all methods share: the problem, the evaluator, the driver and its events."""
