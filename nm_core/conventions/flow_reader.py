"""The [flow] table of a convention file: its small language, and the checks on the graph."""

import math
import re
from collections.abc import Collection
from functools import cache

from nm_core.base import InputError, excerpt, limits, msg, unknown_choice
from nm_core.conventions.section import Section
from nm_core.methods.nelder_mead.flowchart import (
    RANKS,
    START,
    Branch,
    Flow,
    Fork,
    Keep,
    Operand,
    Question,
    Shrink,
    operands_of,
)

NOTE_KEYS = ("yes_note", "no_note", "tie_note")


def read_flow(table: Section, trials: Collection[str], switches: Collection[str]) -> Flow:
    if len(table.data) > limits.FLOW_NODES:
        raise table.error(msg("A flowchart may have at most {limit} nodes.", limit=limits.FLOW_NODES))
    table.require(START)
    for name in table.data:
        # A branch with such a name would end the iteration, and never reach the node.
        if re.fullmatch("shrink|keep .+|take .+", name):
            raise table.error(
                msg("“{name}” is an ending, so it cannot name a node.", name=excerpt(name)), name
            )
    flow = {name: _read_node(table.section(name), trials, switches, table.data) for name in table.data}
    reached: set[str] = set()
    _follow(flow, table, (START,), reached)
    for name in flow:
        if name not in reached:
            raise table.error(msg("No branch leads to the node “{name}”.", name=excerpt(name)), name)
    _check_size(flow, table)
    return flow


def _check_size(flow: Flow, table: Section) -> None:
    """Nodes that share their successors can hide millions of ways, and so can picks of the lowest point."""

    @cache
    def size(branch: Branch) -> tuple[int, int]:
        if not isinstance(branch, str):
            return 0, 1
        (yes_depth, yes_ways), (no_depth, no_ways) = size(flow[branch].yes), size(flow[branch].no)
        return 1 + max(yes_depth, no_depth), yes_ways + no_ways

    depth, ways = size(START)
    picks = math.prod(len(operand) for operand in operands_of(flow) if not isinstance(operand, str))
    if depth > limits.FLOW_DEPTH or ways * picks > limits.FLOW_WAYS:
        raise table.error(
            msg(
                "A flowchart may have at most {ways} ways through it, of at most {depth} nodes each.",
                ways=limits.FLOW_WAYS,
                depth=limits.FLOW_DEPTH,
            )
        )


def _follow(flow: Flow, table: Section, path: tuple[str, ...], reached: set[str]) -> None:
    reached.add(path[-1])
    for branch in (flow[path[-1]].yes, flow[path[-1]].no):
        if branch in path:
            circle = " → ".join(map(excerpt, (*path[path.index(branch) :], str(branch))))
            raise table.error(msg("The flowchart goes round in a circle: {path}.", path=circle), path[-1])
        if isinstance(branch, str) and branch not in reached:
            _follow(flow, table, (*path, branch), reached)


def _read_node(
    node: Section, trials: Collection[str], switches: Collection[str], nodes: Collection[str]
) -> Question | Fork:
    node.allow("if", "yes", "no", "open", *NOTE_KEYS)
    branches = []
    for key in ("yes", "no"):
        text = node.text(key)
        with node.at(key):
            branches.append(_read_branch(text, trials, nodes))
    yes, no = branches
    condition = node.text("if").strip()
    if condition in switches:
        return Fork(condition, yes, no)
    parts = re.split("(<=|>=|<|>)", condition.replace("≤", "<=").replace("≥", ">="))
    with node.at("if"):
        if len(parts) not in (3, 5):
            raise InputError(
                msg(
                    "“{given}” is neither a switch nor a comparison such as “r < best”.",
                    given=excerpt(condition),
                )
            )
        operands = tuple(_read_operand(part, trials, RANKS) for part in parts[::2])
    yes_note, no_note, tie_note = (node.text(key, "") for key in NOTE_KEYS)
    return Question(operands, tuple(parts[1::2]), yes, no, yes_note, no_note, tie_note, node.flag("open"))


def _read_branch(text: str, trials: Collection[str], nodes: Collection[str]) -> Branch:
    if text in nodes:
        return text
    text = " ".join(text.lower().split())
    if text == "shrink":
        return Shrink()
    if taking := re.fullmatch("take (.+) and shrink", text):
        return Shrink(_read_operand(taking[1], trials))
    if text.startswith("keep "):
        return Keep(_read_operand(text.removeprefix("keep "), trials))
    if text in nodes:
        return text
    raise InputError(
        msg(
            "“{given}” is a dead end. A branch names another node, or is one of: {endings}.",
            given=excerpt(text),
            endings="keep r, shrink, take r and shrink",
        )
    )


def _read_operand(text: str, trials: Collection[str], ranks: Collection[str] = ()) -> Operand:
    lowest = re.fullmatch(r"lowest\((.+,.+)\)", text.strip())
    names = tuple(name.strip() for name in (lowest[1].split(",") if lowest else [text]))
    known = [*trials, *(() if lowest else ranks)]
    for name in names:
        if name not in known:
            raise unknown_choice(msg("point"), name, known)
    if len(set(names)) < len(names):
        raise InputError(msg("“{given}” names a point twice.", given=excerpt(text.strip())))
    return names if lowest else names[0]
