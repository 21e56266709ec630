"""A Python function as the library calls it."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from nearquad._jvm import Reals, java, java_class, unmasked
from nearquad._process import interrupts

Function = Callable[[Any], Any]

# What math raises where NumPy gives inf or NaN.
NO_VALUE = (ArithmeticError, ValueError)

# NumPy's loops for long and for short arrays differ by a few roundings, far below this.
SAME = 1e-9

# So many of a batch's zeros are taken again, each alone.
_ZEROS_CHECKED = 3


class TurnsComplexError(Exception):
    """Ends a real attempt."""


class IsVectorError(Exception):
    """Ends an attempt at one integral, since f has several values at each point."""


class Sampler:
    """Gives f whole arrays for as long as it treats them point by point, and else single points.

    JPype takes longer to wrap a callback than an easy integral takes, so a sampler is used again.
    """

    def __init__(self) -> None:
        self.real = _proxy("UnaryOperator", self._real)
        """The callback for a real job."""
        self.parts = _proxy("Function", self._parts)
        """The callback for a complex one."""
        self._array = java_class("[D")
        self.serve(float)

    def serve(self, f: Function) -> None:
        self._f = f
        self._way = self._at_once
        self.failure: Exception | None = None
        """What f last raised at a point where it has no value. The library got NaN for it."""
        self.has_real_values = False
        """Whether f gave a real number for some float, though it may be complex at others."""

    def _real(self, points: Any) -> Any:
        values = self.at(points)
        if values.dtype.kind == "c":
            raise TurnsComplexError
        return self._array(np.ascontiguousarray(values, np.float64))

    def _parts(self, points: Any) -> Any:
        values = self.at(points)
        return jpype.JArray.of(np.array([values.real, values.imag], dtype=np.float64))

    def at(self, points: Any) -> NDArray[Any]:
        """Return the values at some points."""
        was_in_callback, interrupts.in_callback = interrupts.in_callback, True
        try:
            return self._way(np.asarray(points))
        finally:
            interrupts.in_callback = was_in_callback

    def _at_once(self, x: Reals) -> NDArray[Any]:
        try:
            values = unmasked(self._f(x.copy()))
            if values.shape == x.shape and values.dtype.kind in "biufc":
                if self._is_pointwise(x, values):
                    return values
                self._way = self._one_by_one
                return self._one_by_one(x)
            if values.ndim > 1 and values.shape[-1] == x.size and values.size != x.size:
                raise IsVectorError
        except (TurnsComplexError, IsVectorError):
            raise
        except Exception as refusal:
            return self._after(refusal, x)
        self._way = self._on_floats
        return self._on_floats(x)

    def _is_pointwise(self, x: Reals, values: NDArray[Any]) -> bool:
        """Return whether some points have the same values in another company and order.

        That shows a function such as x * norm(x), which means something else by an array. It also
        shows np.vectorize, which truncates a whole batch to the type of its first value.
        """
        size = x.size
        if size == 1:
            return True
        if values.dtype.kind in "iu":
            return False
        sizes = np.abs(values)
        # The outermost points may be so near to an end that they are all rounding.
        groups = [[size - 2, int(sizes[1:-1].argmax()) + 1, size // 3] if size > 4 else [size - 1]]
        if np.count_nonzero(values) < size:
            zeros = np.flatnonzero(sizes == 0).tolist()
            groups += [[k] for k in zeros[len(zeros) // 6 :: -(-len(zeros) // _ZEROS_CHECKED)]]
        for group in groups:
            again = unmasked(self._f(x.take(group))).tolist()
            for k, alone in zip(group, again, strict=True):
                value = values.item(k)
                if abs(alone - value) > SAME * abs(value) or (alone != alone) != (value != value):
                    return False
        return True

    def _one_by_one(self, x: Reals) -> NDArray[Any]:
        return self._each([x[k : k + 1].copy() for k in range(x.size)])

    def _on_floats(self, x: Reals) -> NDArray[Any]:
        return self._each(x.tolist())

    def _after(self, refusal: Exception, x: Reals) -> NDArray[Any]:
        """Try floats on a function that has raised for an array."""
        self._way = self._on_floats
        try:
            return self._on_floats(x)
        except (TypeError, AttributeError, IndexError):
            # If f takes no floats either, what it said of the array may have been its own word.
            if type(refusal) is TypeError or "truth value" in str(refusal):
                raise
        if isinstance(refusal, NO_VALUE):
            self._way = self._one_by_one
            with suppress(ValueError):
                return self._one_by_one(x)
        raise refusal

    def _each(self, points: list[Any]) -> NDArray[Any]:
        values: list[float | complex] = []
        for point in points:
            try:
                value = self._f(point)
            except NO_VALUE as failure:
                self.failure = failure
                values.append(np.nan)
            else:
                values.append(value if type(value) is float else _number(value))
                self.has_real_values |= type(values[-1]) is not complex
        return np.array(values)


def _number(value: Any) -> float | complex:
    """Return what a function gave for one point as a Python number."""
    if isinstance(value, float):
        return value
    if np.size(value) > 1:
        raise IsVectorError
    if np.size(value) != 1 or value is None or isinstance(value, str):
        raise ValueError(f"the function must give one number for a point, not {value!r}")
    value = unmasked(value).item()
    return complex(value) if getattr(value, "imag", 0) or type(value) is complex else float(value)


_idle: list[Sampler] = []


class sampling:
    """Lends a sampler of f for one job. If it is refused where f raised, that comes through."""

    __slots__ = ("_may_be_vector", "_quiet", "_sampler")

    def __init__(self, f: Function, name: str = "f", may_be_vector: bool = False) -> None:
        self._may_be_vector = may_be_vector
        if not callable(f):
            raise ValueError(f"{name} must be a formula or a function, not {type(f).__name__}")
        try:
            self._sampler = _idle.pop()
        except IndexError:
            self._sampler = Sampler()
        self._sampler.serve(f)
        # The library looks far out, where NumPy would warn of overflow. It names a NaN itself.
        self._quiet = np.errstate(all="ignore")

    def __enter__(self) -> Sampler:
        self._quiet.__enter__()
        return self._sampler

    def __exit__(self, kind: Any, thrown: BaseException | None, traceback: Any) -> None:
        self._quiet.__exit__(kind, thrown, traceback)
        failure = self._sampler.failure
        self._sampler.serve(float)
        _idle.append(self._sampler)
        if isinstance(thrown, TurnsComplexError):
            raise ValueError("a weight must be real") from None
        if isinstance(thrown, IsVectorError) and not self._may_be_vector:
            raise ValueError("the function must give one number for a point, not several") from None
        if failure is not None and isinstance(thrown, java().InvalidInputException):
            raise failure from None


def real_or_complex(sampler: Sampler, real: Function, complex_: Function) -> tuple[Any, bool]:
    """Hand f to a real job, or to a complex one once it gives such a value; say which it was."""
    try:
        return real(sampler.real), False
    except TurnsComplexError:
        pass
    return complex_(sampler.parts), True


def _proxy(interface: str, apply: Function) -> Any:
    kind = java_class("java.util.function." + interface)
    return kind @ jpype.JProxy(kind, dict={"apply": apply})
