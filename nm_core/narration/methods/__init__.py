"""The words for each of the other methods. `teller.py` has what they all share."""
