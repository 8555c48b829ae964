"""Golden section, parabolas and Newton's method, on the curve of a function of one variable."""

from pages.ui.methods.page import method_page
from pages.ui.shell import enter_page

method_page(enter_page(), dimension=1)
