"""Find the first mistake in work done by hand, and name it."""

from pages.ui.check.page import show_check
from pages.ui.problem_bar import problem_bar
from pages.ui.shell import enter_page

link = enter_page()
problem_bar(link)
show_check(link)
