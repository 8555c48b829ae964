"""Each reader of what people type, with inputs to try on it. Whatever it accepts is then used to the end."""

import json
import re
from contextlib import suppress
from functools import cache
from urllib.parse import quote

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from nm_core import limits
from nm_core.checking.judge import check
from nm_core.conventions import built_in_names, built_in_text, read_convention
from nm_core.errors import InputError
from nm_core.i18n import LANGUAGES, speaking_to
from nm_core.nelder_mead.starts import SHAPES
from nm_core.nelder_mead.stops import STOP_TESTS
from nm_core.problem import EXAMPLES, read_problem
from nm_core.problem.display import read_digits, read_reader
from nm_core.problem.parameters import NAMES
from nm_core.problem.query import read_query
from nm_core.reports.formats import FORMATS
from nm_core.reports.recording import record
from nm_core.solve import solve
from nm_core.tables import read_table
from tests.students.cases import generate

SHORT_RUN = {"max-iter": "6"}
ODD_NUMBERS = [
    *("0", "-0", "1", "2", "-1", "0,5", "1/3", "1/0", "1e-320", "1e99", "1e308", "1e999", "9^9^9", "nan"),
    *("inf", "−2", "٣", "²", "1_000", "0x10", "9" * 400, "0." + "0" * 400 + "1", "sqrt(2)", "sqrt(-1)", ""),
]
ODD_PIECES = [*ODD_NUMBERS, *"()[]{},;|\"'\\<>%&=#\n\t\0", "\ufeff", "\ud800", "\u202e", "{x}", "<b>", "$"]
numbers = st.sampled_from(ODD_NUMBERS) | st.integers(-3, 3).map(str)
junk = st.lists(st.sampled_from(ODD_PIECES), max_size=4).map("".join) | st.text(max_size=8)


def _filled(forms, slots):
    return st.builds(lambda form, parts: form.format(*parts), forms, st.lists(slots, min_size=6, max_size=6))


def mutated(texts):
    """A good text with a few words replaced, dropped, repeated, or moved."""

    @st.composite
    def mutate(draw):
        words = re.split(r"([\w.]+)", draw(texts))
        for _ in range(draw(st.integers(1, 3))):
            word = st.sampled_from(words)
            place = draw(st.integers(0, len(words) - 1))
            words[place] = draw(numbers | word | junk | st.just(words[place] * 40))
        return "".join(words)

    return mutate()


_FORMS = ["{}+{}", "{}-{}", "({})({})", "({})/({})", "({})^({})", "exp({})", "ln({})", "|{}|", "tan({})"]
_FORMS += ["max({}, {})", "sqrt({})", "({} if {} < {} else {})"]
_sentences = st.recursive(
    st.sampled_from("xy") | numbers, lambda inner: _filled(st.sampled_from(_FORMS), inner), max_leaves=12
)
formulas = _sentences | mutated(_sentences) | junk
_POINTS = ["({}; {})", "{} {}", "({},{}) ({},{}) ({},{})", "[[{},{}],[{},{}],[{},{}]]"]
_good_points = _filled(st.sampled_from(_POINTS), numbers)
points = _good_points | mutated(_good_points)
_VALUES = {
    "f": formulas,
    "simplex": points,
    "start": points,
    "example": st.sampled_from(list(EXAMPLES)),
    "convention": st.sampled_from([*built_in_names(), "../app.py", "custom1-AAAA"]),
    "set": _filled(st.sampled_from(["alpha={}", "beta={};gamma={}", "chi={}", "adaptive={}"]), numbers),
    "shape": st.sampled_from(list(SHAPES)),
    "stop": st.sampled_from(list(STOP_TESTS)),
    "restart": st.sampled_from(["oneill", "kelley"]),
    "arithmetic": st.just("double"),
    "ties": st.sampled_from(["0:132", "1:321", "99:213"]),
    "lang": st.sampled_from(list(LANGUAGES)),
}


@st.composite
def queries(draw):
    names = draw(st.lists(st.sampled_from([*NAMES, "lang", "comma", "decimals", "fractions"]), max_size=4))
    parts = [f"example={draw(_VALUES['example'])}", "max-iter=6"]
    for name in names:
        value = draw(_VALUES.get(name, numbers) if draw(st.integers(0, 5)) else junk)
        parts.append(f"{name}={quote(value, errors='replace') if draw(st.booleans()) else value}")
    return "&".join(parts)


def use(parameters, convention=None):
    with speaking_to(read_reader(parameters)):
        problem = read_problem(parameters, convention=convention, most_iterations=limits.PAGE_ITERATIONS)
        solution = solve(problem)
        json.dumps(record(solution), allow_nan=False)
        for write in FORMATS.values():
            assert write(solution, read_digits(parameters, 4))


def _use_points(text):
    with suppress(InputError):
        use({"f": "x^2 + xy + 3y^2", "start": text, **SHORT_RUN})
        return
    use({"f": "x^2 + xy + 3y^2", "simplex": text, **SHORT_RUN})


@cache
def _cases():
    return list(generate(24, seed=7))


def _use_table(drawn):
    parameters, text = drawn
    problem = read_problem(parameters)
    table = read_table(text, convention=problem.convention)
    assert check(table.readings, problem).iterations_checked >= 0


tables = st.deferred(lambda: st.sampled_from(_cases())).flatmap(
    lambda case: st.tuples(st.just(case.parameters), mutated(st.just(case.text)))
)
convention_files = mutated(st.sampled_from([built_in_text(name) for name in built_in_names()]))

READERS = {
    "formula": (formulas, lambda text: use({"f": text, **SHORT_RUN})),
    "point": (points, _use_points),
    "table": (tables, _use_table),
    "convention": (
        convention_files,
        lambda text: use({"example": "bowl", **SHORT_RUN}, read_convention(text)),
    ),
    "URL": (queries(), lambda query: use(read_query(query))),
}


def attempt(read, value):
    """Whether the value is accepted. Anything but a result or an InputError with a message is raised."""
    try:
        read(value)
    except InputError as error:
        message = str(error)
    else:
        return True
    assert 0 < len(message) < 1000
    assert message.encode()
    return False


def for_each_input(strategy, examples, visit):
    chosen = settings(
        max_examples=examples, derandomize=True, deadline=None, suppress_health_check=HealthCheck
    )
    chosen(given(strategy)(lambda value: visit(value)))()
