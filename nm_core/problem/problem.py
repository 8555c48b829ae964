"""From parameters to a checked problem."""

from collections.abc import Collection
from dataclasses import dataclass

from nm_core.base import limits
from nm_core.base.errors import InputError, reading, unknown_choice
from nm_core.base.i18n import Message, msg
from nm_core.base.numbers import Number, Point, bits, magnitude
from nm_core.conventions import Convention, resolve_convention
from nm_core.conventions.settings import Settings, advice, make_rule, read_settings
from nm_core.engine.geometry import is_flat
from nm_core.formula import Formula, parse_formula
from nm_core.formula.heading import AIM_NOTES
from nm_core.formula.values import read_number, read_point, read_simplex, read_sizes, read_switch, read_whole
from nm_core.methods.nelder_mead.restarts import RESTART_TESTS, RestartRule
from nm_core.methods.nelder_mead.solver import Search
from nm_core.methods.nelder_mead.starts import SHAPES, build_start
from nm_core.methods.nelder_mead.stops import STOP_TESTS
from nm_core.problem.parameters import AROUND_A_POINT, DEFAULTS, Parameters, expand_example, read_ties


@dataclass(frozen=True)
class Problem:
    """A search, with the formula and the convention that it is told in."""

    parameters: Parameters
    formula: Formula
    convention: Convention
    settings: Settings
    search: Search

    @property
    def notes(self) -> list[Message]:
        """What is allowed but may surprise."""
        heeded = AIM_NOTES[self.search.maximize]
        return [
            *(note for note in self.formula.notes if note != heeded),
            *advice(self.convention, self.settings),
        ]


def read_problem(
    parameters: Parameters, *, convention: Convention | None = None, most_iterations: int = limits.ITERATIONS
) -> Problem:
    """`convention` is one read from a file; the parameter of that name never reaches a file."""
    given = expand_example(parameters)
    text = DEFAULTS | given
    if "f" not in given:
        raise InputError(msg("Give a formula, or name an example."), field="f")
    with reading("f"):
        formula = parse_formula(given["f"])
    read_choice(text, "method", msg("method"), [DEFAULTS["method"]])
    exact = read_choice(text, "arithmetic", msg("arithmetic"), ["exact", "double"]) == "exact"
    convention = convention or resolve_convention(text["convention"])
    with reading("set"):
        settings = read_settings(convention, [text["set"]] if "set" in text else [], exact=exact)
        rule = make_rule(convention, settings, exact=exact)
    with reading("maximize"):
        maximize = read_switch(text["maximize"])
    with reading("eps"):
        eps = read_tolerance(text["eps"])
    with reading("max-iter"):
        max_iterations = _read_iterations(text["max-iter"], formula, most_iterations)
    with reading("ties"):
        ties = read_ties(text.get("ties", ""))
    stop = STOP_TESTS[read_choice({"stop": convention.stop} | text, "stop", msg("stop test"), STOP_TESTS)]
    start = read_start(given, convention, exact=exact)
    search = Search(
        formula, rule, start, stop, eps, max_iterations, maximize, exact, ties, _read_restart(text)
    )
    return Problem(given, formula, convention, settings, search)


def read_start(given: Parameters, convention: Convention, *, exact: bool = True) -> tuple[Point, ...]:
    if "simplex" in given:
        if any(name in given for name in AROUND_A_POINT):
            raise InputError(
                msg("Give either a whole simplex, or a start point with its size and shape, but not both."),
                field="simplex",
            )
        with reading("simplex"):
            return read_simplex(given["simplex"])
    text = {**DEFAULTS, "shape": convention.shape, **given}
    shape = read_choice(text, "shape", msg("start shape"), SHAPES)
    with reading("start"):
        origin = read_point(text["start"])
    with reading("size"):
        sizes = read_sizes(text["size"])
    with reading("seed"):
        seed = read_whole(text["seed"], 10**18)
    if not exact:
        origin, sizes = tuple(map(float, origin)), tuple(map(float, sizes))
    start = build_start(shape, origin, sizes, seed=seed, short_step_first=convention.short_step_first)
    _check_built_start(start)
    return start


def _check_built_start(start: tuple[Point, ...]) -> None:
    """The search would refuse these too, but would blame a simplex that nobody typed."""
    for field, points in (("start", start[:1]), ("size", start)):
        if any(magnitude(x) > limits.DIVERGED for point in points for x in point):
            raise InputError(msg("A start coordinate is beyond 1e100 in size."), field=field)
    in_doubles = any(isinstance(x, float) or bits(x) > limits.EXACT_BITS for point in start for x in point)
    if in_doubles and is_flat([tuple(map(float, point)) for point in start]):
        raise InputError(
            msg(
                "The size is too small beside the start point: after rounding, the vertices lie on one line."
            ),
            field="size",
        )


def read_choice(text: Parameters, name: str, kind: Message, choices: Collection[str]) -> str:
    value = text[name].strip().lower()
    if value not in choices:
        raise unknown_choice(kind, text[name], choices, field=name)
    return value


def read_tolerance(text: str) -> Number:
    eps = read_number(text)
    if eps < 0:
        raise InputError(msg("The tolerance cannot be negative."))
    return eps


def _read_restart(text: Parameters) -> RestartRule | None:
    test = read_choice(text, "restart", msg("restart test"), RESTART_TESTS)
    with reading("max-restarts"):
        most = read_whole(text["max-restarts"], limits.RESTARTS)
    with reading("restart-delta"):
        delta = read_number(text["restart-delta"])
        if not 0 < delta <= 1:
            raise InputError(msg("δ is a share of the start simplex: it must be above 0 and at most 1."))
    return None if test == "none" else RestartRule(test, most, delta)


def _read_iterations(text: str, formula: Formula, most: int) -> int:
    iterations = read_whole(text, most)
    if iterations * formula.size > limits.RUN_WORK:
        raise InputError(
            msg(
                "That is too much work for one run. A formula this long allows {most} iterations.",
                most=limits.RUN_WORK // formula.size,
            )
        )
    return iterations
