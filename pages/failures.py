"""Short lessons on where the method fails, each a run that the student can alter."""

from nm_core.activities.failures import DIMENSION, lesson_link
from pages.ui.failures.choosing import lesson_row
from pages.ui.failures.dimension import show_dimension
from pages.ui.failures.lesson import show_lesson
from pages.ui.shell import enter_page

given = enter_page()
link = lesson_link(given)
lesson_row(given, link)
if link.parameters["lesson"] == DIMENSION:
    show_dimension(link)
else:
    show_lesson(link)
