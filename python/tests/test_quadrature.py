import cmath
import math
from decimal import Decimal

import numpy as np
import pytest
from numpy.testing import assert_allclose

import nearquad

BESSEL = "laguerre-bessel:nu=0.9,alpha=0.1,c=0.1"
HANKEL = "bessel:nu=0,alpha=1"


def doubled_in_place(x):
    x *= 2
    return math.exp(-x / 2)


@pytest.mark.parametrize(
    "f",
    [
        "exp(-x)",
        lambda x: np.exp(-x),
        lambda x: math.exp(-x),
        lambda x: np.exp(-x) if x > 0 else 1,
        lambda x: np.exp(-np.linalg.norm(x)) + 0 * x,
        lambda x: Decimal(-x).exp(),
        doubled_in_place,
    ],
)
def test_f_is_a_formula_or_a_function_of_arrays_or_of_floats(f):
    result = nearquad.integrate(f, 0, np.inf)
    assert type(result.value) is float
    assert result.converged is True
    assert abs(result.value - 1) <= result.error <= 1e-10
    assert result.proved is isinstance(f, str)


def test_a_numpy_function_gets_many_points_at_once():
    sizes = []
    result = nearquad.integrate(lambda x: sizes.append(x.size) or np.sin(x), 0, "pi")
    assert result.value == pytest.approx(2, rel=1e-10)
    assert len(sizes) < result.evaluations / 10


@pytest.mark.parametrize("f", [lambda x: np.exp(1j * x), lambda x: cmath.exp(1j * x)])
def test_f_may_be_complex(f):
    assert nearquad.integrate(f, 0, np.pi / 2).value == pytest.approx(1 + 1j, rel=1e-10)
    assert nearquad.integrate(f, weight="laguerre").value == pytest.approx(0.5 + 0.5j, rel=1e-10)


def test_f_may_turn_complex_late():
    value = nearquad.integrate(np.emath.sqrt, 1, -1, points=[0]).value
    assert value == pytest.approx(-2 / 3 - 2j / 3, rel=1e-10)


@pytest.mark.parametrize(
    ("f", "ends", "weight", "exact"),
    [
        ("exp(-0.5*x)", (), BESSEL, 0.518135227114898),
        (lambda x: np.exp(-0.5 * x), (), BESSEL, 0.518135227114898),
        (lambda x: 1, (0, np.inf), "normal", 0.5),
        ("x", (0, 1), "-log(x)", 0.25),
        (np.cos, (0, np.pi / 2), math.sin, 0.5),
    ],
)
def test_a_weight_is_a_name_a_formula_or_a_function(f, ends, weight, exact):
    assert nearquad.integrate(f, *ends, weight=weight).value == pytest.approx(exact, rel=1e-10)


def test_points_name_a_peak_in_any_order():
    result = nearquad.integrate(lambda x: np.exp(-((x - 5000) ** 2)), 0, "inf", points=[5000, 0, 9])
    assert result.value == pytest.approx(math.sqrt(math.pi), rel=1e-10)


def test_integrals_nest():
    def inner(y):
        return nearquad.integrate(lambda x: x * y, 0, y).value

    assert nearquad.integrate(inner, 0, 1).value == pytest.approx(1 / 8, rel=1e-10)


def test_rules_are_arrays():
    nodes, weights = nearquad.rule("hermite", np.int64(20))
    assert_allclose([nodes, weights], np.polynomial.hermite.hermgauss(20), rtol=1e-12)
    nodes, weights = nearquad.rule("1", 2, on=(-1, 1))
    assert_allclose([nodes, weights], [[-(3**-0.5), 3**-0.5], [1, 1]], rtol=1e-12)
    nodes, weights = nearquad.rule(BESSEL, 80, kernel=True)
    assert weights @ np.exp(-nodes / 2) == pytest.approx(0.518135227114898, rel=1e-12)


@pytest.mark.parametrize(
    ("f", "factor"),
    [
        ("exp(-x)", 1),
        (lambda x: np.exp(-x), 1),
        (lambda x: math.exp(-x), 1),
        (lambda x: (1 + 2j) * np.exp(-x), 1 + 2j),
    ],
)
def test_a_transform_has_the_shape_of_its_radii(f, factor):
    r = np.array([[0, 0.5, 1], [2, 3, 4]]).T
    result = nearquad.transform(HANKEL, f, r)
    assert_allclose(result.values, factor * (1 + r * r) ** -1.5, rtol=1e-10)
    assert result.errors.shape == result.converged.shape == r.shape
    assert result.converged.all()


def test_a_table_is_cut_extrapolated_or_complete():
    x = np.linspace(0, 1, 50)
    result = nearquad.transform("cos", (x, x**0), 2, ends="complete")
    assert result.values == pytest.approx(math.sin(2) / 2, rel=1e-10)
    with pytest.warns(nearquad.AccuracyWarning, match="1 of 1 radii did not converge"):
        assert not nearquad.transform("cos", (x, x**0), 2).converged
    x = np.geomspace(1e-3, 1e3, 2000)
    result = nearquad.transform("cos", (x, x**-0.5), [2], ends="extrapolate")
    assert_allclose(result.values, math.sqrt(math.pi / 4), rtol=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: nearquad.integrate("exq(x)", 0, 1), "exp"),
        (lambda: nearquad.integrate("x", 0), "both ends"),
        (lambda: nearquad.integrate("x", 0, 1j), "must be real"),
        (lambda: nearquad.integrate("x", 0, 1, rtol=2), "tolerance"),
        (lambda: nearquad.integrate(3, 0, 1), "formula or a function"),
        (lambda: nearquad.integrate(np.sqrt, -1, 1), "NaN"),
        (lambda: nearquad.integrate(np.ma.sqrt, -1, 1), "NaN"),
        (lambda: nearquad.integrate(lambda x: None, 0, 1), "one number"),
        (lambda: nearquad.transform("cos", lambda x: [x, x], 1), "one number"),
        (lambda: nearquad.rule("hermit", 3), "unknown weight 'hermit'"),
        (lambda: nearquad.rule("hermite", 2**40), "out of range"),
        (lambda: nearquad.rule("hermite", 2.5), "whole number"),
        (lambda: nearquad.rule(math.exp, 3), "needs its range"),
        (lambda: nearquad.transform(HANKEL, "exp(-x)", [-1]), "-1"),
        (lambda: nearquad.transform(HANKEL, "exp(-x)", 1, ends="complete"), "for a table"),
        (lambda: nearquad.transform(HANKEL, np.ones((9, 2)), 1), "the pair"),
        (lambda: nearquad.transform(HANKEL, ([1, 2, 3, 4], [1j, 2, 3, 4]), 1), "must be real"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_digits_out_of_reach_are_an_accuracy_error():
    with pytest.raises(nearquad.AccuracyError, match="underflows"):
        nearquad.rule(lambda x: math.exp(-x), 400, on=(0, np.inf))


@pytest.mark.parametrize("own", [ValueError("own"), KeyError("own"), KeyboardInterrupt()])
@pytest.mark.parametrize(
    "call",
    [
        lambda f: nearquad.integrate(f, 0, 1),
        lambda f: nearquad.integrate(f, weight=BESSEL),
        lambda f: nearquad.rule(f, 3, on=(0, 1)),
        lambda f: nearquad.transform(HANKEL, f, 1),
    ],
)
def test_what_f_raises_comes_through(call, own):
    def f(x):
        raise own

    with pytest.raises(type(own)) as raised:
        call(f)
    assert raised.value is own


def test_a_fault_is_not_taken_for_a_refusal_of_arrays_or_of_floats():
    def of_arrays(x):
        if (x > 0.5).any():
            raise ValueError("own")

    def of_floats(x):
        if x > 0.5:
            raise TypeError("own")
        return x

    with pytest.raises(ValueError, match="own"):
        nearquad.integrate(of_arrays, 0, 1)
    with pytest.raises(TypeError, match="own"):
        nearquad.integrate(of_floats, 0, 1)


def test_a_result_that_did_not_converge_warns_where_it_was_asked_for():
    with pytest.warns(nearquad.AccuracyWarning, match="divergent") as caught:
        assert not nearquad.integrate("1/x", 0, 1).converged
    assert caught[0].filename == __file__
    with pytest.warns(nearquad.AccuracyWarning, match="atol"):
        nearquad.integrate(np.sin, -1, 1)
    assert nearquad.integrate(np.sin, -1, 1, atol=1e-12).converged
