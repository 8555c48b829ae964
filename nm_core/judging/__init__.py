"""Judging a hand-worked table."""
