"""The Exercise sheets page, and the place to type an exercise's code."""
