"""The limits on a file's size, counted over all its sheets or pages."""

from dataclasses import dataclass

from nm_core.base import InputError, limits, msg


@dataclass(slots=True)
class Budget:
    """What one file has used so far. Going past a limit raises InputError."""

    filled_rows: int = 0
    rows: int = 0
    characters: int = 0
    unpacked: int = 0
    work: int = 0

    def add_rows(self, filled: int, blank: int = 0) -> None:
        self.filled_rows += filled
        self.rows += filled + blank
        if self.filled_rows > limits.TABLE_ROWS or self.rows > 4 * limits.TABLE_ROWS:
            raise InputError(msg("The table has more than {limit} rows.", limit=limits.TABLE_ROWS))

    def add_characters(self, count: int) -> None:
        """A text that is stored once may be shown in every cell, so it counts each time."""
        self.characters += count
        if self.characters > limits.WORKBOOK_UNPACKED_BYTES:
            raise unpacks_too_large()

    def add_unpacked(self, count: int) -> None:
        self.unpacked += count
        if self.unpacked > limits.WORKBOOK_UNPACKED_BYTES:
            raise unpacks_too_large()

    def add_work(self, count: int) -> None:
        self.work += count
        if self.work > limits.DOCUMENT_WORK:
            raise too_much_work()


def check_size(source: bytes | str) -> None:
    data = source if isinstance(source, bytes) else source[: limits.TABLE_BYTES + 1].encode(errors="replace")
    if len(data) > limits.TABLE_BYTES:
        raise InputError(
            msg(
                "The file is larger than {limit} MB. Leave out its pictures, or paste the work as text.",
                limit=limits.TABLE_BYTES // 2**20,
            )
            if isinstance(source, bytes)
            else msg("The table is larger than {limit} MB.", limit=limits.TABLE_BYTES // 2**20)
        )


def check_columns(count: int, line: int) -> None:
    if count > limits.TABLE_COLUMNS:
        raise InputError(
            msg("Line {line} has more than {limit} columns.", line=line, limit=limits.TABLE_COLUMNS)
        )


def unpacks_too_large() -> InputError:
    return InputError(
        msg("The file unpacks to more than {limit} MB.", limit=limits.WORKBOOK_UNPACKED_BYTES // 2**20)
    )


def too_much_work() -> InputError:
    return InputError(
        msg("This file holds too much to read. Keep only the pages with the work, or paste the work as text.")
    )
