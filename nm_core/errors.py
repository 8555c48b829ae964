"""The one error that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager

from nm_core.i18n import Message


class InputError(ValueError):
    """Input that cannot be used. `str()` names the cause in the reader's language.

    `field` is the flag or URL parameter at fault, `span` the characters of `text` at fault,
    and `fix` a whole replacement for `text` where one is evident.
    """

    def __init__(
        self,
        message: Message,
        *,
        field: str | None = None,
        text: str | None = None,
        span: tuple[int, int] | None = None,
        fix: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.field = field
        self.text = text
        self.span = span
        self.fix = fix

    def __str__(self) -> str:
        return str(self.message)


@contextmanager
def reading(field: str) -> Iterator[None]:
    """Blame `field` for any error inside that names no field of its own."""
    try:
        yield
    except InputError as error:
        error.field = error.field or field
        raise
