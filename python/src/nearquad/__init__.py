"""Integrals, Gauss rules for any weight, Hankel and Fourier transforms, and conductivity surveys.

The work is done by the Java library, which starts on first use. Bad input raises ValueError, and a
result that did not converge comes with an AccuracyWarning.
"""

from importlib.metadata import version as _version

from nearquad._earth import Instrument
from nearquad._errors import AccuracyError, AccuracyWarning
from nearquad._families import Antiderivative, antiderivative
from nearquad._fits import FitOptions, Models
from nearquad._integrals import integrate
from nearquad._jvm import java
from nearquad._providers import Provider, load_plugins, providers
from nearquad._results import Integral
from nearquad._rules import Recurrence, Rule, polynomials, recurrence, rule
from nearquad._surveys import Survey, read_survey
from nearquad._transforms import Plan, Spectrum, transform
from nearquad._weights import Moments, Samples

__version__ = _version("nearquad")

__all__ = [
    "AccuracyError",
    "AccuracyWarning",
    "Antiderivative",
    "FitOptions",
    "Instrument",
    "Integral",
    "Models",
    "Moments",
    "Plan",
    "Provider",
    "Recurrence",
    "Rule",
    "Samples",
    "Spectrum",
    "Survey",
    "antiderivative",
    "integrate",
    "java",
    "load_plugins",
    "polynomials",
    "providers",
    "read_survey",
    "recurrence",
    "rule",
    "transform",
]
