"""Derivatives of a tree, by SymPy, as trees that our own evaluators and printer read.

SymPy sees sums, products and small whole powers as they are. Every other function, and every long or
irrational constant, is a bare name to it, with no rule but its derivative. So it has nothing to prove
or simplify, which is where it can hang, and it cannot turn a real odd root into a complex one.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

import sympy

from nm_core.base import limits
from nm_core.base.numbers import bits, decimal_places
from nm_core.formula import calls
from nm_core.formula.tree import ONE, UNDEFINED, Node, branches, negated, quotient

_LARGEST_POWER = 12
_CONSTANT_BITS = 64
_SHOWN_DECIMALS = 5
_ARGUMENTS = sympy.symbols("u v", real=True)
# The functions that SymPy lacks, or names otherwise.
_IN_SYMPY: dict[str, Callable[..., Any]] = {
    "ln": sympy.log,
    "log": lambda u, v: sympy.log(u) / sympy.log(v),
    "log10": lambda u: sympy.log(u) / sympy.log(10),
    "log2": lambda u: sympy.log(u) / sympy.log(2),
    "acot": lambda u: sympy.pi / 2 - sympy.atan(u),
}


class _TooLargeError(Exception):
    pass


def differentiate(tree: Node, index: int) -> Node | None:
    """The derivative in one variable, on either side of any kink. None if it is too large to work out."""
    if tree.depth > limits.BRACKET_LEVELS // 2 or _work(tree, index) > limits.DERIVATIVE_WORK:
        return None
    names = _Names(index)
    try:
        return names.read(sympy.diff(names.write(tree), names.variable(index)))
    except _TooLargeError:
        return None


def _work(node: Node, index: int) -> int:
    """About how many nodes the derivative has: the product and chain rules copy their operands."""
    moving = [arg for arg in node.args if index in arg.variables]
    copies = 0 if node.kind == "sum" else len(moving)
    return 2 + len(node.args) + copies * node.size + sum(_work(arg, index) for arg in moving)


class _Call(sympy.Function):  # type: ignore[misc]
    """A function of which SymPy knows only the derivative."""

    called = ""

    def fdiff(self, argindex: int = 1) -> Any:  # noqa: ANN401
        first, *others = self.args
        match self.called:
            case "power" if argindex == 1:
                return others[0] * _power(first, others[0] - 1)
            case "power":
                return self * _call("ln")(first)
            case "abs":
                return _call("sign")(first)
            case "sign" | "floor" | "ceil":
                return sympy.S.Zero
        return _bare(_rule(self.called, len(self.args), argindex), self.args)


class _Cases(sympy.Function):  # type: ignore[misc]
    """A name for the conditions, and then the values."""

    def _eval_derivative(self, variable: object) -> Any:  # noqa: ANN401
        name, *values = self.args
        slopes = [value.diff(variable) for value in values]
        return slopes[0] if len(set(slopes)) == 1 else _Cases(name, *slopes)


@cache
def _call(name: str) -> Any:  # noqa: ANN401
    return type(f"bare_{name}", (_Call,), {"called": name})


@cache
def _rule(name: str, count: int, argindex: int) -> Any:  # noqa: ANN401
    """SymPy's own derivative of one call."""
    if name == "cbrt":
        return _power(_ARGUMENTS[0], sympy.Rational(-2, 3)) / 3
    function = _IN_SYMPY.get(name) or getattr(sympy, name)
    return function(*_ARGUMENTS[:count]).diff(_ARGUMENTS[argindex - 1])


def _bare(rule: Any, arguments: tuple[Any, ...]) -> Any:  # noqa: ANN401
    """A rule with the arguments put in, and its functions made bare."""
    if rule.is_Atom:
        return arguments[_ARGUMENTS.index(rule)] if rule.is_Symbol else rule
    parts = [_bare(part, arguments) for part in rule.args]
    if rule.is_Pow:
        return _power(*parts)
    if rule.is_Function and not isinstance(rule, _Call):
        return _call({"log": "ln"}.get(rule.func.__name__, rule.func.__name__))(*parts)
    return rule.func(*parts)


def _power(base: Any, exponent: Any) -> Any:  # noqa: ANN401
    if exponent.is_Integer and abs(exponent) <= _LARGEST_POWER:
        if base.is_Mul and base.args[0].is_Rational and bits(_fraction(base.args[0])) > _CONSTANT_BITS:
            raise _TooLargeError
        if base.is_Rational and bits(_fraction(base)) > _CONSTANT_BITS:
            raise _TooLargeError
        return base**exponent
    if exponent.is_Rational and exponent.q == 2 and abs(exponent.p) == 1:
        return _call("sqrt")(base) ** exponent.p
    return _call("power")(base, exponent)


def _fraction(number: Any) -> Fraction:  # noqa: ANN401
    return Fraction(int(number.p), int(number.q))


class _Names:
    """Writes a tree for SymPy and reads its answer, with a symbol for each part that it need not see."""

    def __init__(self, index: int) -> None:
        self.index = index
        self.parts: dict[Any, tuple[Node, ...]] = {}

    def name(self, text: str, *parts: Node) -> Any:  # noqa: ANN401
        symbol = sympy.Symbol(text)
        self.parts[symbol] = parts
        return symbol

    def variable(self, index: int) -> Any:  # noqa: ANN401
        return self.name(f"x{index}", Node("variable", index=index))

    def hidden(self, *parts: Node) -> Any:  # noqa: ANN401
        return self.name(f"c{len(self.parts)}", *parts)

    def write(self, node: Node) -> Any:  # noqa: ANN401
        if node.kind == "variable":
            return self.variable(node.index)
        if isinstance(node.value, Fraction) and bits(node.value) <= _CONSTANT_BITS:
            return sympy.Rational(node.value.numerator, node.value.denominator)
        if node.kind == "constant":
            return self.name(f"a{node.text}", node)
        # Arithmetic on short numbers is left to SymPy, which tidies it. So is the other variable.
        is_plain = node.kind in ("sum", "product", "power") and node.size <= _CONSTANT_BITS
        if self.index not in node.variables and not is_plain:
            return self.hidden(node)
        if node.kind == "cases":
            conditions, values = zip(*branches(node.args), strict=True)
            return _Cases(self.hidden(*conditions), *map(self.write, (*values, node.args[-1])))
        args = list(map(self.write, node.args))
        match node.kind:
            case "sum":
                return sympy.Add(*(a if op == "+" else -a for op, a in zip(node.ops, args, strict=True)))
            case "product":
                return sympy.Mul(*(a if op == "*" else 1 / a for op, a in zip(node.ops, args, strict=True)))
            case "power":
                is_natural = node.args[0].kind == "constant" and node.args[0].text == "e"
                return _call("exp")(args[1]) if is_natural else _power(*args)
        if node.text in ("min", "max"):
            return _Cases(self.hidden(*_leads(node)), *args)
        if node.text == "hypot":
            return _call("sqrt")(sympy.Add(*(side**2 for side in args)))
        return _call(node.text)(*args)

    def read(self, expression: Any) -> Node:  # noqa: ANN401
        if expression.is_Symbol:
            return self.parts[expression][0]
        if expression.is_Add:
            terms = [self.signed(term) for term in expression.as_ordered_terms()]
            return Node("sum", tuple(term for _, term in terms), tuple(sign for sign, _ in terms))
        if expression.is_Rational or expression.is_Mul or expression.is_Pow:
            sign, size = self.signed(expression)
            return size if sign == "+" else negated(size)
        if isinstance(expression, _Cases):
            *values, otherwise = map(self.read, expression.args[1:])
            pairs = zip(self.parts[expression.args[0]], values, strict=True)
            return Node("cases", (*(part for pair in pairs for part in pair), otherwise))
        if not isinstance(expression, _Call):
            return UNDEFINED  # A division by zero.
        args = tuple(map(self.read, expression.args))
        return (
            calls.power(*args) if expression.called == "power" else Node("call", args, text=expression.called)
        )

    def signed(self, term: Any) -> tuple[str, Node]:  # noqa: ANN401
        """A term as a sign and one fraction."""
        number, rest = term.as_coeff_Mul(rational=True)
        top, bottom = _written(abs(_fraction(number)))
        for factor in [] if rest == 1 else rest.as_ordered_factors():
            base, exponent = factor.args if factor.is_Pow else (factor, 1)
            part = self.read(base)
            raised = part if abs(exponent) == 1 else calls.power(part, calls.number(str(abs(exponent))))
            (top if exponent > 0 else bottom).append(raised)
        size = quotient(_product(top), _product(bottom)) if bottom else _product(top)
        return "-" if number < 0 else "+", size


def _written(number: Fraction) -> tuple[list[Node], list[Node]]:
    """The factors above and below the line. Tenths and hundredths were most likely typed as decimals."""
    if bits(number) > limits.PARTIAL_RESULT_BITS // 2:
        raise _TooLargeError
    places = decimal_places(number)
    if number.denominator % 5 == 0 and places and places <= _SHOWN_DECIMALS:
        digits = str(int(number * 10**places)).rjust(places + 1, "0")
        return [calls.number(f"{digits[:-places]}.{digits[-places:]}")], []
    top, bottom = ([] if part == 1 else [calls.number(str(part))] for part in number.as_integer_ratio())
    return top, bottom


def _product(factors: list[Node]) -> Node:
    return Node("product", tuple(factors), ("*",) * len(factors)) if factors[1:] else (*factors, ONE)[0]


def _leads(call: Node) -> list[Node]:
    """For each operand of min or max but the last, the condition that it beats all those after it."""
    relation, conditions = ("<=",) if call.text == "min" else (">=",), []
    for place, operand in enumerate(call.args[:-1], 1):
        rest = call.args[place:]
        rival = Node("call", rest, text=call.text) if rest[1:] else rest[0]
        conditions.append(Node("compare", (operand, rival), relation))
    return conditions
