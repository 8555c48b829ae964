"""The tour is true under every rule, and short. Heights and moves are worked out here without the core."""

import html
import math
import operator
import random
import re
from itertools import takewhile

import pytest
from scipy.optimize import minimize

from nm_core.activities.tour import STAGING, answer_drag, practice_query, record_tour
from nm_core.base import InputError
from nm_core.conventions import built_in_names, read_convention
from nm_core.links import Link
from nm_core.links.query import read_query

ALL_FIVE = ["Reflection", "Expansion", "Outside contraction", "Inside contraction", "Shrink"]
BETA_GAMMA = ["Reflection, then shrink", "Expansion", "Outside contraction", "Shrink"]
FEWER = {
    "nelder-mead": (BETA_GAMMA, ["inside contraction"]),
    "paviani": (BETA_GAMMA, ["inside contraction"]),
    "regular-simplex": (["Reflection", "Shrink"], ["expansion", "outside contraction", "inside contraction"]),
    "inside-only": (["Reflection", "Expansion", "Inside contraction", "Shrink"], ["outside contraction"]),
    "no-expansion": (["Reflection", "Outside contraction", "Inside contraction", "Shrink"], ["expansion"]),
}
TRY_BOTH = ("celes", "mathews-fink", "rodriguez-castellanos")
RELATIONS = {"<": operator.lt, ">": operator.gt, "=": operator.eq}
OWN_FILE = """
format = 1
extends = "lagarias"
name = "Never shrinks"
[symbols]
worst = 'W'
ic = 'K'
[flow]
start = { if = "r < second", yes = "keep r", no = "keep ic" }
[stop]
test = "none"
"""


def height(point):
    x, y = point
    return x**2 + 2 * y**2 + 30 * math.exp(-((x + 3) ** 2) - (y - 2) ** 2)


def step_at(tour, at):
    return next(step for step in tour["steps"] if step["at"] == at)


def moves_in(tour):
    return [step for step in tour["steps"] if step["at"] in STAGING["movable"]]


def said(tour, step):
    """Each line as plain text, with numbers in full."""

    def written(value):
        return value["text"] if isinstance(value, dict) else str(value).replace(" ", "")

    def text(template, *places):
        bare = html.unescape(re.sub("<[^>]+>", "", tour["templates"][template]["html"]))
        return re.sub(r"\{(\d+)(:p)?\}", lambda slot: written(tour["values"][places[int(slot[1])]]), bare)

    return [text(*line) for line in step["lines"]]


def marked(tour, step):
    return {tour["values"][name]["text"]: tour["values"][at] for at, _role, name in step["marks"]}


def dragged(triangle, **rule):
    tour = answer_drag(rule, {"at": "0.reflect", "triangle": triangle})
    return tour, step_at(tour, "0.reflect")


def new_triangle(tour, step):
    return sorted(tour["values"][start] for start, _end, role in step["segments"] if role == "move")


def flat(points):
    return [x for point in points for x in point]


@pytest.mark.parametrize("name", built_in_names())
def test_the_tour_shows_the_moves_that_the_rule_has_and_names_those_that_it_lacks(name):
    tour = record_tour({"convention": name})
    titles, lacks = FEWER.get(name, (ALL_FIVE, []))
    assert [said(tour, step)[0] for step in moves_in(tour)] == titles
    figure = step_at(tour, "0.moves")
    words = " ".join(said(tour, figure))
    assert re.findall(r"This rule has no ([a-z ]+)\.", words) == lacks
    assert ("both contractions" in words) == (name in TRY_BOTH)
    assert [role for _at, role, _name in figure["marks"]].count("trial") == 4 - len(lacks)


@pytest.mark.parametrize("name", built_in_names())
def test_the_tour_is_short_has_a_legend_for_all_that_it_draws_and_ends_at_the_minimum(name):
    tour = record_tour({"convention": name})
    steps = tour["steps"]
    assert len(steps) - 1 <= 20
    assert sum(len(line.split()) for step in steps for line in said(tour, step)) <= 600
    drawn = {mark[1] for step in steps for mark in step["marks"]}
    drawn |= {segment[2] for step in steps for segment in step.get("segments", ())}
    assert drawn <= dict(tour["legend"]).keys()
    assert "a stop test ends the run" in said(tour, steps[-1])[1]
    best, lowest = (tour["values"][at] for at, _role, _name in steps[-1]["marks"])
    assert lowest == pytest.approx(minimize(height, (1, -1), tol=1e-10).x, abs=5e-4)
    assert math.dist(best, lowest) < 0.35


@pytest.mark.parametrize("name", built_in_names())
def test_every_reason_is_true_of_the_points_on_the_plot(name):
    draw = random.Random(name).uniform
    tour = record_tour({"convention": name})
    triangles = [[[draw(-5, 5), draw(-4, 4)] for _ in range(3)] for _ in range(10)]
    shown = [(tour, step) for step in moves_in(tour)] + [dragged(t, convention=name) for t in triangles]
    for tour, step in shown:
        heights = {symbol: height(point) for symbol, point in marked(tour, step).items()}
        ranked = list(heights)[:3]
        assert ranked == sorted(ranked, key=heights.get)
        places = dict(zip(("the best vertex", "the second worst", "the worst vertex"), ranked, strict=True))
        why = list(takewhile(lambda line: not line.startswith("So "), said(tour, step)[1:]))
        assert why
        for words, numbers in zip(why[::2], why[1::2], strict=True):
            if words.startswith("Trials"):
                symbols, sign = words.split(": ")[1].split(", "), "<"
            else:
                point, verb, other = re.fullmatch(r"(\S+) (beats|loses to) (.+):", words).groups()
                symbols, sign = [point, places.get(other, other)], "<" if verb == "beats" else ">"
            values = [float(side.rpartition("=")[2]) for side in numbers.split(sign)]
            assert values == pytest.approx([heights[symbol] for symbol in symbols])
            assert all(map(RELATIONS[sign], values, values[1:]))


def test_a_dragged_triangle_moves_as_scipy_moves_it():
    draw, titles = random.Random(1).uniform, set()
    triangles = [[[draw(-5, 5), draw(-4, 4)] for _ in range(3)] for _ in range(40)]
    for triangle in [*triangles, [[-5, 0], [-1.5, 3.5], [-2, -0.6]], [[5, 3], [4, 3], [5, 2]]]:
        tour, step = dragged(triangle)
        # SciPy counts its start as an iteration.
        options = {"initial_simplex": triangle, "maxiter": 2}
        theirs = minimize(height, triangle[0], method="Nelder-Mead", options=options).final_simplex[0]
        assert flat(new_triangle(tour, step)) == pytest.approx(flat(sorted(theirs.tolist())))
        titles.add(said(tour, step)[0])
    assert titles == set(ALL_FIVE)


def test_the_figure_and_the_formulas_have_the_chosen_symbols_and_coefficients():
    tour = record_tour({"convention": "paviani", "set": "beta=3"})
    points = marked(tour, step_at(tour, "0.moves"))
    (centre, level), (worst, _) = points["x_c"], points["x_h"]
    for symbol, t in {"x_r": 1, "x_e": 3, "x_oc": 0.4}.items():
        assert points[symbol] == pytest.approx([centre + t * (centre - worst), level])
    assert said(tour, step_at(tour, "0.expand"))[-1].replace("\xa0", "") == "x_e=x_c+β(x_r−x_c),β=3"


def test_a_switch_that_keeps_a_good_reflection_gives_a_plain_one():
    tour = record_tour({"convention": "nelder-mead", "set": "keep_good_reflection=1"})
    assert said(tour, step_at(tour, "0.reflect"))[0] == "Reflection"


def test_a_reader_s_own_file_gets_its_own_tour():
    tour = record_tour({"convention": read_convention(OWN_FILE).key})
    assert [said(tour, step)[0] for step in moves_in(tour)] == ["Reflection", "Inside contraction"]
    assert "So K replaces W." in said(tour, step_at(tour, "0.contract_inside"))
    assert "This rule never shrinks." in said(tour, step_at(tour, "0.moves"))[-1]
    assert "before any stop test" in said(tour, tour["steps"][-1])[1]


def test_a_tie_is_told_as_one():
    # Far from the hill, the reflection (9, −6) is as high as the worst vertex.
    lines = said(*dragged([[8, -1], [10, 1], [9, 6]]))
    assert lines[:1] + lines[3:5] == ["Inside contraction", "x_r ties with x₃:", "f(x_r)=153.0=f(x₃)=153.0"]


@pytest.mark.parametrize(
    ("triangle", "message"),
    [
        ([[0, 0], [1, 1], [2, 2]], "one line"),
        ([[0.1, 0.3], [0.2, 0.6], [0.3, 0.9]], "one line"),
        ([[1, 1], [1, 1], [2, 0]], "one line"),
        ([[0, 0], [1, 0], [0, 1e300]], "nearer"),
        ([[0, 0], [1, 0], [0, None]], "nearer"),
        ([[0, 0], [1, 0]], "nearer"),
        (None, "nearer"),
    ],
)
def test_a_drag_to_no_triangle_is_refused(triangle, message):
    with pytest.raises(InputError, match=message):
        dragged(triangle)


def test_the_tour_takes_the_reader_s_convention_and_leaves_their_problem_alone():
    own = {"f": "x^4 + y^2", "convention": "rocha", "set": "beta=0.4"}
    link = Link(dict(own))
    link.settle("step_through")
    link.parameters = link.address("start_here")
    link.settle("start_here")
    assert link.convention.key == "rocha"
    assert practice_query(link) == ""
    link.set_problem({"convention": "celes"})
    link.settle("start_here")
    link.parameters = read_query(practice_query(link))
    link.settle("practice")
    assert link.convention.key == "celes"
    assert link.address("step_through") == own
