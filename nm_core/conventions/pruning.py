"""A flowchart that leaves a point out has no use for its formula, nor for its coefficients."""

from dataclasses import replace

from nm_core.conventions.convention import Convention
from nm_core.methods.nelder_mead.flowchart import Fork, names_in, operands_of


def without_unused(convention: Convention) -> Convention:
    named = {"r", "shrink"}.union(*map(names_in, operands_of(convention.flow)))
    points = {name: formula for name, formula in convention.points.items() if name in named}
    used = {name for formula in points.values() for name in formula.names}
    coefficients = {name: value for name, value in convention.coefficients.items() if name in used}
    forks = {node.switch for node in convention.flow.values() if isinstance(node, Fork)}
    switches = {}
    for name, switch in convention.switches.items():
        sets = {key: formula for key, formula in switch.sets.items() if key in coefficients}
        if sets or name in forks:
            switches[name] = replace(switch, sets=sets)
    return replace(convention, points=points, coefficients=coefficients, switches=switches)
