"""The inversion of readings. All units are SI."""

import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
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
    chi2: Any = None
    """The mean square of the misfits over their errors; NaN where no error is known."""
    factors: Any = None
    """With uncertainty=True, the factor by which each conductivity is uncertain."""
    susceptibility: Any = None
    """That of all layers, which is 0 unless it is fitted."""
    predicted: Any = None
    """What each coil would read over the model, as in-phase + 1j * quadrature."""
    bias: Any = None
    """By how many percent each coil's quadrature lies above those, on average."""


@dataclass(frozen=True)
class FitOptions:
    """The options of an inversion. An array has a value for each station, or for each reading."""

    smoothing: float | None = None
    """The weight on steps between layers."""
    lateral: float | Literal["auto"] = 0.0
    """The weight on steps between neighbours, which are found by position or else by order."""
    positions: ArrayLike | None = None
    """x and y in metres, along the last axis."""
    heights: ArrayLike | None = None
    """Of the coils, in the place of the instrument's own."""
    free_depths: bool = False
    """Fit the depths too, starting from those given."""
    fix: Mapping[str, Any] = field(default_factory=dict)
    """What is known, as in {"layer1": 0.048, "depth1": water_depths}."""
    sharp: bool = False
    """Keep real edges, down and sideways."""
    in_phase: bool = False
    """Fit the real parts of the readings too."""
    fit_susceptibility: bool = False
    """Fit one susceptibility for each station too, which needs those parts."""
    noise: ArrayLike | None = None
    """The errors as a share of the readings, such as 0.03."""
    noise_floor: ArrayLike = 0.0
    """An error in Hs/Hp that is added to that in quadrature."""
    errors: ArrayLike | None = None
    """Errors in Hs/Hp, in the form of the readings. The noise serves where they are NaN."""
    floor: ArrayLike | None = None
    """The quadrature below which a reading counts for ever less; 0 for none."""
    uncertainty: bool = False
    """Give each layer's factor."""


def parts(values: ArrayLike, name: str) -> tuple[Reals, Reals]:
    """Return the in-phase parts and the quadratures. Real numbers are quadratures."""
    array = unmasked(values)
    if not np.iscomplexobj(array):
        return np.full(array.shape, np.nan), reals(array, name)
    # The imaginary part of a plain NaN, which a masked reading becomes too, is 0.
    is_missing = np.isnan(array.real) & (array.imag == 0)
    return reals(array.real, name), reals(np.where(is_missing, np.nan, array.imag), name)


def rows(array: Reals, shape: tuple[int, ...]) -> Iterator[Any]:
    """Return the last axis as Java arrays, one for each index of a shape."""
    whole = np.broadcast_to(array, (*shape, array.shape[-1]))
    return (doubles(whole[k], "a row") for k in np.ndindex(shape))


def _spread(values: ArrayLike, shape: tuple[int, ...], name: str) -> Reals:
    array = reals(values, name)
    try:
        return np.broadcast_to(array, shape)
    except ValueError:
        raise ValueError(f"{name} must fit the shape {shape}, not {array.shape}") from None


class Fit:
    """One inversion of some readings, with the Java objects that it made."""

    def __init__(
        self, meter: Any, readings: tuple[Reals, Reals], depths: ArrayLike, options: FitOptions
    ) -> None:
        self._meter, self._options = meter, options
        self._in_phase, self._quadratures = readings
        self._shape = self._quadratures.shape[:-1]
        self._has_in_phase = options.in_phase or options.fit_susceptibility
        if self._has_in_phase and np.isnan(self._in_phase).all():
            raise ValueError("there are no in-phase parts to fit; give complex readings")
        self._fixes = [self._fix(name, values) for name, values in options.fix.items()]
        with translated():
            self.inversion = self._inversion(depths)
            self._errors = self._stated_errors()
            self._stations = java_list(list(self._each_station()))
            self.field = self.inversion.withUncertainty().fitAll(self._stations)

    def _fix(self, name: str, values: ArrayLike) -> tuple[bool, int, Reals]:
        """Return whether it is a conductivity, its layer from 0, and its values."""
        found = re.fullmatch(r"(layer|depth)([1-9]\d{0,3})", str(name).lower())
        if not found:
            raise ValueError(f"fix takes names such as layer1 and depth1, not {name!r}")
        return found[1] == "layer", int(found[2]) - 1, _spread(values, self._shape, name)

    def _inversion(self, depths: ArrayLike) -> Any:
        options = self._options
        inversion = java().earth.Inversion.of(self._meter, doubles(depths, "depths"))
        for is_layer, layer, _ in self._fixes:
            inversion = (
                inversion.withFixed(layer, 0) if is_layer else inversion.withFixedDepth(layer)
            )
        if options.smoothing is not None:
            inversion = inversion.withSmoothing(real(options.smoothing, "smoothing"))
        inversion = inversion.withFreeDepths() if options.free_depths else inversion
        inversion = inversion.withSharpEdges() if options.sharp else inversion
        inversion = inversion.withSusceptibility() if options.fit_susceptibility else inversion
        inversion = inversion.withUncertainty() if options.uncertainty else inversion
        tie = options.lateral
        if tie == "auto":
            return inversion.withAutomaticLateral()
        return inversion.withLateral(float(tie) if isinstance(tie, str) else real(tie, "lateral"))

    def _stated_errors(self) -> tuple[Reals, Reals] | None:
        """Return the absolute errors and the shares, with the two parts along the first axis."""
        options, shape = self._options, self._quadratures.shape
        floor = _spread(options.noise_floor, shape, "noise_floor")
        if options.noise is None and options.errors is None and not floor.any():
            return None
        noise = np.asarray(np.nan if options.noise is None else options.noise)
        both = parts(noise, "noise") if np.iscomplexobj(noise) else (noise, noise)
        shares = np.array([_spread(part, shape, "noise") for part in both])
        own = parts(np.nan if options.errors is None else options.errors, "errors")
        errors = np.array([_spread(part, shape, "errors") for part in own])
        if (shares < 0).any() or (floor < 0).any():
            raise ValueError("the noise and its floor cannot be negative")
        sizes = np.nan_to_num(shares) * np.array([self._in_phase, self._quadratures])
        return np.where(np.isnan(errors) & (floor > 0), np.hypot(sizes, floor), errors), shares

    def _each_station(self) -> Iterator[Any]:
        """A station whose height or fixed value is missing has no readings."""
        options, shape, of = self._options, self._shape, java().earth.Station.of
        known: list[tuple[str, tuple[int, ...], Reals]] = [
            ("withConductivity" if is_layer else "withDepth", (layer,), values)
            for is_layer, layer, values in self._fixes
        ]
        if options.heights is not None:
            known.append(("atHeight", (), _spread(options.heights, shape, "heights")))
        arrays = {"withInPhase": [self._in_phase]} if self._has_in_phase else {}
        if options.floor is not None:
            arrays["withFloors"] = [_spread(options.floor, self._quadratures.shape, "floor")]
        if errors := self._errors:
            arrays |= {"withErrors": list(errors[0]), "withRelativeErrors": list(errors[1])}
        places = None if options.positions is None else reals(options.positions, "positions")
        if places is not None and places.shape != (*shape, 2):
            raise ValueError(f"positions need the shape {(*shape, 2)}, not {places.shape}")
        for k, quadratures in zip(np.ndindex(shape), rows(self._quadratures, shape), strict=True):
            if any(np.isnan(values[k]) for _, _, values in known):
                yield of(doubles(np.full(len(quadratures), np.nan), "a row"))
                continue
            station = of(quadratures)
            for method, given in arrays.items():
                station = getattr(station, method)(*(doubles(each[k], "a row") for each in given))
            for method, first, values in known:
                station = getattr(station, method)(*first, float(values[k]))
            yield station if places is None or np.isnan(places[k]).any() else station.at(*places[k])

    def warn(self) -> None:
        """Warn the caller's caller of all that is in doubt."""
        fits = [each.get().fit() for each in self.field.fits() if each.isPresent()]
        left_out = 0 if self._errors else int(np.sum(self._quadratures <= 0))
        counts = {
            "stations have no model": len(self._stations) - len(fits),
            "fits did not converge": sum(not fit.converged() for fit in fits),
            "readings are not above 0, and were left out": left_out,
        }
        doubts = [f"{count} {what}" for what, count in counts.items() if count]
        doubts += sorted({str(cause) for cause in self.field.failures().values()})[:1]
        for each in java().survey.Models.warningsOf(self.inversion, self._stations, self.field):
            doubts.append(re.sub(r" \(--\w+\)|, as in --.*|--", "", str(each)))
        if doubts:
            warnings.warn("; ".join(doubts), AccuracyWarning, stacklevel=3)

    def models(self) -> Models:
        shape, layers = self._shape, int(self.inversion.layers())
        sigma, factors = np.full((2, *shape, layers), np.nan)
        depths = np.full((*shape, layers - 1), np.nan)
        misfit, doi, chi2, chi = (np.full(shape, np.nan) for _ in range(4))
        converged = np.zeros(shape, dtype=bool)
        readings = np.full((*shape, 2 * self._quadratures.shape[-1]), np.nan)
        sounder, sounding = self._meter.newSounder(), jpype.JDouble[readings.shape[-1]]
        for k, station, found in zip(
            np.ndindex(shape), self._stations, self.field.fits(), strict=True
        ):
            if found.isPresent():
                result = found.get()
                fit, uncertainty = result.fit(), result.uncertainty().get()
                earth = fit.earth()
                sigma[k], depths[k] = earth.conductivities(), earth.depths()
                misfit[k], converged[k] = fit.misfitPercent(), fit.converged()
                doi[k], chi2[k] = uncertainty.doi(), result.chi2().orElse(np.nan)
                chi[k] = earth.susceptibilities()[0]
                if self._options.uncertainty:
                    factors[k] = list(uncertainty.factors())
                if self._options.heights is not None:
                    sounder.moveTo(station.height())
                sounder.sound(earth, sounding)
                readings[k] = sounding
        predicted = readings.view(np.complex128)
        return Models(
            sigma,
            depths,
            misfit,
            doi,
            converged,
            float(self.field.lateral()),
            float(self.field.smoothing()),
            chi2,
            factors if self._options.uncertainty else None,
            chi,
            predicted,
            self._bias(predicted.imag),
        )

    def _bias(self, predicted: Reals) -> Reals:
        residuals = self._quadratures - predicted
        stations = tuple(range(len(self._shape)))
        sizes = np.sum(np.abs(predicted), stations, where=~np.isnan(residuals))
        with np.errstate(invalid="ignore"):
            return np.asarray(100 * np.nansum(residuals, stations) / sizes)
