"""Many integrals at once. Every expected value is a closed form."""

import math

import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose
from scipy import special

import nearquad

RANDOM = np.random.default_rng(1)
P = RANDOM.uniform(0.05, 0.95, 300)


def assert_right(result, exact):
    assert result.value.shape == result.error.shape == result.converged.shape == exact.shape
    assert result.converged.all()
    assert (abs(result.value - exact) <= result.error + 4e-16 * abs(exact)).all()
    assert (result.error <= 1e-10 * abs(result.value)).all()


@pytest.mark.parametrize(
    ("f", "formula", "b", "exact"),
    [
        (lambda x, p: x**-p * np.exp(-x), "x^-p*exp(-x)", np.inf, special.gamma(1 - P)),
        (lambda x, p: abs(x - p), "abs(x-p)", 1, (P**2 + (1 - P) ** 2) / 2),
        (lambda x, p: x < p, "x<p", 1, P),
        (
            lambda x, p: np.exp(60 * p * (x - 9)),
            "exp(60*p*(x-9))",
            1,
            np.exp(-540 * P) * np.expm1(60 * P) / 60 / P,
        ),
        (
            lambda x, p: 1 / ((x - p) ** 2 + 1e-6),
            "1/((x-p)^2+1e-6)",
            1,
            1e3 * (np.arctan(1e3 * P) + np.arctan(1e3 * (1 - P))),
        ),
    ],
)
def test_each_member_meets_the_tolerance_by_its_own_size(f, formula, b, exact):
    exact = exact * (1 + 0 * P)
    slack = 1e-12 if "60" in formula else 0  # the closed form's own rounding
    for result in (
        nearquad.integrate(f, 0, b, args=(P,)),
        nearquad.integrate(formula, 0, b, params={"p": P}),
    ):
        assert result.converged.all()
        assert (abs(result.value - exact) <= result.error + (slack + 2e-15) * exact).all()
    assert result.proved.all()


def test_ends_and_args_broadcast():
    a, b, c = np.array([0, 1.5])[:, None, None], np.array([-1, 2, np.inf])[:, None], [1, 2, 3, 4]
    exact = (np.exp(-a * c) - np.exp(-b * c)) / c
    assert_right(nearquad.integrate(lambda x, c: np.exp(-c * x), a, b, args=(c,)), exact)
    assert_right(nearquad.integrate(lambda x, c: math.exp(-c * x), a, b, args=c), exact)
    assert_right(nearquad.integrate("exp(-rate*theta)", a, b, params={"rate": c}), exact)
    x, k = sympy.symbols("x k")
    assert_right(nearquad.integrate(sympy.exp(-k * x), a, b, params={"k": c}), exact)


def test_one_integral_stays_plain_numbers():
    for result in (
        nearquad.integrate(lambda x, c, name: c * x, 0, 1, args=(4, "any")),
        nearquad.integrate("c*x", 0, "c/4", params={"c": 4}),
    ):
        assert (type(result.value), result.converged) == (float, True)
        assert result.value == pytest.approx(2, rel=1e-12)
    assert nearquad.integrate("x", 0, []).value.shape == (0,)


@pytest.mark.parametrize("f", ["cos(x)", np.cos, math.cos])
def test_only_the_ends_may_differ(f):
    ends = np.concatenate([np.geomspace(1e-9, 3, 200), -P])
    assert_right(nearquad.integrate(f, 0, ends), np.sin(ends))
    assert_right(nearquad.integrate(f, ends, 0), -np.sin(ends))


def test_a_singular_end_may_move():
    result = nearquad.integrate(lambda x, p: 1 / np.sqrt(p * p - x * x), 0, P, args=(P,), rtol=1e-9)
    assert result.converged.all()
    assert (abs(result.value - np.pi / 2) <= result.error).all()


@pytest.mark.parametrize("module", [np, math])
def test_a_function_may_have_many_values(module):
    result = nearquad.integrate(lambda x: np.array([module.sin(x), module.cos(x)]), 0, 1)
    assert_right(result, np.array([1 - math.cos(1), math.sin(1)]))
    result = nearquad.integrate(
        lambda x, p: [[p * x], [module.exp(p * x)]], 0, 1, args=([1, 2, 3],)
    )
    p = np.arange(1.0, 4)
    assert_right(result, np.array([[p / 2], [np.expm1(p) / p]]))


def test_entries_that_vanish_end_at_their_rounding():
    k = np.arange(1, 7)

    def gram(x):
        sines = np.sin(np.multiply.outer(k, x))
        return sines[:, None] * sines

    with pytest.warns(nearquad.AccuracyWarning, match="30 of 36 .* atol"):
        result = nearquad.integrate(gram, 0, np.pi)
    assert_allclose(result.value, np.eye(6) * np.pi / 2, atol=1e-14)
    assert nearquad.integrate(gram, 0, np.pi, atol=1e-12).converged.all()


def test_members_may_be_complex_and_have_a_weight():
    k = np.linspace(0.1, 2, 40)
    result = nearquad.integrate(lambda x, k: np.exp(1j * k * x), weight="laguerre", args=(k,))
    assert_right(result, 1 / (1 - 1j * k))
    assert_right(nearquad.integrate(lambda x: np.exp(1j * x), 0, k), (np.exp(1j * k) - 1) / 1j)
    assert_right(nearquad.integrate("x^k", 0, 1, weight="-log(x)", params={"k": k}), (k + 1) ** -2)
    assert_right(nearquad.integrate(lambda x: 1, 0, k, weight="laguerre"), -np.expm1(-k))


@pytest.mark.parametrize("f", ["exp(-a*x)", lambda x, a: np.exp(-a * x)])
def test_the_papers_integral_is_swept_over_c(f):
    a, c = np.linspace(0.5, 3, 20), np.array([[0.1], [1]])
    terms = {"params": {"a": a, "c": c}} if isinstance(f, str) else {"args": a, "params": {"c": c}}
    result = nearquad.integrate(f, weight="laguerre-bessel:nu=0,c=c", **terms)
    assert_right(result, 1 / np.hypot(a + c, 1))


@pytest.mark.parametrize("f", ["x^p", lambda x, p: x**p])
def test_a_member_that_fails_spoils_no_other(f):
    p = np.concatenate([[-1.5, np.nan], P])
    terms = {"params": {"p": p}} if isinstance(f, str) else {"args": (p,)}
    with pytest.warns(nearquad.AccuracyWarning, match=r"2 of 302 .* \[0\], is divergent") as caught:
        result = nearquad.integrate(f, 0, 1, **terms)
    assert len(caught) == 1
    assert result.converged.tolist() == [False, False] + [True] * 300
    assert_allclose(result.value[2:], 1 / (P + 1), rtol=1e-10)


def test_a_function_that_mixes_its_elements_is_not_misread():
    p = np.arange(1.0, 6)
    cut = np.vectorize(lambda x, p: 0 if x < 0.5 else p * x)
    assert_right(nearquad.integrate(cut, 0, 1, args=(p,)), 0.375 * p)
    assert_right(nearquad.integrate(lambda x, p: p * np.linalg.norm(x), 0, 1, args=(p,)), p / 2)


def test_what_a_member_raises_comes_through():
    def f(x, p):
        if np.any(p > 2):
            raise KeyError("own")
        return x * p

    with pytest.raises(KeyError, match="own"):
        nearquad.integrate(f, 0, 1, args=([1, 2, 3],))


@pytest.mark.parametrize("f", ["exp(-x^2)", lambda x: np.exp(-x * x)])
def test_an_antiderivative_is_right_in_its_tails_too(f):
    cdf = nearquad.antiderivative(f, -np.inf, np.inf)
    x = np.array([[-20, -5, -1], [0, 0.3, np.inf]])
    values, errors = cdf(x, errors=True)
    exact = special.erfc(-x) * math.sqrt(math.pi) / 2
    assert (abs(values - exact) <= errors + 1e-13 * exact).all()
    assert (errors <= 1e-10 * exact).all()
    assert cdf(-np.inf) == 0


def test_an_antiderivative_may_descend_or_have_a_weight():
    assert nearquad.antiderivative("1/sqrt(x)", 4, 0)([1, 0]) == pytest.approx([-2, -4], rel=1e-10)
    mean = nearquad.antiderivative(lambda x: x, weight="laguerre")
    assert mean([-1, 2]) == pytest.approx([0, 1 - 3 * math.exp(-2)], rel=1e-10)
    with pytest.raises(ValueError, match="outside"):
        nearquad.antiderivative("x", 0, 1)(2)


def test_a_table_is_integrated_whole_or_cumulatively():
    x = np.linspace(-1, 2, 40)
    result = nearquad.integrate((x, np.exp(x)))
    assert abs(result.value - (math.exp(2) - math.exp(-1))) <= result.error < 1e-9
    noisy = np.exp(x) + 1e-7 * RANDOM.normal(size=40)
    values, errors = nearquad.antiderivative((x[::-1], noisy[::-1]))(x, errors=True)
    assert (abs(values - (np.exp(x) - math.exp(-1))) <= errors).all()


def test_a_transform_takes_a_table_for_each_row():
    x, r, c = np.geomspace(1e-5, 60, 500), np.array([0.5, 1, 2]), np.array([[1], [2]])
    result = nearquad.transform("bessel:nu=0,alpha=1", (x, np.exp(-c * x)), r)
    exact = c / (c * c + r * r) ** 1.5
    assert result.converged.shape == (2, 3)
    assert (abs(result.values - exact) <= result.errors).all()


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"f": "ax", "params": {"a": [1, 2]}}, "unknown name"),
        ({"f": "a*x", "params": {"b": [1, 2]}}, "two variables"),
        ({"f": "x", "params": {"b": [1, 2]}}, "neither"),
        ({"f": "pi*x", "params": {"pi": [1, 2]}}, "constant"),
        ({"f": "a*x", "args": ([1, 2],)}, "params"),
        ({"f": "a*c*x", "params": {"a": [1, 2], "c": [1, 2, 3]}}, "broadcast"),
        ({"f": lambda x, p: None, "args": ([1, 2],)}, "numbers"),
    ],
)
def test_bad_terms_are_refused(terms, message):
    with pytest.raises(ValueError, match=message):
        nearquad.integrate(a=0, b=1, **terms)
