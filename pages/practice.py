"""Do the method yourself, a question at a time; the app only confirms."""

from pages.ui.practice.page import OPENING_EXAMPLE, show_practice
from pages.ui.problem_bar import problem_bar
from pages.ui.shell import enter_page

link = enter_page()
link.opening = OPENING_EXAMPLE
problem_bar(link)
show_practice(link)
