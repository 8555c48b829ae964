"""Simulated students and their tables. Nothing here imports nm_core, so that they can test it."""
