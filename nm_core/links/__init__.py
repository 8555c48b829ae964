"""The link is the state: how it is read and written, and what each edit does to it. No browser is needed."""

from nm_core.formula.model import CRITERIA
from nm_core.links.defaults import Difference, differences, without_fault
from nm_core.links.first_screen import FIRST_EXAMPLE, asks_for_nothing, has_first_tolerance
from nm_core.links.function import data_summary, fit_changes, formula_of, offers
from nm_core.links.implied import PAGES_WITHOUT_CHOICE
from nm_core.links.link import OPENING_EXAMPLE, Link
from nm_core.links.method_form import MethodForm
from nm_core.links.query import VERSIONED, read_query, write_query
from nm_core.links.routing import FRONT
from nm_core.links.runs import problem_of, solution_of
from nm_core.links.sliders import Slider, sliders_of
from nm_core.links.switching import default_values
from nm_core.links.tab import FRAMED, LOOKING, Tab
from nm_core.narration.opened_line import WAY_BACK
