"""The solvers: numbers only. Each `iterate` yields its results to the engine's driver."""
