"""Where each word of a PDF's page is drawn (ISO 32000, sections 8.4 and 9.4).

pypdf's own text has no places for words, and writes both 10⁻³ and a stacked ½ as other numbers.
"""

import math
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader
from pypdf.generic import ArrayObject, ContentStream, DictionaryObject, StreamObject

from nm_core.activities.check.documents.pdf_fonts import UNKNOWN, PdfFont
from nm_core.activities.check.documents.size import Budget

Matrix = tuple[float, ...]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
# A wider gap than this, as a share of the font's size, is a space. TeX's thinnest is 1/6.
WORD_GAP = 0.15
_THICKEST_RULE = 1.5
# More strokes than any frame or ruling has: a plot, or handwriting from a tablet.
_STROKES_IN_A_DRAWING = 200
_INVISIBLE = 3


@dataclass(slots=True)
class Word:
    """Places are in points, with the page turned so that the word is upright."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    quarter_turns: int = 0


class Rule(NamedTuple):
    left: float
    right: float
    height: float


@dataclass(slots=True)
class PageContent:
    # In the order in which they are drawn, which within a formula is the order of reading.
    words: list[Word] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    images: int = 0
    strokes: int = 0

    @property
    def has_picture(self) -> bool:
        return self.images > 0 or self.strokes > _STROKES_IN_A_DRAWING


@dataclass(slots=True)
class _State:
    transform: Matrix = _IDENTITY
    font: PdfFont | None = None
    size: float = 1
    # Character spacing, word spacing, horizontal scale, leading, rise and rendering mode, by their operators.
    text: dict[bytes, float] = field(
        default_factory=lambda: {b"Tc": 0, b"Tw": 0, b"Tz": 100, b"TL": 0, b"Ts": 0, b"Tr": 0}
    )


def _times(m: Matrix, n: Matrix) -> Matrix:
    return (*_apply((*n[:4], 0, 0), *m[:2]), *_apply((*n[:4], 0, 0), *m[2:4]), *_apply(n, *m[4:]))


def _apply(m: Matrix, x: float, y: float) -> tuple[float, float]:
    return m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]


def _entry(holder: DictionaryObject, *names: str) -> DictionaryObject:
    for name in names:
        found = holder[name] if name in holder else None  # noqa: SIM401  (get() does not follow references)
        holder = found if isinstance(found, DictionaryObject) else DictionaryObject()
    return holder


class PageReader:
    def __init__(self, pdf: PdfReader, budget: Budget) -> None:
        self._pdf = pdf
        self._budget = budget
        self._fonts: dict[int, PdfFont] = {}
        self._operations: dict[int, list[tuple[Any, bytes]]] = {}
        self._content = PageContent()
        self._state = _State()
        self._line = self._cursor = _IDENTITY
        self._pen = (0.0, 0.0)

    def read(self, page: PageObject) -> PageContent:
        self._content, self._state = PageContent(), _State()
        if "/Contents" in page and isinstance(contents := page["/Contents"], ArrayObject | StreamObject):
            self._run(contents, _entry(page, "/Resources"), ())
        return self._content

    def _run(
        self, stream: ArrayObject | StreamObject, resources: DictionaryObject, callers: tuple[int, ...]
    ) -> None:
        if id(stream) not in self._operations:
            content = ContentStream(stream, self._pdf, "bytes")
            self._budget.add_unpacked(len(content.get_data()))
            self._operations[id(stream)] = content.operations
        operations = self._operations[id(stream)]
        self._budget.add_work(sum(1 + len(operands) for operands, _ in operations))
        saved: list[_State] = []
        for operands, operator in operations:
            match operator, operands:
                case b"q", _:
                    saved.append(replace(self._state))
                case b"Q", _ if saved:
                    self._state = saved.pop()
                case b"cm", [_, _, _, _, _, _]:
                    self._state.transform = _times(tuple(operands), self._state.transform)
                case b"Tf", [name, size]:
                    self._state.font, self._state.size = self._font(_entry(resources, "/Font", name)), size
                case b"Do", [name]:
                    self._draw(_entry(resources, "/XObject", name), resources, (*callers, id(stream)))
                case b"INLINE IMAGE", _:
                    self._image()
                case b"m" | b"l" | b"c" | b"v" | b"y" | b"re", _:
                    self._path(operator, operands)
                case _:
                    self._text(operator, operands)

    def _font(self, resource: DictionaryObject) -> PdfFont | None:
        if resource and id(resource) not in self._fonts:
            self._fonts[id(resource)] = PdfFont(resource, self._budget)
        return self._fonts[id(resource)] if resource else None

    def _draw(self, item: DictionaryObject, resources: DictionaryObject, callers: tuple[int, ...]) -> None:
        if item.get("/Subtype") == "/Image":
            self._image()
        elif isinstance(item, StreamObject) and id(item) not in callers:
            outer = self._state
            matrix = tuple(item["/Matrix"]) if isinstance(item.get("/Matrix"), ArrayObject) else _IDENTITY  # type: ignore[arg-type]
            self._state = replace(outer, transform=_times(matrix, outer.transform))
            self._run(item, _entry(item, "/Resources") or resources, callers)
            self._state = outer

    def _image(self) -> None:
        """An image fills the unit square. Some programs draw every rule as a thin one."""
        a, b, c, d, _, _ = self._state.transform
        if min(math.hypot(a, b), math.hypot(c, d)) < _THICKEST_RULE:
            self._path(b"re", [0, 0, 1, 1])
        else:
            self._content.images += 1

    def _path(self, operator: bytes, operands: list[float]) -> None:
        """Only level lines are kept: they may be the bars of fractions."""
        self._content.strokes += 1
        transform = self._state.transform
        match operator, operands:
            case b"re", [x, y, width, height]:
                start, end = _apply(transform, x, y), _apply(transform, x + width, y + height)
            case b"l", [x, y]:
                start, end = self._pen, _apply(transform, x, y)
            case b"m", [x, y]:
                start = end = _apply(transform, x, y)
            case _:
                return
        self._pen = end
        if abs(end[1] - start[1]) < _THICKEST_RULE < abs(end[0] - start[0]):
            left, right = sorted((start[0], end[0]))
            self._content.rules.append(Rule(left, right, (start[1] + end[1]) / 2))

    def _text(self, operator: bytes, operands: list[Any]) -> None:
        state = self._state
        match operator, operands:
            case b"BT", _:
                self._line = self._cursor = _IDENTITY
            case b"Tm", [_, _, _, _, _, _]:
                self._line = self._cursor = tuple(operands)
            case b"Td" | b"TD", [x, y]:
                self._line = self._cursor = (*self._line[:4], *_apply(self._line, x, y))
                if operator == b"TD":
                    state.text = state.text | {b"TL": -y}
            case b"T*", _:
                self._text(b"Td", [0, -state.text[b"TL"]])
            case b"Tj", [string]:
                self._show([string])
            case b"TJ", [list() as items]:
                self._show(items)
            case b"'" | b'"', [*spacing, string]:
                state.text = state.text | dict(zip((b"Tw", b"Tc"), spacing, strict=False))
                self._text(b"T*", [])
                self._show([string])
            case _, [int() | float() as value] if operator in state.text:
                state.text = state.text | {operator: value}

    def _show(self, items: list[Any]) -> None:
        state, font = self._state, self._state.font
        stretch = state.text[b"Tz"] / 100
        matrix = _times(self._cursor, state.transform)
        turns = round(math.atan2(matrix[1], matrix[0]) / (math.pi / 2)) % 4
        for _ in range(turns):
            matrix = _times(matrix, (0, -1, 1, 0, 0, 0))
        origin, baseline = _apply(matrix, 0, state.text[b"Ts"])
        size, scale = abs(state.size * matrix[3]), matrix[0] * stretch
        # Invisible text is a scanner's guess at a picture, and no ground for calling a number wrong.
        is_visible = state.text[b"Tr"] != _INVISIBLE and size > 0
        advance = 0.0
        for item in items:
            if not isinstance(item, bytes):
                self._budget.add_work(1)
                advance -= item * state.size / 1000 if isinstance(item, int | float) else 0
                continue
            self._budget.add_work(len(item))
            for text, width in font.glyphs(item) if font else [(UNKNOWN, 0.5)] * len(item):
                left = origin + advance * scale
                if is_visible and text.strip():
                    self._add(Word(text, left, left + width * state.size * scale, baseline, size, turns))
                advance += width * state.size + state.text[b"Tc"]
                if text == " " and font and font.has_single_bytes:
                    advance += state.text[b"Tw"]
        self._cursor = (*self._cursor[:4], *_apply(self._cursor, advance * stretch, 0))

    def _add(self, glyph: Word) -> None:
        words = self._content.words
        if (
            words
            and (last := words[-1]).quarter_turns == glyph.quarter_turns
            and abs(glyph.baseline - last.baseline) < 0.05 * glyph.size
            and abs(glyph.left - last.right) < WORD_GAP * glyph.size
            # Tall brackets may touch, and each belongs to its own vector.
            and last.text not in (")", "]")
            and not (last.text in ("(", "[") and glyph.text in ("(", "["))
        ):
            last.text += glyph.text
            last.right = glyph.right
        else:
            words.append(glyph)
