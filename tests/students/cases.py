"""Seeded tables, each with the truth about it."""

import random
from dataclasses import dataclass, replace
from itertools import pairwise

from tests.students import mistakes
from tests.students.iteration import Method, Step, Student
from tests.students.layouts import SHAPES, Layout, draw_layout, write_table
from tests.students.measures import STOPS
from tests.students.mistakes import HABIT, MANNERS, MISPRINT, SLIPS
from tests.students.pen import Pen
from tests.students.problems import area, draw_exercise
from tests.students.rules import RULES, beta_gamma
from tests.students.visibility import MARGIN, gap, is_close_call, measure_wobble

NEEDS = {"wrong_value": ("values",), "wrong_measure": ("measure",)}
SHAPE_WEIGHTS = (28, 28, 16, 14, 6, 8)


@dataclass(frozen=True)
class Planted:
    """`iterations` is the first wrong one; for a late stop, the row that meets the test or the next.

    `also` lists the preferred kinds that give the same row.
    """

    kind: str
    manner: str
    iterations: tuple
    visible: bool
    also: tuple = ()


@dataclass(frozen=True)
class Case:
    name: str
    parameters: dict
    text: str
    layout: Layout
    pen: Pen
    planted: Planted | None


class UnsuitableError(Exception):
    """This draw cannot show what was asked for, so another is made."""


def require(condition):
    if not condition:
        raise UnsuitableError


def generate(tables, seed=0):
    """Even-numbered tables are correct; the others take the kinds of mistake in turn."""
    kinds = list(MANNERS)
    for index in range(tables):
        rng = random.Random(f"{seed}/{index}")
        kind = kinds[index // 2 % len(kinds)] if index % 2 else None
        manner, decimals = kind and rng.choice(MANNERS[kind]), rng.randint(1, 6)
        while True:
            try:
                yield Homework(rng, kind, manner, decimals).hand_in(f"{seed}/{index}")
                break
            except UnsuitableError:
                continue


def _can_show(shape, kind, manner):
    if shape == "MATLAB log":
        return kind in (None, "skipped_expansion") or (manner == MISPRINT and kind != "unexplained")
    if kind == "wrong_measure":
        return shape in ("point cells", "columns", "CSV export")
    return (shape, kind) not in (("running list", "repeated_row"), ("CSV export", "forgot_to_negate"))


class Homework:
    """One student's exercise, habits and layout. `steps` is what goes on the page."""

    def __init__(self, rng, kind, manner, decimals):
        self.rng, self.kind, self.manner = rng, kind, manner
        shape = rng.choices(SHAPES, SHAPE_WEIGHTS)[0]
        require(_can_show(shape, kind, manner))
        self.is_log = log = shape == "MATLAB log"
        convention = "lagarias" if log else rng.choice(list(RULES))
        # That course evaluates both contractions, so swapping them changes only their names.
        require((convention, kind) != ("celes", "contractions_swapped"))
        rule = RULES[convention]
        self.right = Method(rule, rule.stop if log or rng.random() < 0.8 else rng.choice(STOPS))
        maximize = kind == "forgot_to_negate" or (not log and rng.random() < 0.2)
        start = "relative" if log else rng.choice(["simplex", "simplex", "axes", "regular"])
        exercise = draw_exercise(
            rng, shape=start, maximize=maximize, short_step_first=rule.decide is beta_gamma
        )
        self.mid_run = shape not in ("MATLAB log", "CSV export") and rng.random() < 0.2
        self.layout = draw_layout(
            rng, shape, maximize=maximize, mid_run=self.mid_run, needs=NEEDS.get(kind, ())
        )
        rounds = "double" if log else rng.choice(["at the end", "at every step"])
        self.pen = Pen(decimals, rounds, cuts=rng.random() < 0.2, keeps_zeros=rng.random() < 0.5)
        ties = None if log or rng.random() < 0.4 else rng.getrandbits(32)
        self.student = self.teacher = Student(exercise.cost, self.pen, ties)
        if kind == "forgot_to_negate":
            self.student = Student(lambda x, y: -exercise.cost(x, y), self.pen, ties)
            self.layout = replace(self.layout, sign=1)
        self.parameters = {"convention": convention, "f": exercise.formula}
        if maximize:
            self.parameters["maximize"] = "1"
        # Some courses teach several stop tests, so one is wrong only where the exercise names its own.
        if self.right.stop != rule.stop or kind == "wrong_measure":
            self.parameters["stop"] = self.right.stop
        if log or (not self.mid_run and rng.random() < 0.5):
            self.parameters |= exercise.start_parameters
        self.steps = [self._first_step(exercise.start)]

    def _first_step(self, points):
        step = self.student.begin(points)
        if self.mid_run:
            for _ in range(self.rng.randint(1, 4)):
                step = self.student.iterate(step, self.right)
                require(all(max(abs(v.x), abs(v.y)) <= 100 for v in step.simplex))
            step = Step(step.simplex, tuple(sorted(step.simplex, key=lambda v: v.number)))
        require(self.is_log or self._is_triangle(step))
        return step

    def _is_triangle(self, step):
        return area([[self.pen.rounded(value) for value in v.point] for v in step.simplex]) > 0

    def hand_in(self, name):
        planted = self._work()
        text = write_table(self.steps, self.layout, self.pen)
        require(not self.pen.hides_its_rounding)
        return Case(name, self.parameters, text, self.layout, self.pen, planted)

    def _work(self):
        rng, kind = self.rng, self.kind
        length = rng.randint(2, 12)
        at = rng.randint(1, length)
        wrong = self.right
        if kind and self.manner != MISPRINT:
            ways = mistakes.variations(kind, self.right)
            wrong = mistakes.slipping(rng, kind, self.right) if kind in SLIPS else rng.choice(ways)
        for k in range(1, length + 1):
            step = self.student.iterate(
                self.steps[-1], wrong if k == at or self.manner == HABIT else self.right
            )
            # Nobody goes on once the triangle has gone flat or run off the page.
            is_far = any(max(abs(v.x), abs(v.y)) > 100 or abs(v.f) > 10**7 for v in step.simplex)
            if is_far or not (self.is_log or self._is_triangle(step)):
                break
            self.steps.append(step)
        require(len(self.steps) > (2 if self.manner == HABIT else max(2, at if kind else 0)))
        if kind is None:
            return self._stop_rightly() if not self.is_log and rng.random() < 0.25 else None
        if self.manner == MISPRINT:
            return self._misprint(at)
        special = {
            "stopped_early": self._stop_early,
            "stopped_late": self._stop_late,
            "repeated_row": self._repeat,
            "wrong_measure": self._mismeasure,
        }
        return special[kind](at) if kind in special else self._first_wrong_move(wrong)

    def _replay(self, k, method=None):
        before = self.steps[k - 1]
        if self.student is not self.teacher:
            before = replace(before, simplex=self.teacher.sort([v._replace(f=-v.f) for v in before.simplex]))
        return self.teacher.iterate(before, method or self.right)

    def _gap(self, k, right, *, values=False):
        following = self.steps[k + 1] if k + 1 < len(self.steps) else None
        return gap(self.teacher, self.layout, self.steps[k], right, following, values=values)

    def _planted(self, k, right, units):
        require(units > 0)
        visible = units > MARGIN and not is_close_call(self.teacher, right, self.right.rule.factors)
        also = tuple(
            kind
            for kind in mistakes.PREFERRED_TO.get(self.kind, ())
            if any(self._gap(k, self._replay(k, way)) <= 1 for way in mistakes.variations(kind, self.right))
        )
        return Planted(self.kind, self.manner, (k,), visible, also)

    def _first_wrong_move(self, wrong):
        for k, step in enumerate(self.steps[1:], 1):
            right = self._replay(k)
            units = self._gap(k, right, values=self.kind == "wrong_value")
            if units or {v.point for v in step.simplex} != {v.point for v in right.simplex}:
                if wrong.slip:
                    # A slip on scrap paper leaves nothing to name.
                    on_page = self.layout.working or self.layout.shape == "running list"
                    require(on_page or step.trials.get(wrong.slips_at) in step.simplex)
                return self._planted(k, right, units)
        raise UnsuitableError

    def _misprint(self, k):
        require(k + 1 < len(self.steps))
        right, slip = self.steps[k], mistakes.draw_slip(self.rng, self.kind, MISPRINT)
        require(self.layout.values if slip.part == "f" else not self.is_log)
        part = "points" if self.layout.shape == "running list" else "simplex"
        vertices = list(getattr(right, part))
        i = 0 if self.is_log else self.rng.randrange(len(vertices))
        vertices[i] = slip.spoil(vertices[i])
        self.steps[k] = replace(right, **{part: tuple(vertices)})
        return self._planted(k, right, self._gap(k, right, values=slip.part == "f"))

    def _repeat(self, k):
        self.steps.insert(k + 1, self.steps[k])
        right = self._replay(k + 1)
        bare = replace(self.layout, working=False, operation=False)
        return self._planted(k + 1, right, gap(self.teacher, bare, self.steps[k], right))

    def _mismeasure(self, _at):
        for k, step in enumerate(self.steps[1:], 1):
            right = self._replay(k)
            if self.pen.rounded(step.measure) != self.pen.rounded(right.measure):
                return Planted(self.kind, self.manner, (k,), self._stands_clear(right, step.measure))
        raise UnsuitableError

    def _stands_clear(self, step, number):
        doubt = measure_wobble(self.teacher, step, self.right.stop)
        return abs(step.measure - number) > MARGIN * self.pen.unit() + doubt

    def _set_tolerance(self, low, earlier):
        """Sets an ε above `low` and below the measures of the `earlier` steps."""
        high = min((step.measure for step in earlier), default=3 * low)
        text = f"{float(low + high) / 2:.3g}"
        require(low < float(text) < high)
        self.parameters["eps"] = text
        return float(text)

    def _stop_rightly(self):
        self._set_tolerance(self.steps[-1].measure, self.steps[1:-1])

    def _stop_early(self, _at):
        eps = self._set_tolerance(0, self.steps[1:])
        visible = all(self._stands_clear(step, eps) for step in self.steps[1:])
        return Planted(self.kind, self.manner, (len(self.steps) - 1,), visible)

    def _stop_late(self, k):
        require(k + 1 < len(self.steps))
        eps = self._set_tolerance(self.steps[k].measure, self.steps[1:k])
        visible = all(self._stands_clear(step, eps) for step in self.steps[1 : k + 1])
        return Planted(self.kind, self.manner, (k, k + 1), visible)


def long_table(rows):
    """A correct table that crawls along a steep curved valley, so that no row is trivial."""
    pen = Pen(6, "at every step")
    student = Student(lambda x, y: 10000 * (y - x * x) ** 2 + (1 - x) ** 2, pen)
    steps = [student.begin([(-9, 81), (-8, 81), (-9, 82)])]
    while len(steps) < rows:
        steps.append(student.iterate(steps[-1], Method(RULES["lagarias"], "std")))
    assert all(a.simplex != b.simplex for a, b in pairwise(steps))
    layout = Layout("columns", operation=True, measure=True)
    parameters = {"convention": "lagarias", "f": "10000*(y - x^2)^2 + (1 - x)^2"}
    return Case(f"{rows} rows", parameters, write_table(steps, layout, pen), layout, pen, None)
