"""One problem under several conventions, stepped together: where they part, and why."""

from pages.ui.compare.conventions import show_comparison
from pages.ui.compare.rivals import rivals_bar
from pages.ui.problem_bar import problem_bar
from pages.ui.shell import enter_page

link = enter_page()
problem_bar(link)
rivals_bar(link)
show_comparison(link)
