"""`make translations`: add new messages to each catalogue, untranslated, and drop those no longer used."""

from nm_core.base.i18n import catalogue_file
from tests.catalogue import files
from tests.catalogue.sources import messages

used = messages()
for language in files.TRANSLATED:
    known = files.read(language) if catalogue_file(language).exists() else {}
    files.write(language, used, known)
    missing = sum(not known.get(text) for text in used)
    print(f"{catalogue_file(language).name}: {len(used)} messages, {missing} to translate")
