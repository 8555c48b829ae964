"""The code on an exercise sheet, which stands for a whole problem."""
