"""The names that describe a problem, as text. Flags and URL parameters share them."""

from collections.abc import Mapping

from nm_core.base.errors import InputError, excerpt, unknown_choice
from nm_core.base.i18n import msg
from nm_core.conventions import DEFAULT
from nm_core.formula.values import read_whole
from nm_core.methods.nelder_mead.solver import TieOrders
from nm_core.problem.codes.code import code_parameters
from nm_core.problem.examples import EXAMPLES

# Several `set` values are joined by ";".
Parameters = Mapping[str, str]

AROUND_A_POINT = ("start", "size", "shape")
NAMES = (
    *("example", "code", "f", "maximize", "convention", "set", "simplex", *AROUND_A_POINT, "seed"),
    *("stop", "eps", "max-iter", "arithmetic", "method", "interval", "ties"),
    *("restart", "max-restarts", "restart-delta"),
)
DEFAULTS = {
    "convention": DEFAULT,
    "maximize": "0",
    "start": "(0, 0)",
    "size": "1",
    "seed": "0",
    "eps": "1e-6",
    "max-iter": "200",
    "restart": "none",
    "max-restarts": "3",
    "restart-delta": "0.001",
    "arithmetic": "exact",
    "method": "nelder-mead",
}


def expand_example(parameters: Parameters) -> dict[str, str]:
    """The same problem with `example` or `code` spelled out. A blank counts as not given, but for `f`."""
    given = {name: value for name, value in parameters.items() if value.strip() or name == "f"}
    name, code = given.pop("example", None), given.pop("code", None)
    if code is not None:
        example = code_parameters(code, given.get("convention", ""))
    elif name is None:
        return given
    elif name in EXAMPLES:
        example = dict(EXAMPLES[name].parameters)
    else:
        raise unknown_choice(msg("example"), name, EXAMPLES, field="example")
    if "simplex" in given:
        example = {key: value for key, value in example.items() if key not in AROUND_A_POINT}
    elif any(key in given for key in AROUND_A_POINT):
        example.pop("simplex", None)
    return example | given


def read_ties(text: str) -> TieOrders:
    """`0:132,4:213`: after 0 iterations the second and third vertices swap; after 4, the first two."""
    orders = {}
    for item in filter(None, text.replace(" ", "").split(",")):
        done, _, order = item.partition(":")
        if sorted(order) != ["1", "2", "3"]:
            raise InputError(
                msg("“{given}” is not an order of tied vertices, like 0:132.", given=excerpt(item))
            )
        orders[read_whole(done, 10**6)] = tuple(int(rank) - 1 for rank in order)
    return orders


def write_ties(orders: TieOrders) -> str:
    return ",".join(
        f"{done}:{''.join(str(rank + 1) for rank in order)}"
        for done, order in sorted(orders.items())
        if list(order) != sorted(order)
    )
