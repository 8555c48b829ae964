"""Calls of `nm_core.api`: its function, an objective of the worker, the start or trace, and options."""

from itertools import combinations

from tests.public_output.inputs import CONVENTIONS, PACKED, STOP_TESTS

_TRACE = [[(2, 1), (3, 1), (2, 2)], [(2, 1), (3, 0), (3, 1)], [(2, 0), (2, 1), (3, 0)]]
_FAULTS = [
    {"convention": "rocah"},
    {"coefficients": {"zeta": 1}},
    {"size": 0},
    {"shape": "round"},
    {"stop": "soon"},
    {"eps": -1},
]
_RUN_FAULTS = [{"max_iter": -1}, {"restart": "often"}, {"max_restarts": "x"}]


def cases():
    yield ["conventions"]
    yield from (["minimize", *case] for case in _runs())
    yield from (["check", *case] for case in _checks())


def _runs():
    for convention in (*CONVENTIONS, PACKED, "own.toml"):
        for exact in (False, True):
            options = {"convention": convention, "exact": exact, "max_iter": 25}
            yield "kinked", [(-1, 1), (1, 0), (-1, -1)], options
            yield from (("bowl", start, options) for start in ([3], [3, 2], [1, 1, 1, 1]))
        yield "rosenbrock", [-1.2, 1], {"convention": convention}
    for start in ([3], [3, 2], [1, 2, 3]):
        yield from (("bowl", start, {"stop": stop, "eps": 0.01}) for stop in STOP_TESTS)
        yield from (("bowl", start, {"restart": restart}) for restart in ("oneill", "kelley", None))
        for shape in ("axes", "regular", "relative", "random"):
            yield "bowl", start, {"shape": shape, "size": 0.5, "seed": 7, "max_iter": 5}
    yield "bowl", [0] * 6, {"coefficients": {"adaptive": True}, "max_iter": 40}
    yield "bowl", [0, 0], {"convention": "paviani", "coefficients": {"beta": 3}, "size": [1, -2]}
    yield "slope", [0, 0], {"max_iter": 5000}
    yield "array", 5, {}
    yield from ((name, [1, 1], {}) for name in ("holed", "slope", "flat", "array", "wordy", "raising"))
    for start in ([], [[0, 0], [1, 1]], [[0, 0], [1, 1], [2, 2]], ["a", 1], "12", [[0, 0], [1], [0, 1]]):
        yield "bowl", start, {"max_iter": 3}
    yield from (("bowl", [1, 1], fault) for fault in _alone_and_in_pairs(_FAULTS + _RUN_FAULTS))


def _checks():
    for convention in CONVENTIONS:
        yield "bowl", _TRACE, {"convention": convention}
    for options in ({"maximize": True}, {"eps": 10}, {"start": [2, 1]}, {"start": [1, 2, 3]}):
        yield "bowl", _TRACE, options
    for trace in ([], [6, 4, 2], [(2, 1), (2, 1), (1, 1)], [[(2, 1), 4], [(3, 1), 9], [(2, 2), 6]], ["x"]):
        yield from (("bowl", trace, options) for options in ({}, {"start": [2, 1]}))
    yield from (("bowl", _TRACE, fault) for fault in _alone_and_in_pairs(_FAULTS))


def _alone_and_in_pairs(faults):
    return [*faults, *(first | second for first, second in combinations(faults, 2))]
