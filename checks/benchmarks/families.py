"""Times families of integrals beside SciPy's quickest way that is right, in one process.

usage: python3 checks/benchmarks/families.py
"""

import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import integrate, special

import nearquad

BESSEL = "laguerre-bessel:nu=0.9,alpha=0.1,c=0.1"
RTOL = 1e-10
# A loop of quad is timed on every so many members, and scaled.
STRIDE = 50

Job = Callable[[], Any]


def best(job: Job, seconds: float) -> tuple[float, Any]:
    """Returns the least time of the runs within some seconds, and the values."""
    least, end = np.inf, time.perf_counter() + seconds
    while True:
        start = time.perf_counter()
        values = job()
        least = min(least, time.perf_counter() - start)
        if time.perf_counter() > end:
            return least, np.asarray(values)


def race(name: str, ours: list[Job], peers: dict[str, Job]) -> None:
    timed = [best(job, 2) for job in ours]
    times = {}
    for peer, job in peers.items():
        took, values = best(job, 0.3)
        stride = STRIDE if peer == "quad" else 1
        if np.allclose(values, np.atleast_1d(timed[0][1])[::stride], rtol=1e-9, atol=1e-12):
            times[peer] = took * stride
    peer = min(times, key=times.__getitem__)
    ratios = ", ".join(f"{took / times[peer]:.2g}" for took, _ in timed)
    print(f"{name}: {peer} {1e3 * times[peer]:.3g} ms; ours over that: {ratios}", flush=True)


def sweep(name: str, f: Callable[..., Any], formula: str, b: float, p: Any, weight: Any) -> None:
    def whole(x: Any, p: Any) -> Any:
        return f(x, p) * x**0.1 * np.exp(-0.1 * x) * special.jv(0.9, x) if weight else f(x, p)

    place: dict[str, Any] = {"weight": weight} if weight else {"a": 0, "b": b}
    terms = {"epsabs": 0, "epsrel": RTOL, "limit": 1000}
    race(
        name,
        [
            lambda: nearquad.integrate(f, **place, args=(p,)).value,
            lambda: nearquad.integrate(formula, **place, params={"p": p}).value,
        ],
        {
            "quad": lambda: [integrate.quad(whole, 0, b, (q,), **terms)[0] for q in p[::STRIDE]],
            "tanhsinh": lambda: integrate.tanhsinh(whole, 0, b, args=(p,), rtol=RTOL).integral,
            "quad_vec": lambda: integrate.quad_vec(whole, 0, b, epsrel=RTOL, args=(p,))[0],
            "cubature": lambda: integrate.cubature(whole, [0], [b], rtol=RTOL, args=(p,)).estimate,
        },
    )


def upper_ends() -> None:
    def f(x: Any) -> Any:
        return 1 / np.sqrt(0.3 * (1 + x) ** 3 + 0.7)

    b = np.linspace(0.01, 5, 10_000)
    race(
        "10,000 upper ends",
        [
            lambda: nearquad.integrate(f, 0, b).value,
            lambda: nearquad.integrate("1/sqrt(0.3*(1+x)^3+0.7)", 0, b).value,
        ],
        {
            "tanhsinh": lambda: integrate.tanhsinh(f, 0, b, rtol=RTOL).integral,
            "quad_vec": lambda: integrate.quad_vec(lambda t: b * f(b * t), 0, 1, epsrel=RTOL)[0],
        },
    )


def matrix() -> None:
    def f(x: Any) -> Any:
        waves = np.sin(np.multiply.outer(np.arange(1, 13), x))
        return waves[:, None] * waves[None, :] / (1 + x)

    race(
        "a 12 by 12 matrix",
        [lambda: nearquad.integrate(f, 0, 3).value],
        {
            "quad_vec": lambda: integrate.quad_vec(f, 0, 3, epsrel=RTOL)[0],
            "cubature": lambda: (
                integrate.cubature(lambda x: f(x[:, 0]).T, [0], [3], rtol=RTOL).estimate
            ),
        },
    )


def nested() -> None:
    def f(y: Any, x: Any) -> Any:
        return np.exp(-x * y) * np.cos(3 * x + y)

    def inner(x: Any) -> Any:
        return nearquad.integrate(f, 0, x, args=(x,)).value

    race(
        "a double integral",
        [lambda: nearquad.integrate(inner, 0, 4).value],
        {"dblquad": lambda: integrate.dblquad(f, 0, 4, 0, lambda x: x, epsabs=0, epsrel=RTOL)[0]},
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    upper_ends()
    sweep(
        "10,000 smooth members",
        lambda x, p: np.exp(-p * x) / (1 + x * x),
        "exp(-p*x)/(1+x^2)",
        np.inf,
        np.geomspace(0.1, 10, 10_000),
        None,
    )
    sweep(
        "2,000 Fermi-Dirac integrals",
        lambda x, p: np.sqrt(x) / (np.exp(x - p) + 1),
        "sqrt(x)/(exp(x-p)+1)",
        np.inf,
        np.linspace(-10, 30, 2000),
        None,
    )
    sweep(
        "2,000 moving peaks",
        lambda x, p: 1 / ((x - p) ** 2 + 1e-6),
        "1/((x-p)^2+1e-6)",
        1,
        np.linspace(0.05, 0.95, 2000),
        None,
    )
    sweep(
        "2,000 of the paper's integral",
        lambda x, p: 1 / (1 + p * x * x),
        "1/(1+p*x^2)",
        np.inf,
        np.geomspace(0.1, 10, 2000),
        BESSEL,
    )
    matrix()
    nested()
