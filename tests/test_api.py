"""The public Python surface, as docs/reference/library.md gives it."""

import doctest
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.optimize

from nm_core import api

MANUAL = Path(__file__).parents[1] / "docs/reference/library.md"


def bowl(x):
    return sum(x * x)


def test_the_documented_examples_print_what_the_manual_shows():
    result = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 5) == (0, True)


def test_every_public_name_is_in_the_manual():
    assert set(api.__all__) <= set(re.findall(r"`(\w+)", MANUAL.read_text(encoding="utf-8")))


def test_the_library_does_not_load_the_app():
    code = "import sys, nm_core.api; sys.exit(bool({'streamlit', 'plotly', 'sympy'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(("n", "adaptive"), [(1, False), (3, False), (5, True)])
def test_it_follows_scipy_in_any_dimension(n, adaptive):
    def f(x):
        return np.sum((x - np.arange(n)) ** 4) + np.sin(x[0])

    start = np.linspace(0.3, 1.7, n)
    options = {"maxiter": 31, "adaptive": adaptive, "xatol": 0, "fatol": 0}
    theirs = scipy.optimize.minimize(f, start, method="Nelder-Mead", options=options)
    coefficients = {"adaptive": adaptive}
    ours = api.minimize(f, start, shape="relative", stop="none", max_iter=30, coefficients=coefficients)
    assert ours.best.x == pytest.approx(theirs.x, rel=1e-9)
    assert ours.evaluations == theirs.nfev


@pytest.mark.parametrize("convention", api.conventions())
def test_every_convention_descends_in_three_dimensions(convention):
    assert (
        api.minimize(bowl, [2, -3, 1], convention=convention, eps=1e-9).best.f
        < bowl(np.array([2, -3, 1])) / 100
    )


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("start", [0, [0], np.array(0.0)])
def test_in_one_dimension_the_function_may_answer_with_an_array(start, exact):
    run = api.minimize(lambda x: (x - 2) ** 2, start, max_iter=1e3, restart=None, exact=exact)
    assert run.best.x == (2,)


@pytest.mark.parametrize("as_path", [Path, str])
def test_a_convention_file_and_its_letters_are_used(as_path, tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('format = 1\nname = "Mine"\nextends = "rocha"\n', encoding="utf-8-sig")
    start = [(10, 0), (10, 1), (11, 0.5)]
    run = api.minimize(
        bowl, start, convention=as_path(file), coefficients={"gamma": 2.1}, max_iter=1, exact=True
    )
    assert run.best.x == (Fraction(79, 10), Fraction(1, 2))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"start": []}, "one point"),
        ({"start": [(0, 0), (1, 0)]}, "n + 1 points"),
        ({"start": [(0, 0), (1, 1), (2, 2)]}, "one line"),
        ({"start": [0, float("nan")]}, "finite"),
        ({"start": [0, "a"], "exact": True}, "finite"),
        ({"size": [1, 2, 3]}, "one size"),
        ({"size": 0}, "zero"),
        ({"convention": "roche"}, "rocha"),
        ({"stop": "sdt"}, "std"),
        ({"restart": "kelly"}, "kelley"),
        ({"max_iter": -1}, "negative"),
        ({"max_iter": "many"}, "finite"),
        ({"eps": -1}, "negative"),
        ({"start": "1,2"}, "“1,2”"),
        ({"stop": 3}, "std"),
        ({"f": lambda x: None}, "one real number, not “None”"),
        ({"f": lambda x: x}, "one real number, not “[1.0, 1.0]”"),
        ({"f": lambda x: 1j, "exact": True}, "one real number"),
        ({"coefficients": {"chi": 0.5}}, "out of range"),
    ],
)
def test_a_bad_argument_is_named(arguments, cause):
    with pytest.raises(api.InputError, match=re.escape(cause)):
        api.minimize(**{"f": bowl, "start": [1, 1], **arguments})
