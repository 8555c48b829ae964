"""The start step, and the name F in a maximisation."""

import re

import pytest

from nm_core.conventions import built_in_text
from tests.narration.test_always_true import STOPS
from tests.narration.told import told

HILL = "--f 5-x^2-2y^2 --maximize --simplex '(1,0) (2,0) (1,2)' --max-iter 2"


@pytest.mark.parametrize(
    ("flags", "settings"),
    [
        (
            "lagarias",
            "ρ = 1 reflects, χ = 2 expands, γ = 0.5 contracts, σ = 0.5 shrinks, ε = 0.1 says when to stop.",
        ),
        (
            "rocha --fractions",
            "α = 1 reflects, γ = 2 expands, β = 1/2 contracts, ε = 1/10 says when to stop.",
        ),
        ("paviani --comma", "β = 2,8 expands; γ = 0,4 contracts; ε = 0,1 says when to stop."),
        ("celes --stop x-and-f --eps-f 2", "ε = 0.1 says when to stop, ε_f = 2 does so for the values."),
    ],
)
def test_each_letter_says_what_it_does(flags, settings):
    start = told(f"--f x^2+y^2 --max-iter 0 --eps 0.1 --convention {flags}")[0]
    assert start.lines[0].startswith("To find the lowest point of f, this triangle walks downhill")
    assert f"The settings: {settings}" in start.lines


@pytest.mark.parametrize("flags", [*(f"--stop {stop}" for stop in STOPS), "--restart kelley"])
def test_between_the_start_and_the_answer_a_maximisation_has_only_f_negated(flags):
    run = told(f"{HILL} --convention celes {flags}")
    assert run.heading[0] == "Maximise 5-x^2-2y^2, so minimise F = −f"
    working = "\n".join([run[1].text, run[2].text, *run.table])
    assert "F₀ = -4" in working
    assert re.findall(r"(?<![A-Za-z])f(?![a-z]).*", working) == []
    assert "f(x*) = " in run.result.text


@pytest.mark.parametrize(("own", "shown"), [("f_l", "F_l"), ("y_l", "F(x⁽⁰⁾)")])
def test_a_courses_own_value_takes_the_capital_if_it_is_an_f(own, shown, tmp_path):
    file = tmp_path / "course.toml"
    file.write_text(built_in_text("nelder-mead").replace("'f_l'", f"'{own}'"), encoding="utf-8")
    assert f"x⁽⁰⁾ = (1, 0), {shown} = -4" in told(f"{HILL} --convention '{file}'")[1]["Order"].lines
