"""A meter's file as arrays. All units are SI."""

import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from nearquad._earth import orientation_named, wrapped
from nearquad._errors import AccuracyWarning
from nearquad._fits import Fit, FitOptions, Models
from nearquad._jvm import Reals, java, java_class, real, text, translated

File = str | os.PathLike[str]


class Survey:
    """The rows of a file, from read_survey(). Coils are along the last axis, and NaN is missing."""

    def __init__(self, survey: Any) -> None:
        self._survey = survey
        stations = list(survey.stations())
        self.instrument = wrapped(survey.instrument())
        self.readings = _joined([(each.inPhase(), each.quadratures()) for each in stations])
        """Hs/Hp, as in-phase + 1j * quadrature."""
        self.errors = _joined([tuple(each.errors()) for each in stations])
        """Their errors in the same form, where the file has any."""
        self.relative_errors = _joined([tuple(each.relativeErrors()) for each in stations])
        """The same for errors that the file gives in percent, as shares."""
        self.positions: Reals = np.array([np.array(each.place()) for each in stations])
        """x and y in metres. Latitude and longitude become metres from the first fix."""
        self.heights: Reals = np.array([each.height() for each in stations], dtype=float)
        """Those of the height column, if one was named."""
        names = [str(name) for name in survey.columns()]
        self.columns = {name: _typed(survey.cells(c)) for c, name in enumerate(names)}
        """Each of the file's columns in its own unit, as numbers or else as text."""

    def __repr__(self) -> str:
        return f"Survey({len(self.readings)} rows, {self.instrument})"

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_survey": None}

    def _file(self) -> Any:
        if self._survey is None:
            raise ValueError("a survey that was pickled has only its arrays; read the file again")
        return self._survey

    @property
    def apparent_conductivities(self) -> Reals:
        """Return those of the quadratures, in S/m."""
        return self.instrument.apparent_conductivities(self.readings)

    def invert(
        self,
        depths: ArrayLike,
        *,
        output: File | None = None,
        plot: File | None = None,
        map: File | None = None,
        raster: File | None = None,
        crs: str | None = None,
        colour_range: tuple[float, float] = (np.nan, np.nan),
        max_depth: float = np.nan,
        **options: Any,
    ) -> Models:
        """Fit the readings with the file's positions, heights and errors; see nearquad.FitOptions.

        A value in fix may also name a column. output, plot, map and raster name the model file,
        the section, the map and the GeoTIFF to write, as in `nearquad em invert`.
        """
        readings = (self.readings.real, self.readings.imag)
        fit = Fit(self.instrument._meter, readings, depths, self._completed(options))
        fit.warn()
        low, high = (real(each, "the colour range") for each in colour_range)
        if any(file is not None for file in (output, plot, map, raster)):
            with _files():
                models = self._file().models(fit.inversion, fit.field)
                if output is not None:
                    models.write(_path(output))
                if plot is not None:
                    models.drawSection(_path(plot), low, high, real(max_depth, "max_depth"))
                if map is not None:
                    models.drawMap(_path(map), low, high)
                if raster is not None:
                    models.writeRaster(_path(raster), crs)
        return fit.models()

    def _completed(self, options: dict[str, Any]) -> FitOptions:
        own = {"positions": self.positions, "heights": self.heights, "errors": self.errors}
        known: dict[str, Any] = {
            name: each for name, each in own.items() if _has_any(each)
        } | options
        if _has_any(self.relative_errors):
            noise = options.get("noise")
            shares = np.array(self.relative_errors)
            for part in shares.real, shares.imag:
                np.copyto(part, np.nan if noise is None else noise, where=np.isnan(part))
            known["noise"] = shares
        known["fix"] = {name: self._known(name, v) for name, v in options.get("fix", {}).items()}
        return FitOptions(**known)

    def _known(self, name: str, value: Any) -> Any:
        """Return a value that is fixed, or the column that it names."""
        if not isinstance(value, str):
            return value
        with translated():
            is_depth = str(name).lower().startswith("depth")
            return np.array(
                (self._file().lengths if is_depth else self._file().conductivities)(value)
            )


def read_survey(
    file: File,
    second: File | None = None,
    *,
    instrument: str | None = None,
    orientation: str | None = None,
    coils: Sequence[str] = (),
    frequency: float | None = None,
    height: float | None = None,
    height_column: str | None = None,
    calibration: str = "none",
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Survey:
    """Read a table of readings or a meter's own export; a second file is merged with the first.

    Each option fills in what the file does not say, as the command line's option of that name does.
    """
    with _files():
        reader = java().survey.SurveyReader()
        reader.calibration(java().earth.Calibration.named(text(calibration, "the calibration")))
        reader.coils(*(coils.split(",") if isinstance(coils, str) else coils))
        reader.columns(*(f"{old}={new}" for old, new in (columns or {}).items()))
        if instrument is not None:
            reader.instrument(text(instrument, "the instrument"))
        if orientation is not None:
            reader.orientation(orientation_named(text(orientation, "the orientation")))
        if frequency is not None:
            reader.frequency(real(frequency, "the frequency"))
        if height is not None:
            reader.height(real(height, "the height"))
        if height_column is not None:
            reader.heightColumn(text(height_column, "the height column"))
        if encoding is not None:
            reader.encoding(java_class("java.nio.charset.Charset").forName(encoding))
        survey = (
            reader.read(_path(file)) if second is None else reader.merge(_path(file), _path(second))
        )
        doubts = [str(each) for each in (*survey.warnings(), *survey.omissions())]
        result = Survey(survey.withInPhase())
    if doubts:
        warnings.warn("; ".join(doubts), AccuracyWarning, stacklevel=2)
    return result


@contextmanager
def _files() -> Iterator[None]:
    """Raise Python's own errors for files."""
    java()
    try:
        with translated():
            yield
    except jpype.JException as error:
        if isinstance(error, java_class("java.nio.file.NoSuchFileException")):
            raise FileNotFoundError(str(error.getMessage())) from None
        if isinstance(error, java_class("java.lang.IllegalArgumentException")):
            raise ValueError(f"{error.getClass().getSimpleName()}: {error.getMessage()}") from None
        if isinstance(error, java_class("java.io.IOException")):
            raise OSError(str(error)) from None
        raise


def _path(file: File) -> Any:
    return java_class("java.io.File")(os.path.abspath(file)).toPath()


def _joined(pairs: list[tuple[Any, ...]]) -> NDArray[np.complex128]:
    """Keep the two parts apart, as adding them would spread a NaN from one to the other."""
    both = np.array([np.stack([np.array(part) for part in pair], axis=-1) for pair in pairs])
    return both.view(np.complex128)[..., 0]


def _has_any(values: NDArray[Any]) -> bool:
    return not (
        np.isnan(values.real) & np.isnan(values.imag if np.iscomplexobj(values) else values)
    ).all()


def _typed(cells: Any) -> NDArray[Any]:
    texts = [str(cell) for cell in cells]
    try:
        return np.array([float(cell or "nan") for cell in texts])
    except ValueError:
        return np.array(texts)
