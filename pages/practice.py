"""Do the method yourself, a question at a time; the app only confirms."""

from pages.ui.practice.tutor import OPENING_EXAMPLE, show_tutor
from pages.ui.problem_bar import problem_bar
from pages.ui.shell import enter_page

link = enter_page()
link.opening = OPENING_EXAMPLE
problem_bar(link)
show_tutor(link)
