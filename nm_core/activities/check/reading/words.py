"""The words that tables use, in English, Portuguese, Spanish and Russian."""

import re
import unicodedata
from functools import lru_cache

from nm_core.engine.events import Operation
from nm_core.judging.cells import clean

_CONTRACT = r"contr|сжат"
_OUTSIDE = r"out|ext(?:er|$)|fora|fuera|внешн|наруж"
_INSIDE = r"insid|inner|inward|int(?:er|$)|in$|dentro|внутр"
_MOVES = {
    "start": r"start|init|inici|начал|исходн|старт|перезап",
    "shrink": r"shr[iu]nk|reduc|encol|encog|редук|уменьш|стягив|глобальн|^s$",
    "e": r"expan|extens|stretch|растяж|расшир|^e$|^exp$",
    "r": r"refle|mirror|отраж|^r$|^refl?$",
}
OPERATIONS_OF: dict[str, tuple[Operation, ...]] = {
    "start": ("start",),
    "r": ("reflect",),
    "e": ("expand",),
    "oc": ("contract_outside",),
    "ic": ("contract_inside",),
    "k": ("contract_outside", "contract_inside"),
    "shrink": ("shrink",),
}
# R's optim names a step by what it tried, and may keep the reflection all the same.
_R_WORDS = {"build": ("start",), "extension": ("e", "r"), "loreduction": ("oc", "r"), "hireduction": ("ic",)}
_YES = (
    r"yes|y|true|sim|si|да|verdadeiro|verdadero|истина|✓"
    r"|stop|parar?|pare|detener(?:se)?|стоп|останов\w*|converged"
)
_NO = (
    r"no|n|false|nao|нет|falso|ложь|✗"
    r"|continu(?:e|ar?)|goon|(?:pros?)?seguir|sigue|siga|продолж\w*|дал(?:ее|ьше)"
)
# Cyrillic letters that stand in for the Latin ones they look like, as in х1.
_LOOKALIKES = str.maketrans("хуск", "xyck")


@lru_cache(maxsize=2048)
def fold(text: str) -> str:
    r"""One spelling for `$\bar{X}_1$`, `x̄₁` and `xbar 1`: lower case, with no accents or punctuation."""
    text = re.sub(r"\\(bar|hat|overline)\{?(\w)\}?", r"\2\1", clean(text[:120])).replace("overline", "bar")
    text = re.sub(r"\\(?:text|mathrm|mathbf)|</?su[bp]>", "", text).replace("\\ell", "l")
    text = unicodedata.normalize("NFKD", text).lower()
    text = re.sub("[\u0304\u0305]", "bar", text).replace("x\u0302", "xhat").replace("y\u0302", "yhat")
    text = re.sub(r"[^\w#*✓✗]|_", "", text)
    return text.translate(_LOOKALIKES) if re.fullmatch("f?[хуск][a-z0-9]*", text) else text


def moves_in(word: str) -> list[str]:
    """The moves that a folded phrase names, as keys of OPERATIONS_OF."""
    moves = [move for move, pattern in _MOVES.items() if re.search(pattern, word)]
    if word in ("oc", "ce", "co", "ec", "outside"):
        moves.append("oc")
    elif word in ("ic", "ci", "inside"):
        moves.append("ic")
    elif word == "c" or re.search(_CONTRACT, word):
        outside, inside = re.search(_OUTSIDE, word), re.search(_INSIDE, word)
        moves.append("oc" if outside and not inside else "ic" if inside and not outside else "k")
    return moves


@lru_cache(maxsize=512)
def operations_in(text: str) -> tuple[Operation, ...]:
    """Every operation that a cell may mean. "Expansion failed" names the one that was not kept."""
    word = fold(text)
    moves = list(_R_WORDS.get(word) or moves_in(word))
    if moves and re.search("fail|reject|falh|fall|rejeit|rechaz|неудач", word):
        moves += ["r"] if "e" in moves else ["shrink"]
    return tuple(dict.fromkeys(operation for move in moves for operation in OPERATIONS_OF[move]))


def stop_answer(text: str) -> bool | None:
    word = fold(text)
    return True if re.fullmatch(_YES, word) else False if re.fullmatch(_NO, word) else None
