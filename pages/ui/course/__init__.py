"""The parts of the page “Your course”."""
