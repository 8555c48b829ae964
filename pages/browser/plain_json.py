"""Stands in for orjson, which has no build for the browser on PyPI."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass

JSONEncodeError = TypeError
# A fragment's place is held by a text that no other can equal, since UTF-8 has no lone surrogates.
_PLACE = "\udc00\udc00fragment"
_NOT_FINITE = re.compile(r'("(?:[^"\\]|\\.)*")|-?Infinity|NaN')


@dataclass(frozen=True)
class Fragment:
    """JSON that is written already."""

    contents: bytes


def dumps(data: object, default: Callable[[object], object] = vars) -> bytes:
    fragments: list[bytes] = []

    def as_builtin(value: object) -> object:
        if not isinstance(value, Fragment):
            return default(value)
        fragments.append(value.contents)
        return _PLACE

    def written(*, allow_nan: bool) -> str:
        fragments.clear()
        return json.dumps(
            data, default=as_builtin, allow_nan=allow_nan, separators=(",", ":"), check_circular=False
        )

    try:
        text = written(allow_nan=False)
    except ValueError:
        text = _NOT_FINITE.sub(lambda found: found[1] or "null", written(allow_nan=True))
    pieces = text.encode().split(json.dumps(_PLACE).encode(), len(fragments))
    return b"".join(part for pair in zip(pieces, [*fragments, b""], strict=True) for part in pair)
