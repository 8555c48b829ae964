"""The message catalogue, and the language and decimal mark of whoever is reading.

`_()` translates now. `msg()` keeps a message for later, for module-level and cached objects.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

LANGUAGES = {
    "en": "English",
    "pt-PT": "Português (Portugal)",
    "pt-BR": "Português (Brasil)",
    "es": "Español",
    "ru": "Русский",
}
LOCALE_FOLDER = Path(__file__).parent / "locale"


@dataclass(frozen=True, slots=True)
class Locale:
    """Whom the text is for."""

    language: str = "en"
    decimal_comma: bool = False


_ENGLISH = Locale()
_locale: ContextVar[Locale] = ContextVar("locale", default=_ENGLISH)


def current_locale() -> Locale:
    return _locale.get()


@contextmanager
def using_locale(locale: Locale) -> Iterator[None]:
    token = _locale.set(locale)
    try:
        yield
    finally:
        _locale.reset(token)


def match_language(tag: str) -> str | None:
    """Our language for a tag such as `pt_br`, `es-MX` or `pt`."""
    tag = tag.strip().replace("_", "-").lower()
    base = tag.partition("-")[0]
    ours = {language.lower(): language for language in LANGUAGES}
    return ours.get(tag) or ours.get(base) or ("pt-PT" if base == "pt" else None)


def catalogue_file(language: str) -> Path:
    return LOCALE_FOLDER / f"{language.replace('-', '_')}.po"


@cache
def catalogue(language: str) -> dict[str, str]:
    # The .po file is read directly, so a corrected translation needs no compile step.
    path = catalogue_file(language)
    # The browser-only lab has JSON in its place, and no Babel.
    if (converted := path.with_suffix(".json")).exists():
        return dict(json.loads(converted.read_bytes()))
    if not path.exists():
        return {}
    from babel.messages.pofile import read_po

    with path.open("rb") as file:
        entries = read_po(file)
    return {str(entry.id): str(entry.string) for entry in entries if entry.id and entry.string}


def translate(template: str) -> str:
    """The template in the reader's language, with its {slots} still open."""
    return catalogue(_locale.get().language).get(template, template)


@dataclass(frozen=True, slots=True)
class Message:
    """Text that is translated when it is shown, by `str()`."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        text = translate(self.template)
        return text.format_map(self.values) if self.values else text


def msg(template: str, /, **values: object) -> Message:
    return Message(template, values)


def _(template: str, /, **values: object) -> str:
    return str(Message(template, values))
