"""From the bytes of a PDF's string to characters and their widths."""

import re
import unicodedata

from pypdf.generic import DictionaryObject, StreamObject
from pypdf.generic._font import Font

from nm_core.activities.check.documents.linear_math import from_symbol_font, plain
from nm_core.activities.check.documents.size import Budget

UNKNOWN = "\ufffd"
# A tall bracket is drawn in pieces. Its top piece stands for it.
_BRACKET_PIECES = {
    **dict.fromkeys("⎛\uf8eb", "("),
    **dict.fromkeys("⎞\uf8f6", ")"),
    **dict.fromkeys("⎡\uf8ee", "["),
    **dict.fromkeys("⎤\uf8f9", "]"),
    **dict.fromkeys("⎜⎝⎟⎠⎢⎣⎥⎦\uf8ec\uf8ed\uf8ef\uf8f0\uf8f7\uf8f8\uf8fa\uf8fb", ""),
}
# TeX's names for its large signs begin with those of the ordinary ones.
_TEX_SIGNS = {"/parenleft": "(", "/parenright": ")", "/bracketleft": "[", "/bracketright": "]"}

# TeX's bitmap fonts do not say that these codes are ligatures, and "reflect" has one.
_TEX_LIGATURES = {"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"}


class PdfFont:
    def __init__(self, resource: DictionaryObject, budget: Budget) -> None:
        descriptor = resource.get("/FontDescriptor", DictionaryObject()).get_object()
        for source in (resource.get("/ToUnicode"), descriptor.get("/FontFile"), descriptor.get("/FontFile3")):
            if source is not None and isinstance(stream := source.get_object(), StreamObject):
                budget.add_unpacked(len(stream.get_data()))
        self._font = Font.from_font_resource(resource)
        budget.add_work(256 + len(self._font.character_map) + len(self._font.character_widths))
        self._glyphs: dict[str, tuple[str, float]] = {}
        self.has_single_bytes = isinstance(self._font.encoding, dict)
        # With no map to Unicode, such a font's codes are only positions in its file.
        self._is_opaque = str(resource.get("/Encoding")).startswith("/Identity")
        # TeX's bitmap fonts name each glyph by its code, which for digits and Latin letters is ASCII.
        names = resource.get("/CharProcs", DictionaryObject()).get_object()
        self._is_tex_bitmap = not self._font.interpretable and all(re.fullmatch(r"/a\d+", n) for n in names)
        if self._is_tex_bitmap:
            scale = 1000 * float(resource.get("/FontMatrix", [0.001])[0])
            widths = enumerate(resource["/Widths"].get_object(), resource.get("/FirstChar", 0))  # type: ignore[arg-type,var-annotated]
            self._font.character_widths |= {chr(code): scale * width for code, width in widths}

    def glyphs(self, string: bytes) -> list[tuple[str, float]]:
        """The text of each glyph, and its width as a share of the font's size."""
        codes = self._font.decode(string)
        for code in set(codes).difference(self._glyphs):
            width = self._font.get_advance(code, font_size=1) / 1000
            self._glyphs[code] = self._text(code), width
        return [self._glyphs[code] for code in codes]

    def _text(self, code: str) -> str:
        if self._font.sub_type == "Type3" and code in _TEX_LIGATURES and code not in self._font.character_map:
            return _TEX_LIGATURES[code]
        if self._is_tex_bitmap:
            return code if " " < code <= "~" else UNKNOWN
        if not self._font.interpretable or (self._is_opaque and code not in self._font.character_map):
            return UNKNOWN
        text = plain(from_symbol_font("".join(self._font.get_unicode_characters(code))))
        if len(text) > 1 and text.startswith("/"):
            return next((sign for name, sign in _TEX_SIGNS.items() if text.startswith(name)), UNKNOWN)
        if text in _BRACKET_PIECES:
            return _BRACKET_PIECES[text]
        if text.isspace():
            return " "
        is_text = len(text) < 10 and all(unicodedata.category(c) not in ("Cc", "Co", "Cs") for c in text)
        return text.replace("\u00ad", "-").replace("¯", "\u0304") if is_text else UNKNOWN
