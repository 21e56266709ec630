"""A program that uses every public name, keyword and result attribute of the Python package 1.2.0.

Expected values are closed forms, or the models that readings were made from.
The argument is the installed command.
"""

import math
import subprocess
import sys
import warnings

import numpy as np

import nearquad
from nearquad import (
    AccuracyError,
    AccuracyWarning,
    Instrument,
    Integral,
    Models,
    Rule,
    Spectrum,
    integrate,
    java,
    rule,
    transform,
)

checks = 0


def holds(what, condition):
    global checks
    checks += 1
    if not condition:
        sys.exit("miss: " + what)


def near(what, got, expected, tolerance=1e-10):
    """The shapes agree, and the values to a relative tolerance."""
    holds(
        f"{what}: {np.array(got).tolist()} is not {np.array(expected).tolist()}",
        np.shape(got) == np.shape(expected)
        and np.allclose(got, expected, rtol=tolerance, atol=0, equal_nan=True),
    )


def raises(kind, action):
    try:
        action()
    except kind:
        return holds("", True)
    holds(f"no {kind.__name__} after {checks} checks", False)


def doubted(action):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = action()
    holds(
        f"no AccuracyWarning after {checks} checks",
        any(issubclass(w.category, AccuracyWarning) for w in caught),
    )
    return result


warnings.simplefilter("error", AccuracyWarning)  # only where it is asked for
holds(
    "__all__",
    {
        "AccuracyError",
        "AccuracyWarning",
        "Instrument",
        "Integral",
        "Models",
        "Rule",
        "Spectrum",
        "integrate",
        "java",
        "rule",
        "transform",
    }
    <= set(nearquad.__all__),
)
holds(
    "the errors' bases",
    issubclass(AccuracyError, ArithmeticError) and issubclass(AccuracyWarning, RuntimeWarning),
)

result = integrate(f="abs(x-1/3)", a=0, b=1, rtol=1e-12, atol=1e-15)
near("a formula", result.value, 5 / 18, 1e-12)
holds(
    "an Integral",
    isinstance(result, Integral)
    and isinstance(result.value, float)
    and result.converged is True
    and result.proved is True
    and result.error >= 0
    and isinstance(result.evaluations, int),
)
near("a function of floats", integrate(math.cos, 0, "pi/2").value, 1)
near("a complex function", integrate(lambda x: np.exp(-x + 2j * x), 0, np.inf).value, 1 / (1 - 2j))
near("points", integrate(lambda x: 1 if x < 0.3 else 2, 0, 1, points=[0.3]).value, 1.7)
near("a named weight", integrate("x^2", weight="laguerre").value, 2)
near(
    "a weight and points",
    integrate(lambda x: abs(x - 1), weight="laguerre", points=[1]).value,
    2 / math.e,
)
near("a function as the weight", integrate("x", 0, 1, weight=math.sqrt).value, 0.4)
holds("atol", abs(integrate(np.sin, -1, 1, atol=1e-9).value) <= 1e-9)
holds("a divergence", doubted(lambda: integrate("1/x", 0, 1)).converged is False)
raises(ValueError, lambda: integrate("x+", 0, 1))
raises(KeyError, lambda: integrate(lambda x: {}["own"], 0, 1))

nodes, weights = gauss = rule(weight="jacobi", n=2)
holds(
    "a Rule",
    isinstance(gauss, Rule)
    and gauss.nodes is nodes
    and gauss.weights is weights
    and isinstance(nodes, np.ndarray),
)
near("Legendre", gauss, [[-(3**-0.5), 3**-0.5], [1, 1]], 1e-12)
near("a formula's rule", rule("-log(x)", 1, on=(0, 1)), [[0.25], [1]], 1e-12)
near("a function's rule", rule(math.sin, 1, on=(0, "pi")), [[math.pi / 2], [2]], 1e-12)
near("a cut weight", rule("laguerre", 1, on=(1, np.inf)), [[2], [1 / math.e]], 1e-12)
signed = rule("laguerre-cos:c=1", 3, kernel=True)
near("a kernel's rule", [len(signed.nodes), signed.weights.sum()], [6, 0.5])
raises(ValueError, lambda: rule("hermit", 2))
raises(
    AccuracyError, lambda: rule(lambda x: math.exp(-x), 400, on=(0, np.inf))
)  # its last nodes lie where it underflows

r = np.array([[0.5, 1], [1.5, 2]])
spectrum = transform(wave="cos", f=lambda x: np.exp(-x), r=r, rtol=1e-11, atol=1e-14)
near("a transform", spectrum.values, 1 / (1 + r * r))
holds(
    "a Spectrum",
    isinstance(spectrum, Spectrum)
    and spectrum.errors.shape == spectrum.converged.shape == r.shape
    and spectrum.converged.all()
    and (spectrum.errors >= 0).all()
    and isinstance(spectrum.evaluations, int),
)
near("of a formula", transform("bessel:nu=0,alpha=1", "exp(-x)", 1).values, 2**-1.5)
near("of a complex function", transform("cos", lambda x: 1j * math.exp(-x), [1]).values, [0.5j])
x, k = np.linspace(0, 1, 21), np.geomspace(1e-3, 1e3, 400)
near("a table", transform("sin", (k, np.exp(-k)), [1], ends="zero").values, [0.5], 1e-4)
near(
    "extrapolated",
    transform("cos", (k, 1 / (1 + k * k)), [1], ends="extrapolate").values,
    [math.pi / 2 / math.e],
    1e-4,
)
near(
    "complete",
    transform("cos", (x, x), [2], ends="complete").values,
    [(2 * math.sin(2) + math.cos(2) - 1) / 4],
    1e-4,
)
holds(
    "a radius that diverges",
    doubted(lambda: transform("cos", "1/(1+x)", [0, 1])).converged.tolist() == [False, True],
)

coil = Instrument(coils=[("HCP", 4, 9000)], height=0)
z = 4 * np.sqrt(8e-7j * np.pi**2 * 9000 * np.array([[0.1], [1]]))
exact = 2 / z**2 * (9 - (9 + 9 * z + 4 * z**2 + z**3) * np.exp(-z)) - 1
near("uniform ground", coil.sound([[0.1], [1]]), exact, 1e-7)
shown = 4 * exact.imag / (8e-7 * np.pi**2 * 9000 * 16)
near("apparent conductivities", coil.apparent_conductivities(readings=exact), shown, 1e-8)
near("quadratures", coil.quadratures(apparent_conductivities=shown), exact.imag, 1e-8)
holds(f"coils: {coil.coils}", coil.coils == ("HCP4f9000h0",))

meter, sigma = Instrument("dualem-421", 0.3), [[0.02, 0.1], [0.03, 0.08]]
readings = meter.sound(conductivities=sigma, thicknesses=[1.5])
models = meter.invert(readings=readings, depths=[1], smoothing=0, free_depths=True)
near("fitted layers", models.conductivities, sigma, 1e-2)
near("fitted depths", models.depths, [[1.5], [1.5]], 1e-2)
holds(
    "Models",
    isinstance(models, Models)
    and models.misfit.shape == models.doi.shape == models.converged.shape == (2,)
    and (models.misfit < 0.1).all()
    and (models.doi > 0).all()
    and models.converged.all()
    and models.lateral == models.smoothing == 0,
)
same = np.tile(meter.sound(0.05).imag, (12, 1))
tied = meter.invert(
    same, [1.5], smoothing=0.002, lateral=0.01, positions=[divmod(i, 4) for i in range(12)]
)
near("tied stations", tied.conductivities, np.full((12, 2), 0.05), 1e-3)
near("their weights", [tied.lateral, tied.smoothing], [0.01, 0.002])
with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # the choice may be at an end of its range
    near(
        "an automatic tie",
        meter.invert(same, [1.5], lateral="auto").conductivities,
        np.full((12, 2), 0.05),
        1e-3,
    )
near(
    "a station without readings",
    doubted(lambda: meter.invert([same[0], [np.nan] * 6], [])).conductivities,
    [[0.05], [np.nan]],
    1e-3,
)
raises(ValueError, lambda: Instrument("dualem", 0))

near("java()", java().Nearquad.load().weight("laguerre").rule(1).node(0), 1, 1e-12)
for command in [sys.argv[1]], [sys.executable, "-m", "nearquad"]:
    holds(
        "the version of " + command[-1].split("/")[-1],
        subprocess.check_output([*command, "-V"], text=True).split()
        == ["nearquad", nearquad.__version__],
    )
holds(
    "the command's status",
    subprocess.run([sys.argv[1], "rule", "hermite", "-n", "0"], capture_output=True).returncode
    == 2,
)
print(checks, "checks hold")
