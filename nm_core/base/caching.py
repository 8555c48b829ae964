"""Results kept by their parameters: a class opens one link, and most reruns ask for the same again."""

from collections.abc import Callable, Hashable, Mapping
from functools import lru_cache
from typing import Any, TypeVar

Result = TypeVar("Result")
_caches: list[Any] = []


def cached(work: Callable[..., Result]) -> Callable[..., Result]:
    """For a function of a mapping of parameters, and then of any hashable arguments."""
    recall = lru_cache(16)(lambda pairs, *rest: work(dict(pairs), *rest))
    _caches.append(recall)

    def kept(parameters: Mapping[str, str], *rest: Hashable) -> Result:
        return recall(tuple(sorted(parameters.items())), *rest)

    return kept


def forget_cached() -> None:
    for cache in _caches:
        cache.cache_clear()
