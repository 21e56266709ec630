"""Starts Java, and carries arrays and exceptions across."""

import threading
from functools import cache
from types import TracebackType
from typing import Any

import jpype
import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from nearquad._errors import AccuracyError
from nearquad._process import interrupts, refuse_fork, start
from nearquad._runtime import ADVICE, JAR, LEAST_JAVA, guest_options, java_library, java_options

Reals = NDArray[np.float64]

_starting = threading.Lock()


def java() -> Any:
    """Return the Java package io.github.nearquad, for all that this one does not wrap."""
    refuse_fork()
    return _package()


@cache
def _package() -> Any:
    with _starting:
        jpype.addClassPath(JAR)
        if not jpype.isJVMStarted():
            try:
                start(*guest_options(), *java_options(), library=java_library())
            except (jpype.JVMNotFoundException, OSError) as failure:
                raise RuntimeError(f"Java does not start ({failure}); {ADVICE}") from failure
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if float(version) < LEAST_JAVA:
        raise RuntimeError(f"Java {version} is too old; {ADVICE}")
    return jpype.JPackage("io").github.nearquad


@cache
def java_class(name: str) -> Any:
    java()
    return jpype.JClass(name)


class translated:
    """Surrounds every use of Java: it turns the library's exceptions into Python's."""

    __slots__ = ("_handler",)

    def __enter__(self) -> None:
        refuse_fork()
        # An earlier Ctrl-C may have left the thread's flag set.
        java_class("java.lang.Thread").interrupted()
        self._handler = interrupts.lend()

    def __exit__(
        self, kind: object, thrown: BaseException | None, traceback: TracebackType | None
    ) -> None:
        interrupts.take_back(self._handler)
        if thrown is None or not isinstance(thrown, jpype.JException):
            return
        if isinstance(thrown, java().InvalidInputException):
            raise ValueError(str(thrown.getMessage())) from None
        if isinstance(thrown, java().AccuracyException):
            raise AccuracyError(str(thrown.getMessage())) from None
        if isinstance(thrown, java_class("java.lang.OutOfMemoryError")):
            raise MemoryError("Java is out of memory; set JAVA_OPTS=-Xmx... first") from None


def unmasked(values: ArrayLike) -> NDArray[Any]:
    """Return values as a plain array, with NaN for those that are masked."""
    if type(values) is np.ndarray:
        return values
    if isinstance(values, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(values), np.nan, values.data)
    return np.asarray(values)


def reals(values: ArrayLike, name: str) -> Reals:
    """Return values as doubles, and drop no imaginary part on the way."""
    array = unmasked(values)
    if array.dtype.kind == "c":
        raise ValueError(f"{name} must be real")
    try:
        return array.astype(np.float64, order="C", copy=False)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be real numbers, not {values!r:.60}") from None


def real(value: Any, name: str) -> float:
    """Return one real number."""
    if type(value) is float:
        return value
    if value is None or isinstance(value, str) or np.size(value) != 1:
        raise ValueError(f"{name} must be a number, not {value!r:.60}")
    return float(reals(value, name).item())


def count(value: Any, name: str) -> int:
    """Return a whole number above 0 that Java can hold."""
    if not 0 < real(value, name) < 2**31 or value % 1:
        raise ValueError(f"{name} = {value} is out of range, or not a whole number")
    return int(value)


def text(value: Any, name: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} must be a string, not {value!r:.60}")
    return value


def doubles(values: ArrayLike, name: str) -> Any:
    """Return a list of numbers as a Java array."""
    array = reals(values, name)
    if array.ndim > 1:
        raise ValueError(f"{name} must have one dimension, not the shape {array.shape}")
    return java_class("[D")(array.reshape(-1))


class Outbox:
    """Makes Java arrays. JPype converts element by element, so a long one goes through a buffer."""

    # From this length on, that is quicker.
    _LONG = 1500

    def __init__(self) -> None:
        self._array = java_class("[D")
        self._ours = np.empty(0)
        self._theirs: Any = None

    def __call__(self, values: Reals) -> Any:
        if values.size < self._LONG:
            return self._array(values)
        if values.size > self._ours.size:
            self._ours = np.empty(values.size)
            order = java_class("java.nio.ByteOrder").nativeOrder()
            shared = jpype.nio.convertToDirectBuffer(self._ours.view(np.uint8))
            self._theirs = shared.order(order).asDoubleBuffer()
        self._ours[: values.size] = values
        array = self._array(values.size)
        self._theirs.get(0, array)
        return array


def java_list(items: list[Any]) -> Any:
    return java_class("java.util.ArrayList")(items)


def tolerance(rtol: Any, atol: Any) -> Any:
    return java_class("io.github.nearquad.Tolerance")(real(rtol, "rtol"), real(atol, "atol"))
