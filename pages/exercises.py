"""Make printable exercise sheets for a class, with an answer key."""

from pages.ui.exercises.workshop import show_workshop
from pages.ui.shell import enter_page

link = enter_page()
show_workshop(link)
