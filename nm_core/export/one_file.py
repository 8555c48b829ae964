"""The lab as one HTML file, which holds each part compressed and in base 85."""

from base64 import b85encode
from pathlib import Path

from nm_core.base import InputError, excerpt, msg
from nm_core.export.lab import Lab, compressed, is_a_lab

# It would make the file a quarter larger.
NOT_IN_ONE_FILE = ("sympy",)
_RFC_1924 = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~"
# Ours run from ( to }, without <, which could end the element.
_DIGITS = bytes.maketrans(_RFC_1924, bytes(range(ord("("), ord("}") + 1)).replace(b"<", b""))
# The first picture needs none of these, and does not wait for them.
_LATER = ("python-", "licences", "sources")


def one_file(lab: Lab) -> str:
    parts = compressed({name: data for name, data in lab.parts.items() if name != "script"})
    held = {name: _element(name, data) for name, data in parts.items()}
    before = "".join(html for name, html in held.items() if not name.startswith(_LATER))
    after = "".join(html for name, html in held.items() if name.startswith(_LATER))
    script = lab.parts["script"].decode().replace("<!--", r"\x3C!--")
    listed = {name: {"size": len(data)} for name, data in parts.items()}
    return lab.page(listed, f'{before}<script type="module" async>{script}</script>{after}', is_one_file=True)


def refuse_foreign_file(path: Path) -> None:
    if path.is_dir():
        raise InputError(msg("This is a folder. Name a file, such as lab.html."))
    if path.is_file() and path.stat().st_size and not is_a_lab(path):
        raise InputError(
            msg(
                "“{name}” is not an exported lab, and would be lost. Name a new file, such as lab.html.",
                name=excerpt(str(path), 200),
            )
        )


def _element(name: str, data: bytes) -> str:
    digits = b85encode(data, pad=True).translate(_DIGITS).decode()
    return f'<script type="application/octet-stream" id="{name}">{digits}</script>\n'
