"""A seeded walk through pages, edits, Back and reloads, against a model of what must survive.

The model reads only the screen. The reader has one function, and all else stays on its page.
"""

import os
import random
import time
from dataclasses import dataclass, field, replace

import pytest

from tests.browser.app_page import FORMULA, enter, pick
from tests.browser.menu import TITLES, current, go_to, wait_for_page

SEEDS = range(int(os.environ.get("WANDERS", "1")))
MOVES = 45
APART = ("failures", "one_variable")
BORROWING = ("gradients", "many_starts", "race")
NO_FORMULA = ("exercises", "marking", "start_here")
STEPPING = ("step_through", "start_here", "compare", "failures", "course", "one_variable", *BORROWING)
_READ = """() => {
  const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
  const text = (element) => element.textContent.trim();
  const value = (element) => element.value;
  return {
    formula: document.querySelector(".st-key-f input")?.value ?? "",
    step: document.querySelector("[data-nm=player][data-step]")?.dataset.step ?? "0",
    views: all("[data-nm=player] [data-view][aria-pressed=true]", ({ dataset }) => dataset.view),
    settings: [...new Set(all("[class*=st-key-in-force-] button p", text))],
    own: [
      ...all(".st-key-rivals [data-tag], .st-key-lesson [aria-checked=true]", text),
      ...all("[aria-label^=Region], .st-key-method input, .st-key-count input", value),
    ],
    limits: all(".st-key-eps input, .st-key-max-iter input", value),
    cell: document.querySelector("[name='0.f_best']")?.value ?? "",
  };
}"""


@dataclass(frozen=True)
class Screen:
    page: str
    formula: str
    step: str
    views: list
    settings: list
    own: list
    limits: list
    cell: str


@dataclass
class Entry:
    """One of the browser's history. `is_own` unless its problem is an example that is only looked at."""

    screen: Screen
    is_own: bool


@dataclass
class Walk:
    page: object
    random: random.Random
    history: list = field(default_factory=list)
    left: dict = field(default_factory=dict)
    function: str = ""
    cells: dict = field(default_factory=dict)
    log: list = field(default_factory=list)

    @property
    def here(self):
        return self.history[-1]

    def screen(self):
        return Screen(current(self.page), **self.page.evaluate(_READ))

    def expect(self, **parts):
        """Wait until the screen has these parts and has come to rest, and give it."""
        deadline, before = time.monotonic() + 30, None
        while True:
            wait_for_page(self.page)
            now = self.screen()
            found = {name: getattr(now, name) for name in parts}
            if found == parts and now == before:
                return now
            assert time.monotonic() < deadline, f"{found} is not {parts} after {self.log}"
            before = now
            self.page.wait_for_timeout(350)

    def arrive(self, entry):
        self.history.append(entry)
        self.saw(entry.screen)

    def saw(self, screen):
        self.here.screen = screen
        if self.here.is_own and screen.formula:
            self.function = screen.formula
        self.left[screen.page] = (replace(self.here), self.function)
        if screen.page != "failures":
            assert not any("Restart" in setting for setting in screen.settings), self.log

    def edited(self, action, is_own, **parts):
        before = self.page.url
        action()
        self.page.wait_for_url(lambda url: url != before)
        self.arrive(Entry(self.expect(**parts), is_own))

    def by_menu(self):
        name = self.random.choice([each for each in TITLES if each != self.here.screen.page])
        if self.left.keys() - {self.here.screen.page} and self.random.random() < 0.5:
            name = self.random.choice(sorted(self.left.keys() - {self.here.screen.page}))
        self.log.append(name)
        entry, function_then = self.left.get(name, (None, None))
        is_shared = name not in APART
        parts = {"page": name}
        if entry:
            parts |= {"own": entry.screen.own, "views": entry.screen.views}
        if entry and (not is_shared or function_then == self.function):
            parts |= {"formula": entry.screen.formula, "step": entry.screen.step}
            is_shared = entry.is_own
        elif is_shared and name not in NO_FORMULA:
            parts |= {"formula": self.function}
        if name == "check":
            parts["cell"] = self.cells.get(self.function, "")
        go_to(self.page, name)
        self.arrive(Entry(self.expect(**parts), is_shared))

    def type_function(self):
        name = self.here.screen.page
        if name in ("failures", *NO_FORMULA) or (name != "one_variable" and not self.here.is_own):
            return
        count = len(self.log)
        text, label = f"(x - 1)^2 + {count}", "Function of x"
        if name != "one_variable":
            text, label = f"(x - 1)^2 + {count + 2}(y + 2)^2", FORMULA
        self.edited(lambda: enter(self.page, label, text), name not in APART, formula=text, cell="")

    def step(self):
        screen = self.here.screen
        if screen.page not in STEPPING:
            return
        player = self.page.locator("[data-nm=player]").last
        player.focus()
        for key in ["ArrowRight"] * self.random.randint(1, 3):
            self.page.keyboard.press(key)
        if self.random.random() < 0.5:
            player.locator("[data-view=chart]").dispatch_event("click")
        self.saw(self.expect())

    def set_own(self):
        """Something that only this page has."""
        page, is_own, count = self.page, self.here.is_own, len(self.log)
        match self.here.screen.page:
            case "check":
                self.cells[self.function] = str(count)
                page.locator("[name='0.f_best']").fill(str(count))
                page.keyboard.press("Enter")
                self.saw(self.expect(cell=str(count)))
            case "many_starts":
                self.edited(lambda: enter(page, "Region: two corners", f"(-4, -4) (4, {count + 5})"), is_own)
            case "exercises":
                self.edited(lambda: enter(page, "Variants", str(count + 31)), is_own)
            case "gradients" if self.here.screen.own != ["Newton"]:
                self.edited(lambda: pick(page, "Method", "Newton"), is_own)
            case "compare" | "race" if len(self.here.screen.own) > 1:
                self.edited(page.locator(".st-key-rivals [data-tag] button").last.click, is_own)

    def look(self):
        page, screen = self.page, self.here.screen
        if screen.page == "failures" and screen.own != ["Restarts"]:
            self.edited(page.locator(".st-key-lesson button", has_text="Restarts").click, False)
            assert any("Restart" in setting for setting in self.here.screen.settings)
        elif screen.page == "race" and self.here.is_own:
            self.edited(page.get_by_role("button", name="A kinked function").click, False)
        elif screen.page == "compare" and self.here.is_own:
            page.get_by_role("button", name="Classic comparisons").click()
            self.edited(page.get_by_role("button", name="The six main conventions").click, False)

    def back(self):
        if len(self.history) > 1:
            was = self.history.pop().screen
            self.page.go_back()
            self._expect_as_before(with_player=was.page != self.here.screen.page)

    def reload(self):
        self.page.reload()
        self._expect_as_before(with_player=True)

    def _expect_as_before(self, with_player):
        """Within a page, the player's switches are no part of the history."""
        parts = vars(self.here.screen) | {"cell": ""}
        if parts["page"] == "check":
            parts["cell"] = self.cells.get(parts["formula"], "")
        if not with_player:
            del parts["views"], parts["step"]
        self.saw(self.expect(**parts))


@pytest.mark.parametrize("seed", SEEDS)
def test_each_page_returns_as_it_was_left_and_the_reader_s_function_is_never_replaced(page, app_url, seed):
    walk = Walk(page, random.Random(seed))
    # A small map, so that the walk does not wait for it.
    page.goto(f"{app_url}/many_starts?f=x^2%2B3y^2&start=2,1&grid=3")
    walk.arrive(Entry(walk.expect(formula="x^2+3y^2"), is_own=True))
    moves = {walk.by_menu: 9, walk.step: 4, walk.set_own: 4, walk.look: 4, walk.type_function: 2}
    moves |= {walk.back: 2, walk.reload: 1}
    for move in walk.random.choices(list(moves), list(moves.values()), k=MOVES):
        walk.log.append(move.__name__)
        move()
    # A walk that kept to a few pages goes on a little.
    for _ in range(10):
        if len(walk.left) < 5:
            walk.by_menu()
    assert len(walk.left) >= 5
