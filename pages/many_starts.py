"""One method from a grid of starts, with the plane coloured by the minimum that each reaches."""

from pages.ui.many_starts.many_starts import OPENING_EXAMPLE, map_bar, show_map_and_run
from pages.ui.shell import enter_page

link = enter_page()
link.opening = OPENING_EXAMPLE
map_bar(link)
show_map_and_run(link)
