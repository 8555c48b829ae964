"""The text of a file, however it was saved."""

import codecs
import re


def decode(data: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte-order mark; else the Windows code page that fits."""
    for mark, encoding in (
        (codecs.BOM_UTF32_LE, "utf-32"),
        (codecs.BOM_UTF16_LE, "utf-16"),
        (codecs.BOM_UTF16_BE, "utf-16"),
    ):
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    if data.count(0) * 4 > len(data):
        return data.decode(
            "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be", "replace"
        )
    try:
        return data.decode("utf-8").lstrip("\ufeff")
    except UnicodeDecodeError:
        # Cyrillic words are all high bytes; Portuguese and Spanish have at most two in a row.
        return data.decode("cp1251" if re.search(rb"[\xc0-\xff]{4}", data) else "cp1252", "replace")
