from fractions import Fraction

import pytest

from nm_core.base.errors import InputError
from nm_core.problem import read_course_problem


def problem(convention, settings):
    return read_course_problem({"f": "x + y", "convention": convention, "set": settings})


@pytest.mark.parametrize("text", ["beta=3,gamma=0,6", "β = 3; γ = 3/5", "Beta=3, gamma=0.6"])
def test_coefficients_are_set_in_the_courses_own_letters(text):
    assert problem("paviani", text).options.rule.t == {"r": 1, "e": 3, "oc": Fraction(3, 5)}


@pytest.mark.parametrize(
    ("convention", "settings", "cause"),
    [
        ("lagarias", "rho=0", "ρ = 0 .* greater than 0"),
        ("lagarias", "chi=1", "χ = 1 .* greater than 1"),
        ("lagarias", "sigma=1", "strictly between 0 and 1"),
        ("lagarias", "rho=1/2", "expansion must lie"),
        ("lagarias", "chi=1e300", "million"),
        ("rocha", "beta=2", "β = 2 .* strictly between"),
        ("reyes-figueroa", "gamma=0", "greater than 0"),
        ("paviani", "beta=0.5", "greater than 1"),
        ("paviani", "alpha=1", "Unknown coefficient"),
        ("paviani", "beta", "needs a name and a value"),
        ("celes", "alpha=1", "no coefficients"),
    ],
)
def test_a_bad_coefficient_is_refused_with_its_limit(convention, settings, cause):
    with pytest.raises(InputError, match=cause) as caught:
        problem(convention, settings)
    assert caught.value.field == "set"


def test_a_value_outside_pavianis_advice_gets_a_note_and_one_on_its_edge_none():
    assert [str(note) for note in problem("paviani", "beta=2,gamma=0.6").notes] == [
        "β = 2 is outside the advised range, 2.8 to 3."
    ]
