"""A convention file as one word that fits in a link: `custom1-`, then zlib in URL-safe Base64."""

import base64
import re
import zlib
from pathlib import Path

from nm_core.base import InputError, limits, msg

PREFIX = "custom1-"
_ANY_VERSION = re.compile(r"custom\d+-")
# Phrases that most files share, which zlib need not store. Links in print depend on every byte of
# it: for other phrases, add a `custom2-`.
_DICTIONARY = (Path(__file__).parent / "link_dictionary_1.txt").read_text(encoding="utf-8").encode()
_MOST_BYTES = 4 * limits.CONVENTION_CHARACTERS


def is_packed(value: str) -> bool:
    return bool(_ANY_VERSION.match(value.strip()))


def pack(text: str) -> str:
    packer = zlib.compressobj(9, zdict=_DICTIONARY)
    data = packer.compress(text.encode(errors="replace")) + packer.flush()
    return PREFIX + base64.urlsafe_b64encode(data).decode().rstrip("=")


def unpack(value: str) -> str:
    if len(value) > limits.PACKED_CONVENTION_CHARACTERS:
        raise InputError(msg("This convention is too long for a link. Shorten its notes and comments."))
    if not value.startswith(PREFIX):
        raise InputError(msg("This convention is in a newer format. Update Nelder–Mead Lab to read it."))
    digits = value.removeprefix(PREFIX)
    unpacker = zlib.decompressobj(zdict=_DICTIONARY)
    try:
        packed = base64.b64decode(digits + "=" * (-len(digits) % 4), "-_", validate=True)
        # Unpacking ends at the limit, however much the data would grow to.
        data = unpacker.decompress(packed, _MOST_BYTES + 1)
        if unpacker.eof and not unpacker.unused_data:
            return data.decode()
    except (ValueError, zlib.error):
        data = b""
    if len(data) > _MOST_BYTES:
        raise InputError(
            msg("A convention file may have at most {limit} characters.", limit=limits.CONVENTION_CHARACTERS)
        )
    raise InputError(msg("The convention in this link is damaged or cut short. Copy the whole link again."))
