"""Everything that can be given as a weight."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nearquad._errors import AccuracyError
from nearquad._formulas import Point, formula_text, interval, parsed
from nearquad._functions import sampling
from nearquad._jvm import doubles, java, java_list, reals, text
from nearquad._providers import library

Weight = Any
"""A name, a formula, a function, Samples, Moments, or a distribution of scipy.stats."""

# A density is sampled most finely about these quantiles, wherever its mass may lie.
_QUANTILES = (0.001, 0.5, 0.999)

# The most points of a discrete distribution on each side of its median.
_MOST_POINTS = 2**20

# The masses of a discrete distribution add up to 1 within this, unless some have been missed.
_MASS_ERROR = 1e-9

# A point with a smaller mass times p², as a logarithm, cannot change a coefficient by its rounding.
_LOG_NEGLIGIBLE = -45


@dataclass(frozen=True, eq=False)
class Samples:
    """Point masses as a weight, each 1 by default. n goes up to the number of distinct values."""

    values: ArrayLike
    masses: ArrayLike | None = None


@dataclass(frozen=True, eq=False)
class Moments:
    """The weight whose integrals of 1, x, x², … are these.

    An int, a Fraction or a string such as "1/3" is exact. A float, a Decimal or any other string is
    good to its last digit, which limits n.
    """

    values: Sequence[Any]


@contextmanager
def java_weight(
    weight: Weight, on: Sequence[Point] | None, solver: str | None, n: int = 0
) -> Iterator[Any]:
    """Lend the Java Weight for one job, which needs n coefficient pairs."""
    density = getattr(weight, "pdf", None) if _is_continuous(weight) else weight
    if callable(density) and formula_text(weight) is None and not hasattr(density, "pmf"):
        if on is None and density is weight:
            raise ValueError("a function as the weight needs its range")
        where = interval(on) if on is not None and density is weight else _support(weight, on)
        with sampling(density, "the weight") as sampler:
            yield solved(library().weightOfArrays(sampler.real, where), solver)
    else:
        yield solved(_fixed(weight, on, n), solver)


def solved(weight: Any, solver: str | None) -> Any:
    return weight if solver is None else weight.withSolver(text(solver, "solver"))


def _fixed(weight: Weight, on: Sequence[Point] | None, n: int) -> Any:
    formula = formula_text(weight)
    if formula is not None and (formula is not weight or (on is not None and not is_name(weight))):
        if on is None:
            raise ValueError("a formula as the weight needs its range")
        return library().weight(parsed(formula), interval(on))
    if formula is not None:
        whole = library().weight(formula)
    elif isinstance(weight, Samples):
        whole = _of_samples(weight.values, weight.masses)
    elif isinstance(weight, Moments):
        if isinstance(weight.values, str) or not np.iterable(weight.values):
            raise ValueError("moments are a list of numbers")
        whole = library().weightOfMoments(java_list([str(each) for each in weight.values]))
    elif hasattr(weight, "pmf"):
        whole = _of_discrete(weight, n)
    else:
        raise ValueError(
            "a weight is a name, a formula, a function, a distribution, Samples(values) or"
            f" Moments(values), not {type(weight).__name__}"
        )
    return whole if on is None else whole.on(interval(on))


def is_name(weight: str) -> bool:
    names = (str(family.name()) for family in library().weightFunctions())
    return ":" in weight or weight.strip().lower() in names


def _of_samples(values: ArrayLike, masses: ArrayLike | None) -> Any:
    x = doubles(values, "the samples")
    samples = java().Samples
    return library().weight(
        samples.of(x) if masses is None else samples.of(x, doubles(masses, "their masses"))
    )


def _quantiles(distribution: Any, levels: Sequence[float]) -> list[float]:
    inverse = getattr(distribution, "ppf", None) or distribution.icdf
    try:
        points = reals(inverse(np.array(levels)), "a distribution's quantiles")
    except (TypeError, ValueError):
        points = np.array(np.nan)
    if points.shape != (len(levels),) or not np.isfinite(points).all():
        raise ValueError("a distribution needs one valid value for each of its parameters")
    return list(points.tolist())


def _is_continuous(weight: Weight) -> bool:
    if not (hasattr(weight, "pdf") and hasattr(weight, "support")):
        return False
    # SciPy's newer distributions have both functions.
    return not hasattr(weight, "pmf") or weight.pmf(_quantiles(weight, [0.5])[0]) == 0


def _support(distribution: Any, on: Sequence[Point] | None) -> Any:
    inner = _quantiles(distribution, _QUANTILES)
    lower, upper = map(float, distribution.support())
    if on is not None:
        cut = interval(on)
        if interval([on[0], on[0]]).lower() > cut.lower():
            raise ValueError(f"the range of a weight must ascend, not run from {cut}")
        if not max(lower, cut.lower()) < min(upper, cut.upper()):
            raise ValueError(f"{cut} lies outside the distribution's support, {lower} to {upper}")
        lower, upper = max(lower, cut.lower()), min(upper, cut.upper())
    # A quantile next to an end, where the density may be singular, would only be in the way.
    margin = _QUANTILES[0] * (inner[-1] - inner[0])
    inside = {x for x in inner if lower + margin < x < upper - margin}
    return interval([lower, upper], sorted(inside))


def _of_discrete(distribution: Any, n: int) -> Any:
    """Take every point whose mass does not underflow, unless the polynomials need more."""
    if hasattr(distribution, "xk"):
        return _of_samples(distribution.xk, distribution.pk)
    median, reach = _quantiles(distribution, [0.5])[0], 16
    while distribution.pmf(median - reach) > 0 or distribution.pmf(median + reach) > 0:
        reach *= 2
        if reach > _MOST_POINTS:
            raise AccuracyError("the distribution has over a million points that may matter")
    x = median + np.arange(-reach, reach + 1.0)
    masses = reals(distribution.pmf(x), "a distribution's masses")
    if not abs(masses.sum() - 1) < _MASS_ERROR:
        raise ValueError("the distribution's masses are not on whole steps; give it as Samples")
    x, masses = x[masses > 0], masses[masses > 0]
    weight = _of_samples(x, masses)
    for k, end in zip((0, -1), distribution.support(), strict=True):
        if n and x[k] != end:
            largest = np.abs(weight.recurrence(n).orthonormal(x[k])).max()
            if math.log(masses[k]) + 2 * math.log(largest) > _LOG_NEGLIGIBLE:
                raise AccuracyError(f"the masses underflow past {x[k]:g}, where they still matter")
    return weight
