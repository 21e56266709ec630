"""Soundings over a layered earth, and their inversion. All units are SI."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from nearquad._errors import AccuracyWarning
from nearquad._jvm import Reals, doubles, java, java_list, real, reals, translated, unmasked


@dataclass(frozen=True, eq=False)
class Models:
    """A model for each station, in the stations' shape. One without a usable reading has NaN."""

    conductivities: Reals
    """In S/m, with the layers along the last axis."""
    depths: Reals
    """The bottom of each layer but the last."""
    misfit: Reals
    """The root mean square, in percent of the readings."""
    doi: Reals
    """The depth of investigation."""
    converged: NDArray[np.bool_]
    lateral: float
    smoothing: float


class Instrument:
    """Coils at a height. Readings are the ratio Hs/Hp, with the coils along the last axis."""

    def __init__(self, coils: str | Iterable[tuple[str, float, float]], height: float) -> None:
        """Take a meter's name, or (orientation, offset, frequency) for each coil."""
        height = real(height, "the height")
        self._terms: tuple[Any, float] = (
            coils if isinstance(coils, str) else _triples(coils),
            height,
        )
        with translated():
            earth = java().earth
            if isinstance(coils, str):
                self._meter = earth.Instrument.named(coils, height)
            else:
                triples: Any = self._terms[0]
                pairs = [earth.Coil(_orientation(held), r, f, height) for held, r, f in triples]
                self._meter = earth.Instrument.of(java_list(pairs))
        self.coils = tuple(str(coil) for coil in self._meter.coils())
        self._scales: Reals = np.array(
            [self._meter.apparentConductivity(c, 1.0) for c in range(len(self.coils))]
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._terms

    def __repr__(self) -> str:
        return str(self._meter)

    def sound(
        self, conductivities: ArrayLike, thicknesses: ArrayLike = ()
    ) -> NDArray[np.complex128]:
        """Return in-phase + 1j × quadrature, over models whose layers are along the last axis."""
        sigma = np.atleast_1d(reals(conductivities, "the conductivities"))
        thickness = np.atleast_1d(reals(thicknesses, "the thicknesses"))
        shape = np.broadcast_shapes(sigma.shape[:-1], thickness.shape[:-1])
        readings = np.empty((*shape, 2 * len(self.coils)))
        with translated():
            sounder, sounding = self._meter.newSounder(), jpype.JDouble[readings.shape[-1]]
            for k, *model in zip(
                np.ndindex(shape), _rows(sigma, shape), _rows(thickness, shape), strict=True
            ):
                sounder.sound(*model, sounding)
                readings[k] = sounding
        return readings.view(np.complex128)

    def apparent_conductivities(self, readings: ArrayLike) -> Reals:
        """Return what the meter displays, in S/m, for readings or their quadratures."""
        return self._quadratures(readings) * self._scales

    def quadratures(self, apparent_conductivities: ArrayLike) -> Reals:
        """Return the quadratures for what the meter displays, in S/m."""
        return self._quadratures(reals(apparent_conductivities, "conductivities")) / self._scales

    def invert(
        self,
        readings: ArrayLike,
        depths: ArrayLike,
        *,
        smoothing: float | None = None,
        lateral: float | Literal["auto"] = 0.0,
        positions: ArrayLike | None = None,
        free_depths: bool = False,
    ) -> Models:
        """Fit layers with bottoms at these depths to the quadratures; NaN marks a missing one.

        lateral ties each station to its neighbours, which are found by their positions (x, y), or
        else by their order.
        """
        quadratures = self._quadratures(readings)
        shape = quadratures.shape[:-1]
        with translated():
            earth = java().earth
            inversion = earth.Inversion.of(self._meter, doubles(depths, "depths")).withUncertainty()
            if smoothing is not None:
                inversion = inversion.withSmoothing(real(smoothing, "smoothing"))
            if free_depths:
                inversion = inversion.withFreeDepths()
            if lateral == "auto":
                inversion = inversion.withAutomaticLateral()
            else:
                inversion = inversion.withLateral(
                    float(lateral) if isinstance(lateral, str) else real(lateral, "lateral")
                )
            stations = [earth.Station.of(row) for row in _rows(quadratures, shape)]
            if positions is not None:
                places = reals(positions, "positions")
                if places.shape != (*shape, 2):
                    raise ValueError(f"positions need the shape {(*shape, 2)}, not {places.shape}")
                stations = [
                    station.at(x, y)
                    for station, (x, y) in zip(stations, places.reshape(-1, 2), strict=True)
                ]
            field = inversion.fitAll(java_list(stations))
        models = _models(field, shape, int(inversion.layers()))
        lost = int(np.isnan(models.misfit).sum())
        counts = {
            "stations have no model": lost,
            "fits did not converge": int(np.sum(~models.converged)) - lost,
            "readings are not above 0, and were left out": int(np.sum(quadratures <= 0)),
        }
        doubts = [f"{count} {what}" for what, count in counts.items() if count]
        if doubts:
            causes = sorted({str(cause) for cause in field.failures().values()})
            warnings.warn("; ".join(doubts + causes[:1]), AccuracyWarning, stacklevel=2)
        return models

    def _quadratures(self, readings: ArrayLike) -> Reals:
        array = np.atleast_1d(unmasked(readings))
        if array.shape[-1] != len(self.coils):
            raise ValueError(
                f"the last axis must have the {len(self.coils)} coils; the shape is {array.shape}"
            )
        if np.iscomplexobj(array):
            # The imaginary part of a plain NaN, which a masked reading becomes too, is 0.
            array = np.where(np.isnan(array), np.nan, array.imag)
        return reals(array, "readings")


def _triples(coils: Any) -> list[tuple[str, float, float]]:
    try:
        return [(str(held), real(r, "an offset"), real(f, "a frequency")) for held, r, f in coils]
    except TypeError:
        raise ValueError(
            "coils are a name, or a list of (orientation, offset, frequency)"
        ) from None


def _orientation(name: str) -> Any:
    known = {str(held): held for held in java().earth.Orientation.values()}
    if name.upper() not in known:
        raise ValueError(f"unknown orientation {name!r}; known: {', '.join(known)}")
    return known[name.upper()]


def _rows(array: Reals, shape: tuple[int, ...]) -> Iterator[Any]:
    """Return the last axis as Java arrays, one for each index of a shape."""
    whole = np.broadcast_to(array, (*shape, array.shape[-1]))
    return (doubles(whole[k], "a row") for k in np.ndindex(shape))


def _models(field: Any, shape: tuple[int, ...], layers: int) -> Models:
    models = Models(
        np.full((*shape, layers), np.nan),
        np.full((*shape, layers - 1), np.nan),
        np.full(shape, np.nan),
        np.full(shape, np.nan),
        np.zeros(shape, dtype=bool),
        float(field.lateral()),
        float(field.smoothing()),
    )
    for k, station in zip(np.ndindex(shape), field.fits(), strict=True):
        if station.isPresent():
            fit = station.get().fit()
            models.conductivities[k] = fit.earth().conductivities()
            models.depths[k] = fit.earth().depths()
            models.misfit[k] = fit.misfitPercent()
            models.doi[k] = station.get().uncertainty().get().doi()
            models.converged[k] = fit.converged()
    return models
