"""Soundings over a layered earth, and their inversion. All units are SI."""

from collections.abc import Iterable
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from nearquad._fits import Fit, FitOptions, Models, parts, rows
from nearquad._jvm import Reals, java, java_list, real, reals, text, translated, unmasked

# An orientation, an offset, a frequency and a height.
Coil = tuple[str, float, float, float]


class Instrument:
    """Coils at a height. Readings are the ratio Hs/Hp, with the coils along the last axis."""

    def __init__(self, coils: str | Iterable[tuple[str, float, float]], height: float) -> None:
        """Take a meter's name, or (orientation, offset, frequency) for each coil."""
        height = real(height, "the height")
        with translated():
            if isinstance(coils, str):
                self._adopt(java().earth.Instrument.named(coils, height))
            else:
                self._adopt(_meter([(*triple, height) for triple in _triples(coils)], 0))

    def _adopt(self, meter: Any) -> None:
        self._meter = meter
        self.coils = tuple(str(coil) for coil in meter.coils())

    def __getstate__(self) -> tuple[list[Coil], float]:
        coils = [
            (str(c.orientation()), float(c.offset()), float(c.frequency()), float(c.height()))
            for c in self._meter.coils()
        ]
        return coils, float(self._meter.bucking())

    def __setstate__(self, state: tuple[list[Coil], float]) -> None:
        self._adopt(_meter(*state))

    def __repr__(self) -> str:
        return str(self._meter)

    def sound(
        self,
        conductivities: ArrayLike,
        thicknesses: ArrayLike = (),
        *,
        heights: ArrayLike | None = None,
    ) -> NDArray[np.complex128]:
        """Return in-phase + 1j × quadrature, over models whose layers are along the last axis.

        heights has one for each model, in the place of the instrument's own.
        """
        sigma = np.atleast_1d(reals(conductivities, "the conductivities"))
        thickness = np.atleast_1d(reals(thicknesses, "the thicknesses"))
        own = None if heights is None else reals(heights, "heights")
        shape = np.broadcast_shapes(
            sigma.shape[:-1], thickness.shape[:-1], () if own is None else own.shape
        )
        own = None if own is None else np.broadcast_to(own, shape)
        readings = np.empty((*shape, 2 * len(self.coils)))
        with translated():
            sounder, sounding = self._meter.newSounder(), jpype.JDouble[readings.shape[-1]]
            for k, *model in zip(
                np.ndindex(shape), rows(sigma, shape), rows(thickness, shape), strict=True
            ):
                if own is not None:
                    sounder.moveTo(float(own[k]))
                sounder.sound(*model, sounding)
                readings[k] = sounding
        return readings.view(np.complex128)

    def apparent_conductivities(self, readings: ArrayLike, calibration: str = "none") -> Reals:
        """Return what the meter displays, in S/m, for readings or their quadratures.

        calibration is the maker's scaling of the display, "F-0m" or "F-1m".
        """
        return self._quadratures(readings) * self._scales(calibration)

    def quadratures(self, apparent_conductivities: ArrayLike, calibration: str = "none") -> Reals:
        """Return the quadratures for what the meter displays, in S/m. A number suits all coils."""
        shown = reals(apparent_conductivities, "conductivities")
        shown = shown if shown.ndim else np.full(len(self.coils), shown)
        return self._quadratures(shown) / self._scales(calibration)

    def invert(self, readings: ArrayLike, depths: ArrayLike, **options: Any) -> Models:
        """Fit layers with bottoms at these depths to the readings; NaN marks a missing one.

        The options are those of nearquad.FitOptions.
        """
        fit = Fit(self._meter, self._parts(readings), depths, FitOptions(**options))
        fit.warn()
        return fit.models()

    def _scales(self, calibration: str) -> Reals:
        """Return the conductivity that each coil displays for a quadrature of 1."""
        with translated():
            scaling = java().earth.Calibration.named(text(calibration, "the calibration"))
            if str(scaling) == "NONE":
                coils = range(len(self.coils))
                return np.array([self._meter.apparentConductivity(c, 1.0) for c in coils])
            return 1 / np.array([scaling.quadraturePerReading(c) for c in self._meter.coils()])

    def _quadratures(self, readings: ArrayLike) -> Reals:
        return self._parts(readings)[1]

    def _parts(self, readings: ArrayLike) -> tuple[Reals, Reals]:
        array = np.atleast_1d(unmasked(readings))
        if array.shape[-1] != len(self.coils):
            raise ValueError(
                f"the last axis must have the {len(self.coils)} coils; the shape is {array.shape}"
            )
        return parts(array, "readings")


def wrapped(meter: Any) -> Instrument:
    """Return the instrument for a Java one."""
    instrument = Instrument.__new__(Instrument)
    instrument._adopt(meter)
    return instrument


def _meter(coils: list[Coil], bucking: float) -> Any:
    earth = java().earth
    pairs = [earth.Coil(orientation_named(held), r, f, h) for held, r, f, h in coils]
    return earth.Instrument.of(java_list(pairs)).withBucking(bucking)


def _triples(coils: Any) -> list[tuple[str, float, float]]:
    try:
        return [(str(held), real(r, "an offset"), real(f, "a frequency")) for held, r, f in coils]
    except TypeError:
        raise ValueError(
            "coils are a name, or a list of (orientation, offset, frequency)"
        ) from None


def orientation_named(name: str) -> Any:
    known = {str(held): held for held in java().earth.Orientation.values()}
    if name.upper() not in known:
        raise ValueError(f"unknown orientation {name!r}; known: {', '.join(known)}")
    return known[name.upper()]
