"""Functions as people type them."""

import math

import numpy as np
import pytest
from scipy import special

import nearquad


@pytest.mark.parametrize(
    ("f", "a", "b", "exact"),
    [
        (
            lambda x: 1 / np.sqrt(np.cos(x) - np.cos(0.5)),
            0,
            0.5,
            math.sqrt(2) * special.ellipk(math.sin(0.25) ** 2),
        ),
        (lambda x: np.tan(x) ** 0.9, 0, np.pi / 2, np.pi / 2 / math.cos(0.45 * np.pi)),
        (lambda x: np.log(1 + 1 / x**2), 0, np.inf, np.pi),
        (lambda x: 1 / math.sqrt(0.3 * 0.3 - x * x), 0, 0.3, np.pi / 2),
        (lambda x: math.log(1 - math.cos(x)), 0, np.pi, -np.pi * math.log(2)),
        (lambda x: x**3 / (math.exp(x) - 1), 0, np.inf, np.pi**4 / 15),
    ],
)
def test_a_function_is_trusted_no_further_than_its_noise(f, a, b, exact):
    result = nearquad.integrate(f, a, b, rtol=1e-8)
    assert abs(result.value - exact) <= result.error <= 1e-8 * abs(exact)


def test_a_clean_layer_next_to_an_end_is_found():
    result = nearquad.integrate(lambda x: 1 / np.sqrt(x + 1e-12), 0, 1)
    assert result.value == pytest.approx(2 * math.sqrt(1 + 1e-12) - 2e-6, rel=1e-10)


def test_noise_everywhere_ends_soon_and_is_named():
    with pytest.warns(nearquad.AccuracyWarning, match="nois"):
        result = nearquad.integrate(lambda x: np.exp(x.astype(np.float32)), 0, 1)
    assert abs(result.value - (math.e - 1)) <= result.error < 1e-5
    assert result.evaluations < 2000


@pytest.mark.parametrize(
    ("f", "b", "exact"),
    [
        (np.vectorize(lambda t: 0 if t < 1 else np.exp(-t)), np.inf, 1 / math.e),
        (np.vectorize(lambda t: 1 if t < 1 else np.exp(1 - t)), np.inf, 2),
        (np.vectorize(lambda t: np.exp(-t) if t < 1 else 0), 3, 1 - 1 / math.e),
        (lambda x: (x > 0.5) * np.linalg.norm(x), 1, 0.375),
        (lambda x: x * np.max(x), 1, 1 / 3),
        (lambda x: np.sum(x * np.arange(3)), 1, 1.5),
    ],
)
def test_a_function_that_means_something_else_by_an_array_is_not_misread(f, b, exact):
    assert nearquad.integrate(f, 0, b).value == pytest.approx(exact, rel=1e-10)


def test_a_function_gets_floats_whatever_it_raises_for_an_array():
    class TypingError(Exception):
        pass

    def compiled(x):
        if type(x) is not float:
            raise TypingError
        return x

    assert nearquad.integrate(compiled, 0, 1).value == pytest.approx(0.5, rel=1e-10)


def test_an_error_at_a_point_that_is_needed_comes_through():
    with pytest.raises(ValueError, match=r"math domain error|expected a nonnegative"):
        nearquad.integrate(math.sqrt, -1, 1)


def test_a_transform_takes_break_points():
    k, r = 2.0, np.array([0.5, 1, 3])
    distance = np.hypot(r, 1)

    def sommerfeld(x):
        u = np.sqrt(x * x - k * k + 0j)
        return np.exp(-u) / u

    result = nearquad.transform("bessel:nu=0,alpha=1", sommerfeld, r, points=[k])
    assert result.values == pytest.approx(np.exp(-1j * k * distance) / distance, rel=1e-9)
