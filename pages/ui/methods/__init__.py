"""The pages of the other methods."""
