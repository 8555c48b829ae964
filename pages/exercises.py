"""Make printable exercise sheets for a class, with an answer key."""

from pages.ui.exercises.page import show_exercises
from pages.ui.shell import enter_page

link = enter_page()
show_exercises(link)
