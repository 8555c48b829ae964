"""The QR code of a link, for the player's Share dialog."""

from functools import lru_cache

from nm_core.base import InputError, msg

# What the largest code holds.
MOST_BYTES = 2_953


def qr_code(link: object) -> list[str]:
    """Rows of 1 for a dark module and 0 for a light one, with no margin."""
    text = str(link).encode(errors="replace")
    if len(text) > MOST_BYTES:
        raise InputError(msg("This link is too long for a QR code. Copy it, or download the lesson."))
    return _rows(text)


@lru_cache(maxsize=32)
def _rows(text: bytes) -> list[str]:
    import segno

    return ["".join(map(str, row)) for row in segno.make_qr(text, error="L").matrix]
