"""A language changes the words and the decimal mark, and nothing else."""

import re

import pytest

from tests.narration.told import told

LANGUAGES = ("pt-PT", "pt-BR", "es", "ru")
RUNS = (
    *("--example rocha", "--example paviani", "--example rocha --convention celes --stop centre-shift"),
    *("--f x^2+y^2 --start 1,1", "--f x^2+y^2 --start 1,1 --restart oneill --max-iter 5"),
    "--f x^2+y^2 --start 1,1 --restart oneill --max-iter 4 --convention lagarias",
    "--f -2x-y+2.99999xy --simplex '(0,0) (1,0) (0,1)' --convention nelder-mead --max-iter 2",
    "--example mckinnon --restart kelley --max-iter 20",
    "--f sqrt(x)+y^2 --start 0.5,1 --max-iter 4",
    *(f"--example {name} --max-iter 3" for name in ("golden-maximum", "golden-two-valleys", "parabolic-dip")),
    *(f"--example {name}" for name in ("newton-peak", "newton-cycle", "newton-saddle", "descent-no-minimum")),
    *("--example descent-zigzag --max-iter 2 --set h=0.5", "--example conjugate-valley"),
    "--example conjugate-valley --line-search 2",
)
UNFILLED = re.compile(r"[{}@\\]|#p?\d|\bnan\b|\bNone\b")


def lines_of(flags):
    return [line for step in told(flags).steps for line in (step.title, *step.lines)]


def numbers(line):
    return sorted(re.findall(r"\d+(?:\.\d+)?", line))


@pytest.mark.parametrize("language", ["en", *LANGUAGES])
def test_no_slot_is_left_unfilled(language):
    for flags in RUNS:
        assert not UNFILLED.search(told(f"{flags} --lang {language}").text), flags


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_sentence_is_translated_and_keeps_its_numbers(language):
    for flags in RUNS:
        english, translated = (lines_of(f"{flags} --lang {each}") for each in ("en", language))
        for original, line in zip(english, translated, strict=True):
            assert numbers(line) == numbers(original)
            assert line != original or not re.search(r"[a-z]{2,} [a-z]{2,}", original)


@pytest.mark.parametrize(
    ("language", "flags", "terms"),
    [
        ("pt-PT", "--example rocha", ("encolher o simplex", "paragem")),
        ("pt-BR", "--example rocha --convention celes", ("contração interna", "parada")),
        ("es", "--example rocha --convention reyes-figueroa", ("simplejo", "contracción interior")),
        ("ru", "--example paviani", ("центр тяжести", "отражение", "сжатие", "редукция")),
    ],
)
def test_a_course_is_told_in_its_lectures_terms(language, flags, terms):
    text = told(f"{flags} --lang {language}").text.lower()
    assert [term for term in terms if term not in text] == []


def test_decimal_commas_come_with_semicolons_between_coordinates():
    assert "f(x⁽³⁾) = f(0,707; -0,707) = 1,793" in told("--example paviani --lang ru --comma")[1].lines


def test_decimal_commas_leave_no_decimal_point_and_change_no_digit():
    for flags in RUNS:
        for original, line in zip(lines_of(f"{flags} --lang en"), lines_of(f"{flags} --comma"), strict=True):
            assert not re.search(r"\d\.\d", line)
            assert numbers(re.sub(r"(?<=\d),(?=\d)", ".", line)) == numbers(original)
