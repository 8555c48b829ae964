"""A measured figure and its target."""

import time
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Figure:
    """With neither bound, the figure is for information."""

    name: str
    value: float
    detail: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def is_met(self):
        is_enough = self.at_least is None or self.value >= self.at_least
        return is_enough and (self.at_most is None or self.value <= self.at_most)

    def __str__(self):
        bounds = ((">=", self.at_least), ("<=", self.at_most))
        target = " ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)
        verdict = ("ok" if self.is_met else "MISS") if target else ""
        return f"  {verdict:4}  {self.name:44} {self.value:6.2f}  {target:7} {self.detail}".rstrip()


def cpu_medians(functions, rounds):
    """The median CPU time of each function, in ms. They take turns, so that all meet the same load."""

    def timed(function):
        start = time.process_time()
        function()
        return 1000 * (time.process_time() - start)

    times = [[timed(function) for function in functions] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]
