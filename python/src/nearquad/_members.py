"""The Python functions of a family as the library calls them."""

import math
from collections.abc import Sequence
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from nearquad._functions import NO_VALUE, SAME, Function, TurnsComplexError
from nearquad._jvm import Outbox, Reals, java_class, unmasked
from nearquad._process import interrupts

Indices = NDArray[np.intp]

# So many calls are checked against single elements, which shows a function that mixes them.
_CHECKED_CALLS = 3

# A vector function is asked for at most so many numbers at once, and so many of them are kept.
_MOST_NUMBERS = 2**22


class Members:
    """f(x, *args) for each member: an element of the broadcast args, and of f's own shape.

    f gets arrays that broadcast. If it cannot take those, it gets flat arrays, and else floats.
    """

    def __init__(
        self, f: Function, args: Sequence[Any], shape: tuple[int, ...], own: tuple[int, ...]
    ) -> None:
        self._f: Any = f
        self._varies = [isinstance(arg, np.ndarray) and arg.ndim > 0 for arg in args]
        self._args = [
            np.broadcast_to(arg, shape).ravel() if varies else arg
            for arg, varies in zip(args, self._varies, strict=True)
        ]
        self._count, self._own = math.prod(shape), own
        self._ways = [self._broadcast, self._flat, self._floats]
        self._checks = _CHECKED_CALLS
        self._kept: dict[bytes, NDArray[Any]] = {}
        self._array = Outbox()
        self.is_complex = False
        self.failure: Exception | None = None
        """What f last raised at a point where it has no value."""

    def proxy(self) -> Any:
        kind = java_class("io.github.nearquad.Functions")
        is_complex, is_one = self.is_complex, not any(self._varies) and not self._own
        methods = {
            "at": lambda members, x: self._for_java(self._at, members, x),
            "onGrid": lambda members, x: self._for_java(self._on_grid, members, x),
            "isComplex": lambda: is_complex,
            "areAllTheSame": lambda: is_one,
        }
        return kind @ jpype.JProxy(kind, dict=methods)

    def _for_java(self, way: Any, members: Any, x: Any) -> Any:
        was_in_callback, interrupts.in_callback = interrupts.in_callback, True
        try:
            values = way(np.asarray(members).astype(np.intp), np.asarray(x))
        finally:
            interrupts.in_callback = was_in_callback
        if values.dtype.kind == "c" and not self.is_complex:
            raise TurnsComplexError
        flat = np.ascontiguousarray(values, complex if self.is_complex else float).reshape(-1)
        return self._array(flat.view(float))

    def _at(self, members: Indices, x: Reals) -> NDArray[Any]:
        if not self._own:
            return self._values(members, x)
        rows, elements = np.divmod(members, self._count)
        step = max(1, _MOST_NUMBERS // math.prod(self._own))
        parts = []
        for start in range(0, x.size, step):
            some = slice(start, start + step)
            values = self._values(elements[some], x[some])
            parts.append(values[rows[some], np.arange(values.shape[1])])
        return np.concatenate(parts)

    def _on_grid(self, members: Indices, x: Reals) -> NDArray[Any]:
        if not self._own:
            return self._values(members[:, None], x)
        rows, elements = np.divmod(members, self._count)
        if any(self._varies):
            distinct, places = np.unique(elements, return_inverse=True)
            return self._values(distinct[:, None], x)[rows, places]
        # Each group of members starts from the same points.
        key = x.tobytes()
        if key not in self._kept:
            if sum(each.size for each in self._kept.values()) > _MOST_NUMBERS:
                self._kept.clear()
            self._kept[key] = self._values(np.zeros(x.size, np.intp), x)
        return self._kept[key][rows]

    def _values(self, elements: Indices, x: Reals) -> NDArray[Any]:
        """Return the values in the shape that both broadcast to, after an axis for f's own."""
        shape = x.shape if elements.ndim == 1 else (elements.size, x.size)
        while len(self._ways) > 1:
            try:
                values = self._ways[0](elements, x, shape)
                # np.vectorize truncates a batch whose first value is a whole number.
                if values.dtype.kind in "bfc" and self._is_pointwise(elements, x, values):
                    return values
            except Exception:  # floats will show whether the function itself is at fault
                pass
            self._ways.pop(0)
        return self._floats(elements, x, shape)

    def _called(self, elements: Indices, x: Reals, shape: tuple[int, ...]) -> NDArray[Any]:
        pairs = zip(self._args, self._varies, strict=True)
        values = unmasked(self._f(x, *(arg[elements] if varies else arg for arg, varies in pairs)))
        if values.ndim != len(self._own) + len(shape) and (self._own or values.shape != x.shape):
            raise ValueError("the values do not have the shape of the points")
        if values.shape != self._own + shape:
            values = np.broadcast_to(values, self._own + shape)
        return values.reshape(self._front() + shape)

    def _front(self) -> tuple[int, ...]:
        return (math.prod(self._own),) if self._own else ()

    def _broadcast(self, elements: Indices, x: Reals, shape: tuple[int, ...]) -> NDArray[Any]:
        return self._called(elements, x.reshape((1,) * (len(shape) - 1) + (-1,)).copy(), shape)

    def _flat(self, elements: Indices, x: Reals, shape: tuple[int, ...]) -> NDArray[Any]:
        flat: list[Any] = [np.broadcast_to(each, shape).flatten() for each in (elements, x)]
        return self._called(flat[0], flat[1], flat[1].shape).reshape(self._front() + shape)

    def _floats(self, elements: Indices, x: Reals, shape: tuple[int, ...]) -> NDArray[Any]:
        chosen, points = (np.broadcast_to(each, shape).ravel() for each in (elements, x))
        columns = [
            arg[chosen].tolist() if varies else [arg] * points.size
            for arg, varies in zip(self._args, self._varies, strict=True)
        ]
        values = []
        for point, *args in zip(points.tolist(), *columns, strict=True):
            try:
                values.append(self._f(point, *args))
            except NO_VALUE as failure:
                self.failure = failure
                values.append(np.full(self._own, np.nan) if self._own else np.nan)
        try:
            table = np.array(values)
            table = table if table.dtype.kind in "biufc" else np.array([*map(float, values)])
            return table.reshape(points.size, -1).T.reshape(self._front() + shape)
        except (TypeError, ValueError):
            raise ValueError("the function must give numbers of one shape at every point") from None

    def _is_pointwise(self, elements: Indices, x: Reals, values: NDArray[Any]) -> bool:
        """Return whether the largest value away from the ends is the same in other company."""
        shape = values.shape[len(self._front()) :]
        if self._checks == 0 or shape[-1] < 3:
            return True
        inner = values[..., 1:-1]
        place = np.unravel_index(np.abs(inner).argmax(), inner.shape)
        index = (*place[len(self._front()) : -1], place[-1] + 1)
        element, point = (np.broadcast_to(each, shape)[index] for each in (elements, x))
        again = self._flat(np.array([element]), np.array([point]), (1,))
        alone, value = again[place[: len(self._front())]].item(), inner[place].item()
        is_same = not abs(alone - value) > SAME * abs(value)
        self._checks -= is_same
        return is_same
