"""Steepest descent, conjugate gradients and Newton's method, on the contours."""

from pages.ui.methods.page import method_page
from pages.ui.shell import enter_page

method_page(enter_page(), dimension=2)
