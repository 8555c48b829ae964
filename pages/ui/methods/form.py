"""The link as one of the other methods' pages reads and edits it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from nm_core.base.errors import InputError
from nm_core.methods.examples import EXAMPLES
from nm_core.methods.problem import method_name, spell_out
from nm_core.methods.registry import NELDER_MEAD, Method, methods_in
from nm_core.methods.starts import Start
from nm_core.narration.methods.line_search import OPENED
from nm_core.problem.parameters import NAMES
from pages.ui.link import Link


@dataclass(frozen=True)
class MethodForm:
    link: Link
    dimension: int

    @property
    def methods(self) -> dict[str, Method]:
        return methods_in(self.dimension)

    @property
    def name(self) -> str:
        """The link's method, or this page's first if it names none that the page has."""
        name = method_name(self.link.parameters)
        return name if name in self.methods else next(iter(self.methods))

    @property
    def start(self) -> Start:
        return self.methods[self.name].starts[self.dimension]

    @property
    def opening(self) -> dict[str, str]:
        """The method's first example, or else the page's."""
        gallery = EXAMPLES[self.dimension]
        own = [key for key, each in gallery.items() if each.parameters["method"] == self.name]
        return {"example": (*own, *gallery)[0]}

    @property
    def problem(self) -> dict[str, str]:
        """The link's problem, with whatever it leaves out. Raises InputError for an unknown example."""
        typed = {name: value for name, value in self.link.parameters.items() if name in NAMES}
        has_formula = "f" in typed or typed.get("example") or typed.get("code")
        given = spell_out(typed if has_formula else typed | self.opening)
        named = method_name(typed)
        return {
            self.start.name: self.start.example,
            **given,
            "method": self.name if named == NELDER_MEAD else named,
        }

    @property
    def shown(self) -> dict[str, str]:
        """What the fields show."""
        try:
            return self.problem | {"method": self.name}
        except InputError:
            return spell_out(self.opening)

    def set_problem(self, problem: Mapping[str, str]) -> None:
        self.link.set_problem({name: value for name, value in problem.items() if value or name == "f"})
        self.link.update({OPENED: ""})

    def edit(self, changes: Mapping[str, str]) -> None:
        self.set_problem({**self.shown, **changes})

    def switch_method(self, name: str) -> None:
        """The start is recast for the new method; the old one's settings go, unless the new has them too."""
        method, old, given = self.methods[name], self.start, self.shown
        new, typed = method.starts[self.dimension], given.pop(old.name, "")
        if new is not old:
            text, typed = typed, new.example
            with suppress(InputError):
                typed = new.recast(old.read(text))
        known = {*method.narrator.settings, *(["h"] if method.order else [])}
        kept = [pair for pair in given.get("set", "").split(";") if pair.partition("=")[0].strip() in known]
        self.set_problem(given | {"method": name, new.name: typed, "set": ";".join(kept)})

    def hear_player(self, changes: dict[str, str]) -> None:
        """A moved start, a line search opened or left, or a number format."""
        if "start" in changes:
            self.edit({"start": changes["start"]})
        elif OPENED in changes:
            self.open_line(changes[OPENED])
        else:
            self.link.update(changes)

    def open_line(self, count: str) -> None:
        """With no `count`, go back to the step from which the line search was opened."""
        back = f"{self.link.parameters.get(OPENED, '0')}.search"
        self.link.update({OPENED: count, "at": "" if count else back})
