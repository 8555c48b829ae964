"""The row of inputs on the other methods' pages: the problem, the folded settings and the gallery."""

from functools import partial

import streamlit as st

from nm_core.base.i18n import _
from nm_core.links import MethodForm, edits
from nm_core.problem import DEFAULTS, METHOD_EXAMPLES, is_on
from pages.host.popover import lead_focus
from pages.ui.fields import choice_field, switch_field, text_field
from pages.ui.gallery import show_gallery


def method_bar(form: MethodForm) -> None:
    given = form.shown
    with st.container(key="problem-bar", horizontal=True, vertical_alignment="bottom"):
        choice_field(
            "maximize",
            _("Goal"),
            {"0": _("Minimise"), "1": _("Maximise")},
            "1" if is_on(given.get("maximize", "")) else "0",
            lambda goal: form.edit({"maximize": "1" if goal == "1" else ""}),
        )
        label = _("Function of x") if form.dimension == 1 else _("Function of x and y")
        _field(form, "f", "f", label, placeholder="x^2 - 2x" if form.dimension == 1 else "x^2 + 2y^2")
        _field(form, "start", form.start.name, str(form.start.label), placeholder=form.start.example)
        choice_field(
            "method",
            _("Method"),
            {name: method.narrator.title for name, method in form.methods.items()},
            form.name,
            lambda name: form.switch_method(name or form.name),
        )
        _settings(form)
        show_gallery(
            METHOD_EXAMPLES[form.dimension], lambda name: form.set_problem({"example": name}), form.dimension
        )


def _field(form: MethodForm, key: str, name: str, label: str, placeholder: str | None = None) -> None:
    value = form.shown.get(name, DEFAULTS.get(name, ""))
    text_field(key, label, value, lambda text: form.edit({name: text}), placeholder=placeholder)


def _settings(form: MethodForm) -> None:
    # Filled only while open: a field sent to a closed popover forgets its value before it is shown.
    popover = st.popover(_("Stop and settings"), key="settings", on_change="rerun")
    if not popover.open:
        return
    stop, own, numbers = popover.columns(3, gap="medium")
    with stop:
        _field(form, "eps", "eps", _("Tolerance ε"))
        _field(form, "max-iter", "max-iter", _("Limit on iterations"))
    with own:
        _own_settings(form)
    with numbers:
        choice_field(
            "arithmetic",
            _("Arithmetic"),
            {"exact": _("Exact, as by hand"), "double": _("Floating point, as in a program")},
            form.shown.get("arithmetic", DEFAULTS["arithmetic"]),
            lambda name: form.edit({"arithmetic": name}),
        )
        link = form.link
        switch_field(
            "comma",
            _("Decimal commas"),
            link.locale.decimal_comma,
            lambda on: link.update({"comma": str(int(on))}),
        )
        lead_focus("method-settings")


def _own_settings(form: MethodForm) -> None:
    typed = form.settings

    def edit(name: str, value: str) -> None:
        form.edit({"set": edits.with_setting(typed, name, value)})

    settings = form.methods[form.name].narrator.settings
    for name, (label, choices) in settings.items():
        choice_field(
            f"set-{name}", str(label), choices, typed.get(name, next(iter(choices))), partial(edit, name)
        )
    if typed.get("derivatives") == "differences":
        text_field("set-h", _("Step h"), typed.get("h", ""), partial(edit, "h"), placeholder=_("automatic"))
    if not settings:
        st.caption(_("This method has nothing to set."))
