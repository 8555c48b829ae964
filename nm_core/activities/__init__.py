"""What a student or an instructor does. Each folder's `__init__.py` is its front door."""
