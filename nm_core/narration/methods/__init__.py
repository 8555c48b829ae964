"""The words for each of the other methods. `narrator.py` has what they all share."""
