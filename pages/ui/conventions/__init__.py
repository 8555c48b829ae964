"""The picker of conventions, and “Which is mine?”."""
