"""Each course's rules, as data."""

from nm_core.conventions.catalogue import DEFAULT, MAIN, built_in_names, built_in_text
from nm_core.conventions.convention import Convention
from nm_core.conventions.packing import is_packed
from nm_core.conventions.quiz import QuizQuestion, next_question
from nm_core.conventions.reader import read_convention
from nm_core.conventions.resolving import built_in, resolve_convention
from nm_core.methods.nelder_mead.restarts import RESTART_TESTS
from nm_core.methods.nelder_mead.starts import SHAPES
from nm_core.methods.nelder_mead.stops import STOP_TESTS
