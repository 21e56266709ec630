"""Hankel and Fourier transforms at many radii."""

import os
import warnings
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nearquad._errors import AccuracyWarning
from nearquad._formulas import break_points, formula_text, parsed
from nearquad._functions import real_or_complex, sampling
from nearquad._jvm import Reals, doubles, java, reals, text, tolerance, translated, unmasked
from nearquad._providers import library

_RTOL = 1e-10
TABLE_RTOL = 1e-4


@dataclass(frozen=True, eq=False)
class Spectrum:
    """A transform's values and estimated absolute errors, in the shape of its radii."""

    values: NDArray[Any]
    errors: Reals
    converged: NDArray[np.bool_]
    evaluations: int


def transform(
    wave: str,
    f: Any,
    r: ArrayLike,
    *,
    ends: Literal["zero", "extrapolate", "complete"] = "zero",
    points: Sequence[float] = (),
    rtol: float | None = None,
    atol: float = 0.0,
) -> Spectrum:
    """Return ∫ f(x) x^alpha e^(−cx) W(rx) dx from 0 to ∞, for a wave such as "bessel:nu=0,alpha=1".

    f and its points are as for integrate(), or f is a real table (x, y), whose x ascend or descend
    and whose rows with NaN are left out. Past its ends a table is zero, with what may be missing
    counted in the errors; or goes on as a power of x; or is complete. rtol is 1e-10 by default, and
    for a table 1e-4. y may hold many tables along its last axis, and the result then has its other
    axes first.
    """
    formula = formula_text(f)
    is_table = formula is None and not callable(f)
    if ends not in ("zero", "extrapolate", "complete") or (ends != "zero" and not is_table):
        raise ValueError("ends is for a table, and is 'zero', 'extrapolate' or 'complete'")
    shaped = reals(r, "r")
    if is_table and _is_stack(f):
        return _of_stack(wave, f, shaped, ends, TABLE_RTOL if rtol is None else rtol, atol, points)
    is_complex = False
    notes: list[str] = []
    with translated():
        job = _job(wave, (TABLE_RTOL if is_table else _RTOL) if rtol is None else rtol, atol)
        job = job.withBreakPoints(doubles(break_points(points), "points"))
        radii = doubles(shaped.ravel(), "r")
        if formula is not None:
            result = job.of(parsed(formula), radii)
        elif is_table:
            x, y, notes = table_rows(f)
            result = _of_table(job, x, y, ends, radii)
        else:
            with sampling(f) as sampler:
                result, is_complex = real_or_complex(
                    sampler,
                    lambda g: job.ofArrays(g, radii),
                    lambda g: job.ofComplexArrays(g, radii),
                )
                if sampler.failure is not None and np.isinf(result.errorEstimates()).any():
                    raise sampler.failure
    return _spectrum(result, shaped.shape, is_complex, notes)


def _is_stack(table: Any) -> bool:
    return isinstance(table, tuple | list) and len(table) == 2 and np.ndim(table[1]) > 1


def _of_stack(
    wave: str, table: Any, r: Reals, ends: str, rtol: float, atol: float, points: Sequence[float]
) -> Spectrum:
    """Transform each row of a table's y, on all cores. One that is refused spoils no other."""
    stack = reals(table[1], "a table's y")
    rows = stack.reshape(-1, stack.shape[-1])
    with translated():
        job = _job(wave, rtol, atol).withBreakPoints(doubles(break_points(points), "points"))
        radii = doubles(r.ravel(), "r")
    values, errors = np.full((len(rows), r.size), np.nan), np.full((len(rows), r.size), np.inf)
    converged = np.zeros(values.shape, dtype=bool)

    def take(k: int) -> list[str] | ValueError:
        try:
            with translated():
                x, y, notes = table_rows((table[0], rows[k]))
                one, complaints = _arrays(_of_table(job, x, y, ends, radii), (r.size,), False)
        except ValueError as refusal:
            return refusal
        values[k], errors[k], converged[k] = one.values, one.errors, one.converged
        return notes + complaints

    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        outcomes = list(pool.map(take, range(len(rows))))
    finally:
        pool.shutdown(cancel_futures=True)
    if outcomes and isinstance(outcomes[0], ValueError) and np.isnan(values).all():
        raise outcomes[0]
    faults = [k for k, outcome in enumerate(outcomes) if outcome]
    if faults:
        first = outcomes[faults[0]]
        why = str(first) if isinstance(first, ValueError) else "; ".join(first)
        count = f"{len(faults)} of {len(rows)} tables have a warning"
        warnings.warn(f"{count}; table {faults[0]}: {why}", AccuracyWarning, stacklevel=3)
    shape = stack.shape[:-1] + r.shape
    return Spectrum(
        values.reshape(shape), errors.reshape(shape), converged.reshape(shape), stack.size
    )


class Plan:
    """A transform at fixed radii, for many functions that are smooth on the scale of ln x.

    It is about ten times as fast as transform(): call it with f's values at its nodes, or with f.
    """

    def __init__(self, wave: str, r: ArrayLike, *, rtol: float = _RTOL, atol: float = 0.0) -> None:
        self._terms = wave, reals(r, "r").copy(), rtol, atol
        with translated():
            self._plan = _job(wave, rtol, atol).plan(doubles(self._terms[1].ravel(), "r"))
        self.nodes: Reals = np.array(self._plan.nodes())
        """The x at which f is needed, ascending."""
        self.nodes.flags.writeable = False

    def __call__(self, f: Any) -> Spectrum:
        with translated():
            formula = formula_text(f)
            if formula is not None:
                f = [parsed(formula).applyAsDouble(x) for x in self.nodes]
            elif callable(f):
                with sampling(f) as sampler:
                    f = sampler.at(self.nodes)
                    if sampler.failure is not None:
                        raise sampler.failure
            values = unmasked(f)
            is_complex = values.dtype.kind == "c"
            parts = (values.real, values.imag) if is_complex else (values,)
            result = self._plan.apply(*(doubles(part, "the values") for part in parts))
        return _spectrum(result, self._terms[1].shape, is_complex, [])

    def __reduce__(self) -> tuple[Any, ...]:
        return _plan, self._terms

    def __repr__(self) -> str:
        return str(self._plan)


def _plan(wave: str, r: Reals, rtol: float, atol: float) -> Plan:
    return Plan(wave, r, rtol=rtol, atol=atol)


def _job(wave: str, rtol: float, atol: float) -> Any:
    return library().transform(text(wave, "the wave")).to(tolerance(rtol, atol))


def table_rows(table: Any) -> tuple[Reals, Reals, list[str]]:
    """Return a table's columns with x ascending, and a note on any rows that were left out."""
    try:
        first, second = table
    except (TypeError, ValueError):
        raise ValueError("f must be a formula, a function, or a table as the pair (x, y)") from None
    x, y = reals(first, "a table's x"), reals(second, "a table's y")
    notes = []
    if x.ndim == 1 and x.shape == y.shape:
        missing = np.isnan(x) | np.isnan(y)
        if missing.any():
            notes = [f"left out {missing.sum()} rows with NaN, the first at {missing.argmax()}"]
            x, y = x[~missing], y[~missing]
        if x.size > 1 and x[0] > x[-1]:
            x, y = x[::-1], y[::-1]
    return x, y, notes


def _of_table(job: Any, x: Reals, y: Reals, ends: str, radii: Any) -> Any:
    columns = doubles(x, "a table's x"), doubles(y, "a table's y")
    if ends == "complete":
        return job.ofCompleteTable(*columns, radii)
    kinds = java().Transform.Ends
    return job.ofTable(*columns, kinds.POWER_LAW if ends == "extrapolate" else kinds.ZERO, radii)


def _arrays(result: Any, shape: tuple[int, ...], is_complex: bool) -> tuple[Spectrum, list[str]]:
    """Return a Java Spectrum as arrays, and what to warn of."""
    values = np.array(result.values())
    converged = np.ones(values.size, dtype=bool)
    complaints = [str(warning) for warning in result.warnings()]
    if not result.converged():
        converged[:] = [result.converged(i) for i in range(values.size)]
        complaints.insert(0, f"{np.sum(~converged)} of {values.size} radii did not converge")
    if is_complex:
        values = values + 1j * np.array(result.imaginaryParts())
    errors = np.array(result.errorEstimates()).reshape(shape)
    count = int(result.evaluations())
    return Spectrum(values.reshape(shape), errors, converged.reshape(shape), count), complaints


def _spectrum(result: Any, shape: tuple[int, ...], is_complex: bool, notes: list[str]) -> Spectrum:
    spectrum, complaints = _arrays(result, shape, is_complex)
    if notes or complaints:
        warnings.warn("; ".join(complaints + notes), AccuracyWarning, stacklevel=3)
    return spectrum
