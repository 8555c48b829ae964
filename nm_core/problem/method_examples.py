"""The galleries of the other methods: what each does well, and how each fails."""

from nm_core.base import Message, msg
from nm_core.problem.examples import Example

WORKING = msg("How it works")
FAILING = msg("How it fails")
_DIP, _VALLEY, _TILTED = "x^2/10 - 2sin(x)", "x^2 + 6y^2", "x^2 - 4x + y^2 - y - xy"
_HIMMELBLAU = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2"
_ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"


def _example(group: Message, title: Message, method: str, f: str, **parameters: str) -> Example:
    return Example(group, title, {"method": method, "f": f} | parameters)


# Links name these, so an example's parameters never change. A method opens on its first.
METHOD_EXAMPLES = {
    1: {
        "golden-dip": _example(
            WORKING, msg("Golden section: one valley"), "golden", _DIP, interval="0, 4", eps="0.01"
        ),
        "golden-kink": _example(
            WORKING,
            msg("Golden section needs no derivative"),
            "golden",
            "|x - 1| + x^2/4",
            interval="-2, 3",
            eps="0.01",
        ),
        "parabolic-dip": _example(
            WORKING, msg("Parabolas close in fast"), "parabolic", _DIP, start="0, 1, 3"
        ),
        "parabolic-quadratic": _example(
            WORKING, msg("A quadratic needs one parabola"), "parabolic", "3x^2 - 4x + 2", start="-1, 0, 2"
        ),
        "newton-quartic": _example(
            WORKING, msg("Newton doubles the correct digits"), "newton", "x^4/4 - 2x", start="2"
        ),
        "golden-maximum": _example(
            WORKING,
            msg("The largest box: a maximum"),
            "golden",
            "x(12 - 2x)^2",
            interval="0, 6",
            eps="0.01",
            maximize="1",
        ),
        "golden-two-valleys": _example(
            FAILING,
            msg("Two valleys in one bracket"),
            "golden",
            "x^4 - 4x^2 + x",
            interval="-2, 2.5",
            eps="0.01",
        ),
        "parabolic-line": _example(
            FAILING, msg("Three points on a line"), "parabolic", "x^3 - 3x", start="-2, 0, 2"
        ),
        "parabolic-downwards": _example(
            FAILING, msg("A parabola that opens downwards"), "parabolic", "cos(x)", start="-1, 0.5, 1.5"
        ),
        "newton-peak": _example(
            FAILING, msg("Newton climbs to a maximum"), "newton", "x^4 - 2x^2", start="0.3"
        ),
        "newton-cycle": _example(
            FAILING, msg("Newton goes round in a cycle"), "newton", "x^4/4 - x^2 + 2x", start="1"
        ),
        "newton-overshoot": _example(
            FAILING, msg("Newton leaps out of the domain"), "newton", "x - ln(x)", start="2.5"
        ),
    },
    2: {
        "descent-zigzag": _example(
            WORKING, msg("Steepest descent zigzags"), "steepest-descent", _VALLEY, start="(6, 1)", eps="0.01"
        ),
        "conjugate-valley": _example(
            WORKING, msg("Conjugate gradients: two steps"), "conjugate-gradient", _VALLEY, start="(6, 1)"
        ),
        "newton-rosenbrock": _example(
            WORKING, msg("Newton in Rosenbrock's valley"), "newton", _ROSENBROCK, start="(-1.2, 1)"
        ),
        "newton-bowl": _example(
            WORKING, msg("Newton: a bowl in one step"), "newton", _TILTED, start="(0, 0)"
        ),
        "conjugate-rosenbrock": _example(
            WORKING,
            msg("Conjugate gradients in Rosenbrock's valley"),
            "conjugate-gradient",
            _ROSENBROCK,
            start="(-1.2, 1)",
        ),
        "descent-maximum": _example(
            WORKING,
            msg("Steepest ascent: a maximum"),
            "steepest-descent",
            "2xy + 2x - x^2 - 2y^2",
            start="(-1, 1)",
            eps="0.01",
            maximize="1",
        ),
        "descent-rosenbrock": _example(
            FAILING,
            msg("Steepest descent crawls along a valley"),
            "steepest-descent",
            _ROSENBROCK,
            start="(-1.2, 1)",
        ),
        "conjugate-jam": _example(
            FAILING,
            msg("Conjugate gradients jam without a reset"),
            "conjugate-gradient",
            _HIMMELBLAU,
            start="(0, 2)",
        ),
        "descent-kink": _example(
            FAILING, msg("No gradient at a kink"), "steepest-descent", "x^2 + 3|y - x|", start="(3, 1)"
        ),
        "descent-no-minimum": _example(
            FAILING, msg("A line with no minimum"), "steepest-descent", "x^3 - 3x + y^2", start="(-1.5, 0.5)"
        ),
        "newton-saddle": _example(
            FAILING, msg("Newton finds a saddle"), "newton", "x^3 - 3x + y^2", start="(-0.5, 1)"
        ),
        "newton-summit": _example(
            FAILING,
            msg("Newton climbs to a maximum"),
            "newton",
            _HIMMELBLAU,
            start="(0.5, 0)",
        ),
        "newton-singular": _example(
            FAILING, msg("A singular Hessian"), "newton", "x^4 - 4x + y^2", start="(0, 1)"
        ),
    },
}
BY_NAME = {name: example for gallery in METHOD_EXAMPLES.values() for name, example in gallery.items()}
