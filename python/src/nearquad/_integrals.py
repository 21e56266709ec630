"""Integrals to a tolerance."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from nearquad._errors import AccuracyWarning
from nearquad._formulas import Point, break_points, formula_text, interval, parsed, point_text
from nearquad._functions import real_or_complex, sampling
from nearquad._jvm import doubles, tolerance, translated
from nearquad._providers import library
from nearquad._weights import Weight, java_weight

_RTOL = 1e-10
_PLAIN = (float, int)


@dataclass(frozen=True)
class Integral:
    """A value and its absolute error, which is a bound if it is proved and else an estimate."""

    value: float | complex
    error: float
    converged: bool
    proved: bool
    evaluations: int


def integrate(
    f: Any,
    a: Point | None = None,
    b: Point | None = None,
    *,
    weight: Weight | None = None,
    points: Sequence[float] = (),
    principal: Point | None = None,
    solver: str | None = None,
    rtol: float = _RTOL,
    atol: float = 0.0,
) -> Integral:
    """Integrate f from a to b, or against a weight.

    f is a formula in x, as text or from SymPy, or a real or complex function of an array or of one
    float. A function can only be sampled, so name its narrow peaks as points. The weight and its
    solver are as for rule(), with a and b as its range. With `principal`, f has a simple pole
    there, and the result is Cauchy's principal value.
    """
    if (a is None) != (b is None) or (a is None and weight is None):
        raise ValueError("give both ends a and b, or a weight")
    if principal is not None and weight is not None:
        raise ValueError("a principal value takes no weight; write that into f")
    if solver is not None and weight is None:
        raise ValueError("a solver is for the rules of a weight, and a plain integral has none")
    inner = [] if type(points) is tuple and not points else break_points(points)
    formula = formula_text(f)
    with translated():
        if weight is not None:
            with java_weight(weight, None if a is None else (a, b), solver) as source:
                terms = tolerance(rtol, atol), doubles(inner, "points")
                integral, complaint = _job(source, "integrate", formula or f, terms)
        elif principal is not None:
            pole = point_text(principal, "principal")
            where = interval((a, b), inner), pole, tolerance(rtol, atol)
            integral, complaint = _job(library(), "principalValue", formula or f, where)
        elif formula is None and _are_defaults(a, b, inner, rtol, atol):
            # Building an Interval and a Tolerance would take as long as an easy integral.
            integral, complaint = _job(library(), "integrate", f, (float(a), float(b)))  # type: ignore[arg-type]
        else:
            plain = interval((a, b), inner), tolerance(rtol, atol)
            integral, complaint = _job(library(), "integrate", formula or f, plain)
    if complaint:
        warnings.warn(complaint, AccuracyWarning, stacklevel=2)
    return integral


def _are_defaults(a: Any, b: Any, inner: list[float], rtol: Any, atol: Any) -> bool:
    are_plain = type(a) in _PLAIN and type(b) in _PLAIN and type(rtol) is type(atol) is float
    return are_plain and not inner and rtol == _RTOL and atol == 0


def _job(target: Any, method: str, f: Any, terms: tuple[Any, ...]) -> tuple[Integral, str]:
    """Call a method for a formula, or its twins for arrays; also return what to warn of."""
    if isinstance(f, str):
        result = getattr(target, method)(parsed(f), *terms)
        return _outcome(result, float(result.value()), bool(result.proved()))
    with sampling(f) as sampler:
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
        outcome = _outcome(result, value, False)
        if sampler.failure is not None and math.isinf(outcome[0].error):
            raise sampler.failure
        return outcome


def _outcome(result: Any, value: float | complex, is_proved: bool) -> tuple[Integral, str]:
    converged = bool(result.converged())
    error, evaluations = float(result.errorEstimate()), int(result.evaluations())
    integral = Integral(value, error, converged, is_proved, evaluations)
    return integral, "" if converged else _complaint(result)


def _complaint(result: Any) -> str:
    status = str(result.status()).lower()
    if status == "rounding":
        return "not converged: rounding is above the tolerance; for an integral near 0, set atol"
    return f"not converged: the integral is {status}; {result.caveat().orElse('')}"
