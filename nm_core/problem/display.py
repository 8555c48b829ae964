"""The parameters that change how a problem is shown, and not its run."""

from nm_core.base import LANGUAGES, Locale, limits, match_language, msg, reading, unknown_choice
from nm_core.engine.problem import Parameters
from nm_core.formula.values import read_switch, read_whole
from nm_core.narration.render import Digits

DISPLAY_NAMES = ("lang", "comma", "decimals", "fractions")


def read_locale(parameters: Parameters, default_language: str = "en") -> Locale:
    typed = parameters.get("lang") or default_language
    language = match_language(typed)
    if language is None:
        raise unknown_choice(msg("language"), typed, LANGUAGES, field="lang")
    with reading("comma"):
        return Locale(language, read_switch(parameters.get("comma") or "0"))


def read_digits(parameters: Parameters, default_decimals: int) -> Digits:
    with reading("decimals"):
        decimals = read_whole(parameters.get("decimals") or str(default_decimals), limits.DECIMALS)
    with reading("fractions"):
        return Digits(decimals, read_switch(parameters.get("fractions") or "0"))
