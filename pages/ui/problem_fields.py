"""The fields of a problem that every method has. `given` is what they show, and `edit` hears each change."""

from collections.abc import Callable

from nm_core.base import _
from nm_core.problem import DEFAULTS, Parameters, is_on
from pages.ui.fields import choice_field, text_field

Edit = Callable[[Parameters], None]


def function_fields(given: Parameters, edit: Edit, dimension: int = 2) -> None:
    goals, goal = {"0": _("Minimise"), "1": _("Maximise")}, "1" if is_on(given.get("maximize", "")) else "0"
    choice_field(
        "maximize", _("Goal"), goals, goal, lambda new: edit({"maximize": "1" if new == "1" else ""})
    )
    label, example = (
        (_("Function of x"), "x^2 - 2x") if dimension == 1 else (_("Function of x and y"), "x^2 + 2y^2")
    )
    parameter_field(given, edit, "f", label, placeholder=example)


def parameter_field(
    given: Parameters, edit: Edit, name: str, label: str, key: str = "", **options: str
) -> None:
    value = given.get(name, DEFAULTS.get(name, ""))
    text_field(key or name, label, value, lambda text: edit({name: text}), **options)


def limit_fields(given: Parameters, edit: Edit) -> None:
    parameter_field(given, edit, "eps", _("Tolerance ε"))
    parameter_field(given, edit, "max-iter", _("Limit on iterations"))


def arithmetic_field(given: Parameters, edit: Edit) -> None:
    kinds = {"exact": _("Exact, as by hand"), "double": _("Floating point, as in a program")}
    kind = given.get("arithmetic", DEFAULTS["arithmetic"])
    choice_field("arithmetic", _("Arithmetic"), kinds, kind, lambda name: edit({"arithmetic": name}))
