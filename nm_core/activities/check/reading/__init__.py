"""Read a student's work by its mathematics, whatever its layout, and have it judged."""

from nm_core.activities.check.reading.outcome import Review, Unchecked
from nm_core.activities.check.reading.reviewer import review
from nm_core.activities.check.reading.roles import ROLES

__all__ = ["ROLES", "Review", "Unchecked", "review"]
