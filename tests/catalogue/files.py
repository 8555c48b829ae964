"""Read and write the gettext catalogues."""

from datetime import UTC, datetime

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from nm_core.base.i18n import LANGUAGES, catalogue_file

TRANSLATED = [language for language in LANGUAGES if language != "en"]
_HEADER = "# Nelder–Mead Lab. Model-translated; docs/use/languages.md says how to correct a message."
# A fixed date, so that a catalogue changes only when a message does.
_DATE = datetime(2026, 12, 25, tzinfo=UTC)


def read(language):
    """The translations by their English text. One that is marked fuzzy counts as missing."""
    with catalogue_file(language).open("rb") as file:
        return {entry.id: "" if entry.fuzzy else entry.string for entry in read_po(file) if entry.id}


def write(language, messages, translations):
    catalogue = Catalog(
        locale=language.replace("-", "_"),
        header_comment=_HEADER,
        project="Nelder–Mead Lab",
        version="1",
        msgid_bugs_address="",
        creation_date=_DATE,
        revision_date=_DATE,
        last_translator="model-translated",
        language_team="none",
        fuzzy=False,
    )
    for text, files in messages.items():
        entry = catalogue.add(text, translations.get(text, ""), [(name, None) for name in files])
        entry.flags.discard("python-format")
    with catalogue_file(language).open("wb") as file:
        write_po(file, catalogue, width=110, include_lineno=False)
