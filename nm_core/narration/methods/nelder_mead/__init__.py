"""The words for Nelder–Mead, in each convention's own symbols."""
