"""Every message is in every catalogue, and nothing else is. `make translations` brings them up to date."""

import ast
import re

import pytest

from nm_core.base.i18n import Locale, _, match_language, using_locale
from tests.catalogue import files
from tests.catalogue.sources import catalogue_calls, messages, python_files

each_language = pytest.mark.parametrize("language", files.TRANSLATED)


@pytest.fixture(scope="module")
def used():
    return messages()


@pytest.fixture(scope="module")
def catalogues():
    return {language: files.read(language) for language in files.TRANSLATED}


def slots(text):
    return set(re.findall(r"\{\{|\}\}|\{[^{}]*\}|[{}]", text))


def test_messages_are_found_in_each_kind_of_source(used):
    assert "pages/ui/shell.py" in used["Step through"]
    assert "nm_core/formula/latex.py" in used["otherwise"]
    assert any(name.endswith(".js") for name in used["Zoom in"])
    assert "nm_core/conventions/builtin/rocha.toml" in used["Case 1: the reflected point is good."]


def test_each_message_is_a_literal_so_that_it_can_be_found():
    hidden = [
        f"{path.name}:{call.lineno}"
        for path in python_files()
        for call in catalogue_calls(path)
        if not isinstance(call.args[0], ast.Constant)
    ]
    assert hidden == []


@each_language
def test_no_message_is_missing(used, catalogues, language):
    assert [text for text in used if not catalogues[language].get(text)] == []


@each_language
def test_no_message_is_stale(used, catalogues, language):
    assert [text for text in catalogues[language] if text not in used] == []


@each_language
def test_a_translation_has_the_slots_of_its_message(catalogues, language):
    assert [text for text, said in catalogues[language].items() if said and slots(said) != slots(text)] == []


@pytest.mark.parametrize(
    ("language", "word"), [("en", "centroid"), ("pt-BR", "centroide"), ("es", "centroide"), ("ru", "центр")]
)
def test_the_reader_gets_their_own_language(language, word):
    with using_locale(Locale(language)):
        assert word in _("centroid")


@pytest.mark.parametrize(
    ("tag", "language"),
    [("pt_br", "pt-BR"), ("pt", "pt-PT"), ("pt-AO", "pt-PT"), ("es-419", "es"), ("RU", "ru"), ("de", None)],
)
def test_a_browsers_tag_finds_the_nearest_language(tag, language):
    assert match_language(tag) == language
