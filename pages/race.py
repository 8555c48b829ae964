"""Several methods on one problem: their paths, and what each pays to get down."""

from pages.ui.race import OPENING_EXAMPLE, race_bar, show_race
from pages.ui.shell import enter_page

link = enter_page()
link.opening = OPENING_EXAMPLE
race_bar(link)
show_race(link)
