"""Ways to lay a series of points or values along the true run, and how well each fits."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from nm_core.activities.check.reading.fit import are_same, is_at
from nm_core.activities.check.reading.frames import TrueRun
from nm_core.activities.check.reading.items import Item
from nm_core.activities.check.reading.votes import has_role
from nm_core.base import limits
from nm_core.judging.given import has_start, has_whole_start
from nm_core.judging.precision import digits_of

_COMPARED_ROWS = 12
_LONGEST_STALL = 60


@dataclass(frozen=True)
class Alignment:
    """`agrees` says which of the first rows lie on the run. A loose one chose its own `indexes` to fit."""

    series: Sequence[Item]
    indexes: Sequence[int]
    role: str
    run: TrueRun
    agrees: Sequence[bool]
    is_loose: bool = False

    @property
    def _agreeing(self) -> list[tuple[Item, int]]:
        return [
            (item, i)
            for item, i, agrees in zip(self.series, self.indexes, self.agrees, strict=False)
            if agrees
        ]

    @property
    def right(self) -> int:
        """How many distinct numbers lie on the run."""
        return len({item.x for item, _ in self._agreeing})

    @property
    def beyond(self) -> int:
        """How many of them are no part of its start."""
        return len(
            {
                item.x
                for item, index in self._agreeing
                if index > 0 and not lies_at(item, "vertex", self.run, 0)
            }
        )

    @property
    def mostly_agrees(self) -> bool:
        return 2 * sum(self.agrees) > len(self.agrees)

    @property
    def merit(self) -> tuple[float, bool]:
        unbroken = [*self.agrees, False].index(False)
        # A log that leaves the run may by chance come back to it a row late.
        begins_rightly = len({item.x for item in self.series[:unbroken]}) > 1
        return self.right + 2 * begins_rightly + (sum(self.agrees) + 3 * unbroken) / 4, self.series[
            0
        ].kind == "point"

    @property
    def is_evident(self) -> bool:
        """A start that the user did not spell out must be borne out by the log."""
        first, fit = self.series[0], self.run.fit
        firsts = self.series[: fit.size]
        are_distinct = len(firsts) == fit.size and not any(are_same(a, b) for a, b in pairwise(firsts))
        if not any(self.agrees) or (are_distinct and all(lies_at(i, "vertex", self.run, 0) for i in firsts)):
            return False
        is_telling = first.kind == "point" or any(
            digits_of(i.entry) > 2 for i in self.series[: len(self.agrees)]
        )
        if self.is_loose or self.role != "best" or first.in_prose or first.label.working:
            begins_rightly = self.beyond > 2 and all(self.agrees[:3]) and not self.is_loose
            return self.beyond > 2 - is_telling and (self.mostly_agrees or begins_rightly)
        if has_whole_start(fit.problem):
            return is_telling or self.right > 1
        shows_the_origin = is_telling and self.right > 1 and self.indexes[0] < 0
        return shows_the_origin or self.beyond > (0 if is_telling and has_start(fit.problem) else 1)


def is_origin(item: Item, run: TrueRun) -> bool:
    if item.kind == "point":
        return is_at(item, run.origin)
    return run.fit.is_value(item.entry, run.fit.cost(run.origin))


def lies_at(item: Item, role: str, run: TrueRun, index: int) -> bool:
    """Before its first row, and in it, a log may give the start point in place of the best."""
    frame = run.get(max(index, 0)) if index >= -1 else None
    return frame is not None and (has_role(item, role, frame) or (index <= 0 and is_origin(item, run)))


def alignments(
    series: Sequence[Item], numbers: Mapping[Item, int | None], run: TrueRun
) -> Iterator[Alignment]:
    counts = [numbers[item] or 0 for item in series]
    rises = sum(a < b for a, b in pairwise(counts))
    is_numbered = all(numbers[item] is not None for item in series[1:]) and rises >= 0.8 * (len(counts) - 1)
    own = _rising(counts) if is_numbered else list(range(len(series)))
    if own[-1] - own[0] > limits.TABLE_ROWS:
        return
    for role in ("best", "new", "centre") if series[0].kind == "point" else ("best",):
        for offset in dict.fromkeys((0, -1, -own[0], 1 - own[0], 1, -1 - own[0])):
            if own[0] + offset >= -1 and own[1] + offset <= limits.PAGE_ITERATIONS:
                indexes = [count + offset for count in own]
                yield Alignment(series, indexes, role, run, _agreement(series, indexes, role, run))
    if not is_numbered and (indexes := _improvements(series, run)):
        yield Alignment(
            series, indexes, "best", run, [True] * min(len(series), _COMPARED_ROWS), is_loose=True
        )


def _agreement(series: Sequence[Item], indexes: Sequence[int], role: str, run: TrueRun) -> list[bool]:
    """For the first rows, and for more of them while the log stands still."""
    agrees: list[bool] = []
    seen = set()
    for item, index in zip(series[:_LONGEST_STALL], indexes, strict=False):
        agrees.append(lies_at(item, "best" if role == "new" and index <= 0 else role, run, index))
        seen.add(item.x)
        if agrees == [False] * 3 or (len(agrees) >= _COMPARED_ROWS and len(seen) > 2):
            break
    return agrees


def _rising(counts: Sequence[int]) -> list[int]:
    """A number that breaks the order of its neighbours is a slip of the numbering."""
    own = [counts[0]]
    for count, following in zip(counts[1:], [*counts[2:], None], strict=True):
        is_in_order = count > own[-1] and (following is None or count < following or following <= own[-1])
        own.append(count if is_in_order else own[-1] + 1)
    return own


def _improvements(series: Sequence[Item], run: TrueRun) -> list[int]:
    """Where an unnumbered log leaves rows out, the first iteration that gives each."""
    indexes: list[int] = []
    for item in series:
        ahead = range(indexes[-1] + 1, indexes[-1] + 1 + _LONGEST_STALL) if indexes else range(_COMPARED_ROWS)
        index = next((index for index in ahead if lies_at(item, "best", run, index)), None)
        if index is None:
            return []
        indexes.append(index)
    return indexes
