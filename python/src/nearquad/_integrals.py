"""Integrals to a tolerance."""

import math
import warnings
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nearquad._errors import AccuracyWarning
from nearquad._families import RTOL, Terms, antiderivative, integrate_family, is_many, is_table
from nearquad._formulas import Point, break_points, formula_text, interval, parsed, point_text
from nearquad._functions import IsVectorError, real_or_complex, sampling
from nearquad._jvm import count, doubles, real, tolerance, translated
from nearquad._providers import library
from nearquad._results import Integral
from nearquad._weights import Weight, java_weight

_PLAIN = (float, int)


def integrate(
    f: Any,
    a: Point | None = None,
    b: Point | None = None,
    *,
    weight: Weight | None = None,
    args: Any = (),
    params: Mapping[str, ArrayLike] | None = None,
    points: Sequence[float] = (),
    principal: Point | None = None,
    solver: str | None = None,
    rtol: float = RTOL,
    atol: float = 0.0,
    digits: int | None = None,
    prove: bool = False,
) -> Integral:
    """Integrate f from a to b, or against a weight.

    f is a formula in x, as text or from SymPy, or a real or complex function of an array or of one
    float. A function can only be sampled, so name its narrow peaks as points. The weight and its
    solver are as for rule(), with a and b as its range. With `principal`, f has a simple pole
    there, and the result is Cauchy's principal value.

    The ends, the `args` of f(x, *args) and the `params` that a formula, an end or a weight's name
    holds may be arrays. They broadcast to a family of integrals, each of which meets the tolerance
    by its own size. f may also give an array at each point, with x as its last axis; its shape
    then comes first in that of the result.

    f may be a table (x, y), which is integrated over its rows, by default to 1e-4.

    For a formula, `digits` takes the place of rtol, and the value and error are Decimals. With
    `prove`, a formula whose proof fails in double is taken again in extended precision, and a
    result that is still not proved comes with a warning.
    """
    if (prove or digits is not None) and formula_text(f, params or ()) is None:
        raise ValueError("digits and prove need f as a formula, since a function is only sampled")
    if not callable(f) and is_table(f):
        whole = antiderivative(
            f, a, b, weight=weight, rtol=None if rtol is RTOL else rtol, atol=atol
        )
        return whole.at(np.nanmax(np.where(np.isnan(f[1]), np.nan, f[0])))
    if (a is None) != (b is None) or (a is None and weight is None):
        raise ValueError("give both ends a and b, or a weight")
    if principal is not None and weight is not None:
        raise ValueError("a principal value takes no weight; write that into f")
    if solver is not None and weight is None:
        raise ValueError("a solver is for the rules of a weight, and a plain integral has none")
    given = args if isinstance(args, tuple) else (args,)
    has_plain_ends = type(a) in _PLAIN and type(b) in _PLAIN
    is_family = params is not None or (not has_plain_ends and (is_many(a) or is_many(b)))
    is_family = is_family or (len(given) > 0 and (not callable(f) or any(map(is_many, given))))
    terms = Terms(f, (a, b), weight, given, params or {}, points, solver, rtol, atol, prove)
    if digits is not None:
        if is_family or principal is not None or rtol is not RTOL:
            raise ValueError("digits are for one integral, with no params, principal or rtol")
        integral, complaint = _to_digits(terms, count(digits, "digits"))
    elif not is_family:
        try:
            integral, complaint = _single(terms, principal)
        except IsVectorError:
            is_family = True
    if is_family:
        if principal is not None:
            raise ValueError("a principal value is taken of one integral at a time")
        integral, complaint = integrate_family(terms)
    if complaint:
        warnings.warn(complaint, AccuracyWarning, stacklevel=2)
    return integral


def _to_digits(terms: Terms, digits: int) -> tuple[Integral, str]:
    """A formula's own breaks are found, so its points are not needed."""
    f, absolute = parsed(str(formula_text(terms.f))), real(terms.atol, "atol")
    with translated():
        if terms.weight is None:
            result = library().integrateToDigits(f, interval(terms.ends, []), digits, absolute)
        else:
            with java_weight(terms.weight, terms.range, terms.solver) as source:
                result = source.integrateToDigits(f, digits, absolute)
    value, error = Decimal(str(result.value())), Decimal(str(result.errorEstimate()))
    converged, proved = bool(result.converged()), bool(result.proved())
    integral = Integral(value, error, converged, proved, int(result.evaluations()))
    if str(result.status()) == "ROUNDING":
        return integral, f"not converged: the integral is 0 to within {error}; atol accepts that"
    return integral, _complaint(result, integral, terms.prove)


def _single(terms: Terms, principal: Point | None) -> tuple[Integral, str]:
    f, (a, b), weight, args, _, points, solver, rtol, atol, prove = terms
    inner = [] if type(points) is tuple and not points else break_points(points)
    formula = formula_text(f)
    f = formula if formula is not None else f if not args else lambda x: terms.f(x, *args)
    method = "prove" if prove else "integrate"
    with translated():
        if weight is not None:
            with java_weight(weight, terms.range, solver) as source:
                rest = (tolerance(rtol, atol), doubles(inner, "points"))
                return _job(source, method, f, rest, prove)
        if principal is not None:
            where = (
                interval((a, b), inner),
                point_text(principal, "principal"),
                tolerance(rtol, atol),
            )
            return _job(library(), "principalValue", f, where, prove)
        if formula is None and _are_defaults(a, b, inner, rtol, atol):
            # Building an Interval and a Tolerance would take as long as an easy integral.
            return _job(library(), "integrate", f, (float(a), float(b)))
        return _job(library(), method, f, (interval((a, b), inner), tolerance(rtol, atol)), prove)


def _are_defaults(a: Any, b: Any, inner: list[float], rtol: Any, atol: Any) -> bool:
    are_plain = type(a) in _PLAIN and type(b) in _PLAIN and type(rtol) is type(atol) is float
    return are_plain and not inner and rtol == RTOL and atol == 0


def _job(
    target: Any, method: str, f: Any, terms: tuple[Any, ...], prove: bool = False
) -> tuple[Integral, str]:
    """Call a method for a formula, or its twins for arrays; also return what to warn of."""
    if isinstance(f, str):
        result = getattr(target, method)(parsed(f), *terms)
        return _outcome(result, float(result.value()), bool(result.proved()), prove)
    with sampling(f, may_be_vector=True) as sampler:
        result, is_complex = real_or_complex(
            sampler,
            lambda g: getattr(target, method + "Arrays")(g, *terms),
            lambda g: getattr(target, method + "ComplexArrays")(g, *terms),
        )
        value = result.value()
        value = complex(value.real(), value.imaginary()) if is_complex else float(value)
        # A power of a float turns complex where rounding makes its base negative.
        if is_complex and value.imag == 0 and sampler.has_real_values:
            value = value.real
        outcome = _outcome(result, value, False, False)
        if sampler.failure is not None and math.isinf(outcome[0].error):
            raise sampler.failure
        return outcome


def _outcome(
    result: Any, value: float | complex, is_proved: bool, prove: bool
) -> tuple[Integral, str]:
    converged = bool(result.converged())
    error, evaluations = float(result.errorEstimate()), int(result.evaluations())
    integral = Integral(value, error, converged, is_proved, evaluations)
    return integral, _complaint(result, integral, prove)


def _complaint(result: Any, integral: Integral, prove: bool) -> str:
    if integral.proved or (integral.converged and not prove):
        return ""
    if integral.converged:
        return f"not proved: the error is only estimated, since {result.caveat().orElse('')}"
    status = str(result.status()).lower()
    if status == "rounding":
        return (
            "not converged: rounding is above the tolerance; for an integral near 0, set atol,"
            " or give a formula and digits=15 if it is small but not 0"
        )
    return f"not converged: the integral is {status}; {result.caveat().orElse('')}"
