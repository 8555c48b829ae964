"""Mathematical symbols such as X₁ or x̄, in every form that is shown.

A convention file writes a symbol in a small part of LaTeX. It is taken apart and written anew, so a
file can put nothing else in a page or a document.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from nm_core.base.errors import InputError, excerpt
from nm_core.base.i18n import msg
from nm_core.base.numbers import Number

_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega ell"
)
LETTER_NAMES = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΣΦΨΩℓ", _GREEK_NAMES.split(), strict=True))
_LETTERS = {name: letter for letter, name in LETTER_NAMES.items()} | {"epsilon": "ε"}
# The combining mark for plain text, and the spacing one for MathML.
_ACCENTS = {"bar": ("\u0304", "¯"), "hat": ("\u0302", "^"), "tilde": ("\u0303", "~")}
_LETTER = f"[A-Za-z{''.join(LETTER_NAMES)}]"
_SCRIPT_CHARACTER = f"(?:{_LETTER}|[0-9#*])"
_SCRIPT = rf"(?:{_SCRIPT_CHARACTER}|\{{(?:{_SCRIPT_CHARACTER}|[()+,-]){{1,12}}\}})"
_SYMBOL = re.compile(
    rf"(?:\\(?P<accent>bar|hat|tilde)\{{(?P<accented>{_LETTER})\}}|(?P<base>{_LETTER}{{1,4}}))"
    rf"(?:_(?P<below>{_SCRIPT}))?(?:\^(?P<above>{_SCRIPT}))?"
)
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")


@dataclass(frozen=True, slots=True)
class Symbol:
    """`label` is the small HTML that Plotly draws."""

    latex: str
    mathml: str
    label: str
    text: str


@dataclass(frozen=True, slots=True)
class Given(Symbol):
    """A number that is never rounded, such as a coefficient. Among fractions it is written as one."""

    number: Number


NO_NAME = Symbol("", "", "", "")
NEGATION = Symbol(
    "F = -f",
    '<mrow><mi>F</mi><mo>=</mo><mo form="prefix" lspace="0" rspace="0">−</mo><mi>f</mi></mrow>',
    "F = −f",
    "F = −f",
)


@lru_cache(maxsize=8192)
def symbol(source: str, number: int | None = None) -> Symbol:
    r"""Read `x_r`, `\bar{x}`, `\alpha` or `x^{(#)}`, where `#` stands for `number`."""
    spelled = re.sub(r"\\([A-Za-z]+)", lambda name: _LETTERS.get(name[1], name[0]), source).replace(" ", "")
    parts = _SYMBOL.fullmatch(spelled)
    if not parts or (number is None and "#" in source):
        raise InputError(
            msg(
                "“{given}” is not a symbol. Write a letter with an optional accent and index, "
                "such as {examples}.",
                given=excerpt(source),
                examples=r"x_r, X_{1}, \bar{x}, \alpha",
            )
        )
    base, accent = parts["accented"] or parts["base"], parts["accent"]
    below, above = ((parts[side] or "").strip("{}").replace("#", str(number)) for side in ("below", "above"))
    latex, mathml, text = _latex(base), f"<mi>{base}</mi>", base
    if accent:
        combining, spacing = _ACCENTS[accent]
        latex, text = rf"\{accent}{{{latex}}}", base + combining
        mathml = f'<mover accent="true">{mathml}<mo stretchy="false">{spacing}</mo></mover>'
    label = text = unicodedata.normalize("NFC", text)
    if below:
        latex, label = f"{latex}_{{{_latex(below)}}}", f"{label}<sub>{below}</sub>"
        text += below.translate(_LOWERED) if below.isdigit() else f"_{below}"
    if above:
        latex, label = f"{latex}^{{{_latex(above)}}}", f"{label}<sup>{above}</sup>"
        text += (
            above.translate(_RAISED)
            if above.strip("()").isdigit()
            else above
            if above == "*"
            else f"^{above}"
        )
    if below or above:
        tag = "m" + ("sub" if below else "") + ("sup" if above else "")
        mathml = f"<{tag}>{mathml}{_mathml(below)}{_mathml(above)}</{tag}>"
    return Symbol(latex, mathml, label, text)


def _latex(script: str) -> str:
    if re.fullmatch("[A-Za-z-]{3,}", script):
        return rf"\text{{{script}}}"
    return "".join(rf"\{LETTER_NAMES[c]} " if c in LETTER_NAMES else c for c in script).strip()


def _mathml(script: str) -> str:
    if re.fullmatch("[A-Za-z-]{3,}", script):
        return f"<mtext>{script}</mtext>"
    tokens = [
        f"<mn>{token}</mn>"
        if token.isdigit()
        else f"<mi>{token}</mi>"
        if token.isalpha()
        else f'<mo stretchy="false">{token}</mo>'
        for token in re.findall(r"\d+|.", script)
    ]
    return f"<mrow>{''.join(tokens)}</mrow>" if tokens else ""


def minimised_name(negated: bool) -> str:
    """The function that the steps work with: f, or F = −f in a maximisation."""
    return "F" if negated else "f"


@lru_cache(maxsize=8192)
def value_of(point: Symbol, negated: bool = False) -> Symbol:
    """f(x_r), or F(x_r) in a maximisation."""
    f = minimised_name(negated)
    bracketed = f'<mo stretchy="false">(</mo>{point.mathml}<mo stretchy="false">)</mo>'
    return Symbol(
        f"{f}({point.latex})",
        f"<mrow><mi>{f}</mi>{bracketed}</mrow>",
        f"{f}({point.label})",
        f"{f}({point.text})",
    )


@lru_cache(maxsize=256)
def primed(point: Symbol) -> Symbol:
    return Symbol(
        f"{{{point.latex}}}'",
        f'<mrow>{point.mathml}<mo lspace="0" rspace="0">′</mo></mrow>',
        f"{point.label}′",
        f"{point.text}′",
    )
