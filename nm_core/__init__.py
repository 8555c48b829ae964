"""Nelder–Mead as each course teaches it."""
