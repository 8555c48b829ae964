"""A short tour of the method, for someone who has never met it."""

from pages.ui.shell import enter_page
from pages.ui.tour import show_tour

show_tour(enter_page())
