"""Many integrals at once, and antiderivatives."""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nearquad._errors import AccuracyWarning
from nearquad._formulas import Point, break_points, formula_text, point_text
from nearquad._functions import NO_VALUE, TurnsComplexError
from nearquad._jvm import doubles, reals, text, tolerance, translated
from nearquad._members import Members
from nearquad._providers import library
from nearquad._results import Integral
from nearquad._transforms import TABLE_RTOL, table_rows
from nearquad._weights import Weight, is_name, java_weight, solved

RTOL = 1e-10

# An array of ends becomes a parameter of such a name.
_END = "nearquad_end{}"


def is_many(value: Any) -> bool:
    """Return whether a value is an array, and not one number or some other object."""
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


class Terms(NamedTuple):
    """All that an integral or a family is made of; see integrate()."""

    f: Any
    ends: tuple[Any, Any]
    weight: Weight | None
    args: tuple[Any, ...]
    params: Mapping[str, ArrayLike]
    points: Sequence[float]
    solver: str | None
    rtol: float
    atol: float
    prove: bool = False

    @property
    def range(self) -> tuple[Point | None, Point | None] | None:
        return None if self.ends[0] is None else self.ends


class _Family:
    """The members of some terms, in the shape that their arrays broadcast to."""

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        if not isinstance(terms.params, Mapping):
            raise ValueError(f"params is a dict of names and values, not {terms.params!r:.60}")
        self._columns = {
            str(name): reals(values, f"the parameter {name}")
            for name, values in terms.params.items()
        }
        self._formula = formula_text(terms.f, self._columns)
        if self._formula is not None and terms.args:
            raise ValueError("args are for a function; give a formula's values as params={...}")
        if self._formula is None and not callable(terms.f):
            raise ValueError(f"f must be a formula or a function, not {type(terms.f).__name__}")
        self._range = [self._end(k, end) for k, end in enumerate(terms.ends) if end is not None]
        self._args = [np.asarray(arg) if is_many(arg) else arg for arg in terms.args]
        shapes = [arg.shape for arg in self._args if is_many(arg)]
        shapes += [column.shape for column in self._columns.values()]
        try:
            self._outer = np.broadcast_shapes(*shapes)
        except ValueError:
            raise ValueError(f"the ends, args and params do not broadcast: {shapes}") from None
        self._own = () if self._formula is not None else self._shape_of_values()
        self.shape = self._own + self._outer
        self.members = Members(terms.f, self._args, self._outer, self._own)

    def _end(self, k: int, end: Point) -> str:
        if not is_many(end):
            return point_text(end, "an end", self._columns)
        self._columns[_END.format(k)] = reals(end, "an end")
        return _END.format(k)

    def _shape_of_values(self) -> tuple[int, ...]:
        """Ask f at one inner point, or at an array of them if it takes nothing else."""
        if math.prod(self._outer) == 0:
            return ()
        args = [arg.flat[0] if is_many(arg) else arg for arg in self._args]
        x = self._inner_point()
        with np.errstate(all="ignore"):
            try:
                return tuple(np.shape(self._terms.f(x, *args)))
            except NO_VALUE:
                return ()
            except Exception:
                return tuple(np.shape(self._terms.f(np.full(2, x), *args))[:-1])

    def _inner_point(self) -> float:
        ends = [np.ravel(end)[0] if is_many(end) else end for end in self._terms.ends]
        a, b = (end if isinstance(end, int | float | np.number) else np.inf for end in ends)
        if math.isfinite(a + b):
            return float(a + 0.37 * (b - a))
        if math.isfinite(a) or math.isfinite(b):
            return float(a + math.copysign(0.37, b) if math.isfinite(a) else b - 0.37)
        return 0.37

    @contextmanager
    def java(self) -> Iterator[Any]:
        """Lend the Java Family."""
        terms, weight, formula = self._terms, self._terms.weight, self._formula
        factor = None if weight is None else formula_text(weight, self._columns)
        is_named = (
            factor is not None and factor is weight and (not self._range or is_name(str(factor)))
        )
        if factor is not None and not is_named and formula is not None and terms.solver is None:
            weight, formula = None, f"({factor})*({formula})"  # so it may hold parameters too
        if formula is None:
            family = library().family(math.prod(self.shape), self.members.proxy())
        else:
            family = library().family(formula)
        for name, column in self._columns.items():
            values = np.broadcast_to(column, self.shape) if column.ndim else column
            family.with_(name, doubles(values.ravel(), name))
        family.to(tolerance(terms.rtol, terms.atol))
        if len(terms.points) if is_many(terms.points) else True:
            family.withBreakPoints(doubles(break_points(terms.points), "points"))
        if self._range:
            family.on(",".join(self._range))
        with ExitStack() as stack:
            stack.enter_context(np.errstate(all="ignore"))
            if is_named:
                family.against(text(weight, "a weight"), lambda w: solved(w, terms.solver))
            elif weight is not None:
                whole = self._hull() if self._range else None
                family.against(stack.enter_context(java_weight(weight, whole, terms.solver)))
            yield family

    def _hull(self) -> list[Point]:
        a, b = self._terms.ends
        return [np.nanmin(a) if is_many(a) else a, np.nanmax(b) if is_many(b) else b]

    def attempted(self, job: Any) -> Any:
        """Do a job for real values, or for complex ones once f gives such a value."""
        try:
            with translated(), self.java() as family:
                return job(family)
        except TurnsComplexError:
            self.members.is_complex = True
        with translated(), self.java() as family:
            return job(family)


def integrate_family(terms: Terms) -> tuple[Integral, str]:
    """Return the integrals of some terms, and what to warn of."""
    family = _Family(terms)
    result = family.attempted(lambda it: (it.proving() if terms.prove else it).integrate())
    integral, complaint = _outcome(result, family.shape, family.members.is_complex)
    if terms.prove and not complaint and not np.all(integral.proved):
        why = result.caveat(int(np.argmin(integral.proved))).orElse("")
        count = np.size(integral.proved) - np.count_nonzero(integral.proved)
        complaint = f"{count} of the integrals are not proved; the first, since {why}"
    if family.shape == () and np.isnan(integral.value):
        raise family.members.failure or ValueError(str(result.caveat(0).get()))
    return integral, complaint


def _outcome(result: Any, shape: tuple[int, ...], is_complex: bool) -> tuple[Integral, str]:
    values: NDArray[Any] = np.array(result.values())
    if is_complex:
        values = values + 1j * np.array(result.imaginaryParts())
    converged = np.array(result.converged(), dtype=bool)
    arrays = [values, np.array(result.errorEstimates()), converged, np.array(result.proved(), bool)]
    notes = [str(each) for each in result.warnings()]
    if not converged.all():
        first = int(converged.argmin())
        why = f"{str(result.get(first).status()).lower()}: {result.caveat(first).orElse('')}"
        why = "at its rounding; for an integral near 0, set atol" if "rounding:" in why else why
        place = ", ".join(str(k) for k in np.unravel_index(first, shape))
        count = f"{np.sum(~converged)} of {converged.size} integrals did not converge"
        notes.append(
            f"{count}; the first, [{place}], is {why}" if shape else f"not converged: {why}"
        )
    shaped = [each.reshape(shape) if shape else each.item() for each in arrays]
    value, error, is_converged, is_proved = shaped
    integral = Integral(value, error, is_converged, is_proved, int(result.evaluations()))
    return integral, "; ".join(notes)


class Antiderivative:
    """The integral of one function from a fixed end. Call it with points, in any shape or order."""

    def __init__(self, java: Any, family: _Family | None, note: str = "") -> None:
        self._java, self._family = java, family
        self._is_complex = family is not None and family.members.is_complex
        if note:
            warnings.warn(note, AccuracyWarning, stacklevel=3)

    def __call__(self, points: ArrayLike, *, errors: bool = False) -> Any:
        """Return the values, or with errors=True the pair of the values and their estimates."""
        integral = self._at(points)
        return (integral.value, integral.error) if errors else integral.value

    def at(self, points: ArrayLike) -> Integral:
        """Return the same with all that integrate() gives."""
        return self._at(points)

    def _at(self, points: ArrayLike) -> Integral:
        x = reals(points, "points")
        with translated(), np.errstate(all="ignore"):
            try:
                result = self._java.at(doubles(x.ravel(), "points"))
            except TurnsComplexError:
                raise ValueError("f was real where it was first sampled, and is not here") from None
        integral, complaint = _outcome(result, x.shape, self._is_complex)
        if complaint:
            warnings.warn(complaint, AccuracyWarning, stacklevel=3)
        return integral


def is_table(f: Any) -> bool:
    return is_many(f) and not callable(f) and len(f) == 2


def antiderivative(
    f: Any,
    a: Point | None = None,
    b: Point | None = None,
    *,
    weight: Weight | None = None,
    args: Sequence[Any] = (),
    params: Mapping[str, float] | None = None,
    points: Sequence[float] = (),
    rtol: float | None = None,
    atol: float = 0.0,
) -> Antiderivative:
    """Return the integral of f from a, as a function of points up to b.

    All is as for integrate(), but for one real or complex f. It is sampled once, and each value
    then meets the tolerance by its own size. A table (x, y) is integrated from its least x.
    """
    if is_table(f):
        if not (a is b is weight is params is None and not args and not len(points)):
            raise ValueError("a table is integrated over its own rows, with no other terms")
        x, y, notes = table_rows(f)
        with translated():
            wanted = tolerance(TABLE_RTOL if rtol is None else rtol, atol)
            java = library().antiderivative(doubles(x, "x"), doubles(y, "y"), wanted)
        return Antiderivative(java, None, "; ".join(notes))
    if (a is None) != (b is None) or (a is None and weight is None):
        raise ValueError("give both ends a and b, or a weight")
    if callable(weight) or hasattr(weight, "pdf"):
        raise ValueError("an antiderivative takes a weight by name or formula; multiply f by this")
    wanted = RTOL if rtol is None else rtol
    family = _Family(
        Terms(f, (a, b), weight, tuple(args), params or {}, points, None, wanted, atol)
    )
    if family.shape != ():
        raise ValueError(f"an antiderivative is of one function, not of the shape {family.shape}")
    return Antiderivative(family.attempted(lambda one: one.antiderivative()), family)
