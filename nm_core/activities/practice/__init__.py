"""Practice: the student does the method, a question at a time."""

from nm_core.activities.practice.actions import act, session_of
from nm_core.activities.practice.card import show_card
