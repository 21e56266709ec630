"""Gauss rules, recurrences and orthonormal polynomials."""

import warnings
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nearquad._errors import AccuracyWarning
from nearquad._formulas import Point
from nearquad._jvm import Reals, count, java, java_class, real, reals, translated
from nearquad._weights import Weight, java_weight

_KINDS = ("gauss", "radau", "lobatto", "kronrod", "anti-gauss")


class Rule(NamedTuple):
    """Ascending nodes and their weights: floats, or Decimals if digits were asked for."""

    nodes: NDArray[Any]
    weights: NDArray[Any]


class Recurrence(NamedTuple):
    """The monic polynomials obey p[k+1] = (x − alpha[k]) p[k] − beta[k] p[k−1].

    beta[0] is the mass of the weight.
    """

    alpha: NDArray[Any]
    beta: NDArray[Any]


def rule(
    weight: Weight,
    n: int,
    *,
    on: Sequence[Point] | None = None,
    kernel: bool = False,
    kind: Literal["gauss", "radau", "lobatto", "kronrod", "anti-gauss"] = "gauss",
    fixed: Any = None,
    solver: str | None = None,
    digits: int | None = None,
) -> Rule:
    """Return an n-point rule of a weight; Kronrod's extension of it has 2n + 1 nodes.

    The weight is a name such as "jacobi:alpha=0.5,beta=2", a frozen distribution of scipy.stats,
    Samples or Moments; or a formula or a function with its range as `on`, which cuts any other. One
    that changes sign, such as "laguerre-bessel", has its base added; kernel=True gives the signed
    rule of 2n nodes that integrates against it alone.

    Radau's rule needs its one `fixed` node. Lobatto's has the ends of the range, or a `fixed` pair.
    With `digits`, the arrays hold Decimals with that many right digits.
    """
    size = count(n, "n")
    with translated(), java_weight(weight, on, solver, size) as source:
        source = source if digits is None else source.precise(count(digits, "digits"))
        scheme = _scheme(kind, fixed)
        if kernel and kind == "gauss" and digits is None:
            result = source.kernelRule(size)  # this one is kept from call to call
        else:
            result = source.kernelRule(size, scheme) if kernel else source.rule(size, scheme)
        if digits is not None:
            return Rule(_decimals(result.nodes()), _decimals(result.weights()))
    weights = np.array(result.weights())
    if not np.isfinite(weights).all():
        warnings.warn("some weights are out of a float's range", AccuracyWarning, stacklevel=2)
    return Rule(np.array(result.nodes()), weights)


def recurrence(
    weight: Weight,
    n: int,
    *,
    on: Sequence[Point] | None = None,
    solver: str | None = None,
    digits: int | None = None,
) -> Recurrence:
    """Return the first n recurrence coefficients of a weight, which is as for rule()."""
    size = count(n, "n")
    with translated(), java_weight(weight, on, solver, size) as source:
        if digits is not None:
            exact = source.precise(count(digits, "digits")).recurrence(size)
            return Recurrence(_decimals(exact.alpha()), _decimals(exact.beta()))
        pairs = source.recurrence(size)
    beta = np.array([pairs.beta(k) for k in range(size)])
    if not 0 < beta[0] < np.inf:
        warnings.warn("the mass is out of a float's range", AccuracyWarning, stacklevel=2)
    return Recurrence(np.array([pairs.alpha(k) for k in range(size)]), beta)


def polynomials(
    weight: Weight,
    n: int,
    x: ArrayLike,
    *,
    on: Sequence[Point] | None = None,
    solver: str | None = None,
) -> Reals:
    """Return the orthonormal polynomials of degree 0 to n − 1 at x, along a new last axis."""
    size, points = count(n, "n"), reals(x, "x")
    values = np.empty((points.size, size))
    with translated(), java_weight(weight, on, solver, size) as source:
        orthonormal = source.recurrence(size).orthonormal
        for row, point in zip(values, points.ravel().tolist(), strict=True):
            row[:] = np.asarray(orthonormal(point))
    return values.reshape(*points.shape, size)


def _scheme(kind: str, fixed: Any) -> Any:
    if not isinstance(kind, str) or kind not in _KINDS:
        raise ValueError(f"unknown kind of rule {kind!r}; known: {', '.join(_KINDS)}")
    nodes = [] if fixed is None else [_exact(x) for x in np.ravel(np.array(fixed, dtype=object))]
    schemes = java().Scheme
    if kind == "radau" and len(nodes) == 1:
        return schemes.radau(*nodes)
    if kind == "lobatto" and len(nodes) in (0, 2):
        return schemes.lobatto(*nodes)
    if nodes or kind == "radau":
        raise ValueError("fixed is one node, which kind='radau' needs, or two for kind='lobatto'")
    return {"gauss": schemes.gauss, "kronrod": schemes.kronrod}.get(kind, schemes.antiGauss)()


def _exact(node: Any) -> Any:
    """Return a node as the decimal that it prints as."""
    decimal = node if isinstance(node, Decimal) else Decimal(repr(real(node, "a fixed node")))
    if not decimal.is_finite():
        raise ValueError(f"a fixed node must be finite, not {node}")
    return java_class("java.math.BigDecimal")(str(decimal))


def _decimals(values: Any) -> NDArray[Any]:
    return np.array([Decimal(str(value)) for value in values], dtype=object)
