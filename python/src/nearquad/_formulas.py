"""Formulas and intervals, from text, numbers or SymPy, which is never imported."""

import warnings
from collections.abc import Container, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nearquad._errors import AccuracyWarning
from nearquad._jvm import doubles, java, real, reals

Point = Any
"""A number, or a constant formula such as "pi/2", as text or from SymPy."""

_CONSTANTS = {
    "Pi": "pi",
    "Exp1": "e",
    "Infinity": "inf",
    "NegativeInfinity": "-inf",
    "BooleanTrue": "1",
    "BooleanFalse": "0",
}
_OPERATORS = {
    "Add": "+",
    "Mul": "*",
    "And": "*",
    "Pow": "^",
    "StrictLessThan": "<",
    "LessThan": "<=",
    "StrictGreaterThan": ">",
    "GreaterThan": ">=",
}
_FUNCTIONS = {
    "Abs": "abs",
    "Min": "min",
    "Max": "max",
    "Or": "max",
    "ceiling": "ceil",
    "loggamma": "lgamma",
}

# A constant such as Euler's gamma has no name in a formula, and gets more digits than any result.
_DIGITS = 1100


def _is_sympy(value: object) -> bool:
    return hasattr(value, "free_symbols") and hasattr(value, "args")


def formula_text(value: Any, names: Container[str] = ()) -> str | None:
    """Return the text of a formula, in which some names are parameters; else None."""
    if isinstance(value, str):
        return value
    if not _is_sympy(value):
        return None
    if type(value).__name__ == "Lambda":
        value = value.expr
    free = sorted(str(symbol) for symbol in value.free_symbols if str(symbol) not in names)
    if len(free) > 1:
        raise ValueError(f"a formula has one variable, not {', '.join(free)}; name the params")
    letter = next(each for each in "xtuvwyzabcdfgh" if each not in names)
    spelling = {
        symbol: letter if str(symbol) in free else str(symbol) for symbol in value.free_symbols
    }
    return _spelt(value.as_expr() if getattr(value, "is_Poly", False) else value, spelling)


def _spelt(node: Any, spelling: dict[Any, str]) -> str:
    kind = type(node).__name__
    if node.is_Symbol:
        return spelling[node]
    if kind in _CONSTANTS:
        return _CONSTANTS[kind]
    if kind == "ImaginaryUnit":
        raise ValueError("a formula is real; for a complex one, pass sympy.lambdify(x, formula)")
    if node.is_Rational or node.is_Float:
        # A Float that came from a double is the decimal that this prints as.
        return f"({float(node)!r})" if node.is_Float and node._prec <= 53 else f"({node})"
    if node.is_NumberSymbol:
        return str(node.evalf(_DIGITS))
    if kind == "Piecewise":
        rest = "(0/0)"
        for value, condition in reversed(node.args):
            holds = _spelt(condition, spelling)
            rest = (
                _spelt(value, spelling)
                if holds == "1"
                else f"if({holds},{_spelt(value, spelling)},{rest})"
            )
        return rest
    parts = [_spelt(part, spelling) for part in node.args]
    if kind in _OPERATORS:
        return "(" + _OPERATORS[kind].join(parts) + ")"
    if kind == "Heaviside":
        return f"({parts[0]}>0)"
    if kind in ("Min", "Max", "Or"):
        nested = parts[0]
        for part in parts[1:]:
            nested = f"{_FUNCTIONS[kind]}({nested},{part})"
        return nested
    if not node.is_Function:
        raise ValueError(f"a formula cannot hold SymPy's {kind}")
    return f"{_FUNCTIONS.get(kind, kind)}({','.join(parts)})"


def parsed(text: str) -> Any:
    """Return the Java Formula, with a warning of what may have been meant otherwise."""
    formula = java().Formula.parse(text)
    notes = formula.warnings()
    if not notes.isEmpty():
        warnings.warn("; ".join(map(str, notes)), AccuracyWarning, stacklevel=4)
    return formula


def point_text(point: Point, name: str, names: Container[str] = ()) -> str:
    """Return a point as a constant formula."""
    spelt = formula_text(point, names)
    return repr(real(point, name)) if spelt is None else spelt


def break_points(points: ArrayLike) -> list[float]:
    """Return break points in ascending order, each once."""
    array = reals(points, "points")
    if array.ndim != 1:
        raise ValueError(
            f"points must be a list of numbers, as in points=[0.5], not {points!r:.60}"
        )
    return sorted(set(array.tolist()))


def interval(ends: Sequence[Point], inner: Sequence[float] = ()) -> Any:
    """Return the Java Interval through some points, with break points that ascend."""
    if isinstance(ends, str) or not isinstance(ends, Sequence | np.ndarray):
        raise ValueError(f"a range is a pair of ends, as in (0, 1), not {ends!r:.60}")
    if all(formula_text(end) is None for end in ends):
        whole = java().Interval.of(doubles([real(end, "an end") for end in ends], "the ends"))
    else:
        whole = java().Interval.parse(",".join(point_text(end, "an end") for end in ends))
    between = [x for x in inner if x not in (whole.lower(), whole.upper())]
    if not between:
        return whole
    descends = interval([ends[0], ends[0]]).lower() > whole.lower()
    return interval([ends[0], *(between[::-1] if descends else between), ends[-1]])
