"""The installed weights, solvers and waves, and plugins that add to them."""

import os
import threading
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

from nearquad._jvm import java, java_class, translated


class Provider(NamedTuple):
    """One row of what the command `nearquad list` prints."""

    service: str
    name: str
    description: str
    parameters: tuple[str, ...]


_loading = threading.Lock()
_jars: list[Path] = []
_library: Any = None


def library() -> Any:
    """Return the one Nearquad, which keeps weights and their rules from call to call."""
    global _library
    if _library is None:
        with _loading:
            _library = _library or _load([])
    return _library


def _load(jars: list[Path]) -> Any:
    loader = java().Nearquad.class_.getClassLoader()
    if jars:
        urls = [java_class("java.io.File")(str(jar)).toURI().toURL() for jar in jars]
        loader = java_class("java.net.URLClassLoader")(java_class("java.net.URL")[:](urls), loader)
    return java().Nearquad.load(loader)


def providers() -> list[Provider]:
    """Return the weights, moment sources, preconditioners, solvers and waves that are installed."""
    with translated():
        services = {
            "WeightFunction": library().weightFunctions(),
            "MomentSource": library().momentSources(),
            "Preconditioner": library().preconditioners(),
            "RecurrenceSolver": library().solvers(),
            "Wave": library().waves(),
        }
        return [
            Provider(
                service,
                str(each.name()),
                str(each.description()),
                tuple(map(str, each.parameters())) if service in ("WeightFunction", "Wave") else (),
            )
            for service, installed in services.items()
            for each in installed
        ]


def load_plugins(path: str | os.PathLike[str]) -> None:
    """Add the providers in a jar, or in all the jars of a folder, for the rest of this process.

    If any of them cannot be loaded, none is, and ValueError says why.
    """
    global _library
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"plugins are a jar or a folder, not {path!r}")
    place = Path(path).resolve()
    jars = sorted(place.glob("*.[jJ][aA][rR]")) if place.is_dir() else [place]
    if not jars:
        raise ValueError(f"there is no jar in {path}")
    for jar in jars:
        if not zipfile.is_zipfile(jar):
            raise ValueError(f"{jar} is not a readable jar")
    with translated():
        known = {str(failure) for failure in library().failures()}
        with _loading:
            jars = _jars + [jar for jar in jars if jar not in _jars]
            extended = _load(jars)
            failures = [str(each) for each in extended.failures() if str(each) not in known]
            if failures:
                raise ValueError("; ".join(failures))
            _library, _jars[:] = extended, jars
