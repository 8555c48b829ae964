"""When presenting, the back row can read everything. back_row.js says what that means."""

from functools import cache
from pathlib import Path

import pytest

from nm_core.base.i18n import Locale, using_locale
from nm_core.conventions import built_in_names
from nm_core.output.recording import record
from nm_core.problem import read_course_problem, solve
from nm_core.problem.examples import EXAMPLES, WORKED
from tests.browser.offline import ORIGIN
from tests.browser.player_page import mount, press
from tests.catalogue import files

SCREENS = [(1024, 768), (1920, 1080)]
ALL_VIEWS = ["rule", "3d", "chart", "ask"]
# The standard rule reflects, expands, contracts both ways and shrinks here.
VARIED = {"f": "(x^2 + y - 11)^2 + (x + y^2 - 7)^2", "simplex": "(-3, -3) (3, -1) (0, 4)"}
CHECKS = f"{ORIGIN}/back_row.js"
TRANSLATE = "async (words) => (await import('/assets/shared/i18n.js')).addTranslations(words)"


@cache
def longest_language():
    return max(files.TRANSLATED, key=lambda language: sum(map(len, dict(files.read(language)).values())))


@cache
def recording_of(language, **parameters):
    with using_locale(Locale(language)):
        return record(solve(read_course_problem({"max-iter": "10"} | parameters)))


def example_of(convention):
    worked = (each.parameters for each in EXAMPLES.values() if each.group == WORKED)
    own = next((each for each in worked if each.get("convention") == convention), VARIED)
    return recording_of(longest_language(), **own | {"convention": convention})


@pytest.fixture
def present(blank_page):
    """`present(recording, screen, **options)` gives the page, with the player presenting."""
    page = blank_page
    page.route(CHECKS, lambda route: route.fulfill(path=Path(__file__).with_name("back_row.js")))
    page.emulate_media(reduced_motion="reduce")

    def start(recording, screen, language="", **options):
        page.set_viewport_size(dict(zip(("width", "height"), screen, strict=True)))
        page.evaluate(TRANSLATE, dict(files.read(language)) if language else {})
        mount(page, recording, **options)
        press(page, "f")
        page.wait_for_function("document.fullscreenElement")
        return page

    yield start
    press(page, "Escape")
    page.wait_for_function("!document.fullscreenElement")
    page.evaluate(TRANSLATE, {})
    page.unroute(CHECKS)


def press_through(page):
    return page.evaluate("async (url) => (await import(url)).pressThrough(player)", CHECKS)


def faults_of(page):
    return page.evaluate("async (url) => (await import(url)).faultsOf(player.root)", CHECKS)


@pytest.mark.parametrize("screen", SCREENS, ids=str)
@pytest.mark.parametrize("convention", built_in_names())
def test_every_step_of_a_conventions_example_can_be_read(present, convention, screen):
    recording = example_of(convention)
    seen = press_through(present(recording, screen, language=longest_language(), views=ALL_VIEWS))
    assert not seen["faults"], "\n".join(seen["faults"][:12])
    assert seen["steps"] == len(recording["steps"])


LONG_SUM = " + ".join(f"{k}.25 sin(x^2/{k} + y)^2" for k in range(2, 18))
HARD = {
    "fractions": (VARIED | {"convention": "celes", "stop": "centre-sigma"}, {"fractions": True}),
    "many decimals": (VARIED | {"convention": "paviani", "max-iter": "3"}, {"decimals": 12}),
    "pseudocode": (VARIED | {"convention": "nelder-mead", "max-iter": "5"}, {"views": [*ALL_VIEWS, "code"]}),
    "powers of ten": ({"f": "(x^2 + 3y^2)/10^9", "start": "(1, 2)", "eps": "0", "max-iter": "4"}, {}),
    "cases": (EXAMPLES["piecewise"].parameters | {"max-iter": "2"}, {"views": ["rule", "chart"]}),
    "two lines": (EXAMPLES["beale"].parameters | {"max-iter": "2"}, {"views": ["rule"]}),
    "a very long objective": ({"f": LONG_SUM, "start": "(1, 2)", "max-iter": "1"}, {"views": ["chart"]}),
}


@pytest.mark.parametrize("case", HARD)
def test_the_widest_numbers_and_objectives_can_be_read_in_the_widest_letters(present, case):
    parameters, options = HARD[case]
    recording = recording_of("ru", **parameters)
    seen = press_through(present(recording, SCREENS[0], language="ru", **{"views": ALL_VIEWS} | options))
    assert not seen["faults"], "\n".join(seen["faults"][:12])
    assert seen["steps"] == len(recording["steps"])
