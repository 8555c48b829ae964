"""Type a function, pick a convention, and step through the method."""

from pages.ui.downloads import show_downloads
from pages.ui.player import Extension
from pages.ui.problem_bar import problem_bar
from pages.ui.runs import play_problem
from pages.ui.shell import enter_page

INVITATION = Extension(
    "activities/tour/invitation.js", styles=["activities/tour/invitation.css"], offline=False
)

link = enter_page()
problem_bar(link)
solution, digits = play_problem(link, INVITATION)
if solution:
    show_downloads(link, solution, digits)
