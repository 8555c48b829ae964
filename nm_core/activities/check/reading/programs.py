"""The programs whose logs are known by their wording, and the start simplices that programs build."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nm_core.base import Point
from nm_core.engine.geometry import moved
from nm_core.methods.nelder_mead.starts import axes, regular, relative


class Program(NamedTuple):
    """`convention` is the one that it follows to the letter, if there is one."""

    name: str
    wording: str
    convention: str | None = None


_SAMPLE = 200
_PROGRAMS = (
    Program("R (optim)", r"Nelder-Mead direct search function minimizer|(?:LO|HI)-REDUCTION|^\W*BUILD +\d"),
    Program("Octave (fminsearch)", r"Iter\. +\d+, +how ="),
    Program("GSL (nmsimplex)", r"f\(\) = .* size ="),
    Program("Optim.jl", r"√\(Σ\(y|\* step_type:"),
    Program("MATLAB (fminsearch)", r"Func-count", "lagarias"),
)


def known_program(rows: Sequence[Sequence[str]]) -> Program | None:
    text = "\n".join(" ".join(row)[:_SAMPLE] for row in rows[:_SAMPLE])
    return next((program for program in _PROGRAMS if re.search(program.wording, text, re.MULTILINE)), None)


def usual_starts(x0: tuple[float, ...]) -> Iterator[tuple[Point, ...]]:
    """Those of MATLAB and SciPy, of GSL's examples, and of R, Octave, Scilab and Optim.jl."""
    n, largest = len(x0), max(map(abs, x0))
    for others in (
        relative(x0),
        axes(x0, [1.0] * n),
        axes(x0, [0.1 * largest or 0.1] * n),
        regular(x0, max(largest, 1.0)),
        [moved(x0, axis, 1.05 * x if x else 0.0075) for axis, x in enumerate(x0)],
        [moved(x0, axis, 1.5 * x + 0.025) for axis, x in enumerate(x0)],
        *(axes(x0, [size] * n) for size in (0.1, 0.5)),
    ):
        yield (x0, *others)
