"""The rest of the library: solvers, recurrences, kinds of rule and of weight, SymPy and pickles."""

import math
import pickle
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose
from scipy import special, stats

import nearquad

BESSEL = "laguerre-bessel:nu=0.9,alpha=0.1,c=0.1"
HANKEL = "bessel:nu=0,alpha=1"
X = sympy.Symbol("t")


def test_every_listed_solver_gives_the_papers_integral():
    solvers = [each.name for each in nearquad.providers() if each.service == "RecurrenceSolver"]
    assert {"chebyshev", "cramer", "modchebyshev", "stieltjes"} <= set(solvers)
    for solver in solvers:
        x, w = nearquad.rule("laguerre-bessel:nu=0,alpha=0,c=1", 25, kernel=True, solver=solver)
        assert w @ np.exp(-x / 2) == pytest.approx(1 / math.hypot(1.5, 1), rel=1e-10)


def test_recurrences_and_polynomials_are_those_of_the_tables():
    k = np.arange(6)
    alpha, beta = nearquad.recurrence("laguerre", 6)
    assert_allclose([alpha, beta], [2 * k + 1, np.maximum(k, 1) ** 2], rtol=1e-13)
    x = np.array([[-0.9, 0.1], [0.3, 1.0]])
    exact = special.eval_legendre(k, x[..., None]) * np.sqrt(k + 0.5)
    assert_allclose(nearquad.polynomials("jacobi", 6, x), exact, rtol=1e-12)


@pytest.mark.parametrize(
    ("options", "size", "degree"),
    [
        ({"kind": "radau", "fixed": -1}, 4, 6),
        ({"kind": "lobatto"}, 4, 5),
        ({"kind": "kronrod"}, 9, 13),
    ],
)
def test_each_kind_of_rule_has_its_degree(options, size, degree):
    x, w = nearquad.rule("jacobi", 4, **options)
    assert x.size == size
    powers = np.arange(degree + 1)
    assert_allclose(w @ x[:, None] ** powers, (1 + (-1) ** powers) / (powers + 1), atol=1e-14)


def test_digits_give_decimals():
    with localcontext() as context:
        context.prec = 60
        assert abs(nearquad.rule("jacobi", 2, digits=50).nodes[1] ** 2 * 3 - 1) < Decimal("1e-49")
        assert abs(nearquad.recurrence("jacobi", 2, digits=50).beta[1] * 3 - 1) < Decimal("1e-49")


@pytest.mark.parametrize(
    "weight",
    [
        stats.chi(3),
        stats.norm(1000, 0.5),
        stats.beta(0.5, 2.5),
        stats.uniform(-1, 3),
        stats.gamma(0.7, scale=1e-6),
        stats.lognorm(0.25),
        stats.triang(0.3),
        stats.poisson(4),
        stats.binom(10, 0.3),
    ],
    ids=lambda weight: weight.dist.name,
)
def test_a_frozen_distribution_is_a_weight(weight):
    x, w = nearquad.rule(weight, 4)
    assert_allclose([w @ x**k for k in range(5)], [weight.moment(k) for k in range(5)], rtol=1e-8)


def test_samples_and_moments_are_weights():
    x, w = nearquad.rule(nearquad.Samples([3, 1, 2, 1]), 3)
    assert_allclose([x, w], [[1, 2, 3], [2, 1, 1]], rtol=1e-12)
    x, w = nearquad.rule(nearquad.Moments([2, 0, Fraction(2, 3), 0]), 2)
    assert_allclose([x, w], [[-(3**-0.5), 3**-0.5], [1, 1]], rtol=1e-12)


def test_a_function_as_the_weight_gets_arrays():
    sizes = []
    rule = nearquad.rule(lambda x: sizes.append(x.size) or np.exp(-x * x), 5, on=(-np.inf, np.inf))
    assert_allclose(rule, np.polynomial.hermite.hermgauss(5), rtol=1e-11, atol=1e-13)
    assert len(sizes) < sum(sizes) / 5


@pytest.mark.parametrize("f", ["exp(x)/x", lambda x: np.exp(x) / x, sympy.exp(X) / X])
def test_a_principal_value(f):
    exact = 2 * special.shichi(1)[0]
    assert nearquad.integrate(f, -1, 1, principal=0).value == pytest.approx(exact, rel=1e-10)


def test_a_plan_takes_values_or_functions():
    r = np.geomspace(0.1, 5, 7)
    plan = nearquad.Plan(HANKEL, r)
    for f in (np.exp(-plan.nodes), lambda x: np.exp(-x), "exp(-x)"):
        assert_allclose(plan(f).values, (1 + r * r) ** -1.5, rtol=1e-9)


def test_a_sympy_expression_is_a_formula():
    result = nearquad.integrate(
        sympy.exp(-(X**2)) * abs(X - sympy.Rational(1, 3)), -sympy.oo, sympy.oo
    )
    assert result.proved
    exact = math.exp(-1 / 9) + math.sqrt(math.pi) * math.erf(1 / 3) / 3
    assert abs(result.value - exact) <= result.error + 1e-15
    hat = sympy.Piecewise((X, X < 1), (2 - X, True))
    assert nearquad.integrate(hat, 0, 2).value == pytest.approx(1, rel=1e-10)
    assert nearquad.rule(-sympy.log(X), 1, on=(0, 1)).nodes == pytest.approx([0.25], rel=1e-12)


def test_a_table_may_descend_and_have_rows_of_nan():
    x = np.linspace(1, 0, 50)
    y = np.where(np.arange(50) == 7, np.nan, 1.0)
    with pytest.warns(nearquad.AccuracyWarning, match="left out 1 rows"):
        result = nearquad.transform("cos", (x, y), 2, ends="complete")
    assert result.values == pytest.approx(math.sin(2) / 2, rel=1e-10)


def test_results_plans_and_instruments_can_be_pickled():
    def copy(value):
        return pickle.loads(pickle.dumps(value))

    integral = nearquad.integrate("x", 0, 1)
    assert copy(integral) == integral
    assert_allclose(
        copy(nearquad.rule("hermite", 3)), np.polynomial.hermite.hermgauss(3), atol=1e-14
    )
    assert copy(copy(nearquad.Plan(HANKEL, 1))("exp(-x)")).values == pytest.approx(2**-1.5)
    meter = nearquad.Instrument("dualem-421", height=0.3)
    readings = meter.sound([0.02, 0.1], [1.5])
    assert (copy(meter).sound([0.02, 0.1], [1.5]) == readings).all()
    models = copy(meter.invert(readings, depths=[1.5], smoothing=0))
    assert_allclose(models.conductivities, [0.02, 0.1], rtol=1e-4)


def test_a_missing_complex_reading_stays_missing():
    meter = nearquad.Instrument("dualem-421", 0)
    readings = meter.sound([0.02], [])
    readings[0] = np.nan
    readings = np.ma.masked_array(readings, np.arange(6) == 1)
    assert np.isnan(meter.apparent_conductivities(readings)).tolist() == [True] * 2 + [False] * 4


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: nearquad.integrate("x", 0, 1, points=0.5), "points"),
        (lambda: nearquad.integrate("x", 0, 1, rtol=None), "rtol"),
        (lambda: nearquad.integrate("x", 0, 1, atol="0"), "atol"),
        (lambda: nearquad.integrate("x", {}, 1), "an end"),
        (lambda: nearquad.integrate("", 0, 1), "formula"),
        (lambda: nearquad.integrate("x", 0, 1, solver="cramer"), "solver"),
        (lambda: nearquad.integrate(X * sympy.Symbol("a"), 0, 1), "one variable"),
        (lambda: nearquad.integrate(sympy.I * X, 0, 1), "real"),
        (lambda: nearquad.rule(BESSEL, 3, solver="kramer"), "cramer"),
        (lambda: nearquad.rule(None, 3), "a weight is"),
        (lambda: nearquad.rule("hermite", None), "n must"),
        (lambda: nearquad.rule("hermite", 3, kind="radau"), "fixed"),
        (lambda: nearquad.rule("hermite", 3, kind="gaus"), "known"),
        (lambda: nearquad.rule(stats.chi(-1), 3), "parameters"),
        (lambda: nearquad.rule(lambda x: 1j * x, 3, on=(0, 1)), "real"),
        (lambda: nearquad.rule("1", 3, on=1), "pair"),
        (lambda: nearquad.transform(None, "x", 1), "wave"),
        (lambda: nearquad.load_plugins("no such.jar"), "jar"),
    ],
)
def test_bad_input_is_a_value_error(call, message):
    with pytest.raises(ValueError, match=message):
        call()
