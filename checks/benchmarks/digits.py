"""Times integrals to many digits beside mpmath's quad and Arb's integral, in one process.

usage: python3 checks/benchmarks/digits.py DIGITS...     with mpmath, gmpy2 and python-flint

A peer's time counts only where it agrees with our proved digits.
"""

import sys
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean
from types import SimpleNamespace
from typing import Any

import flint
import mpmath as mp
from families import BESSEL, best

import nearquad

ARB = SimpleNamespace(
    **{name: getattr(flint.acb, name) for name in ("exp", "cos", "log", "atan", "sqrt", "erf")}
)

# The seconds in which Java compiles its part.
WARM_UP = 6

# A formula, the same in the functions of m, its upper end, and whether Arb can take it.
CASES: list[tuple[str, Callable[[Any, Any], Any], Any, bool]] = [
    ("x*log(1+x)", lambda m, x: x * m.log(1 + x), 1, True),
    ("x^2*atan(x)", lambda m, x: x**2 * m.atan(x), 1, True),
    ("exp(x)*cos(x)", lambda m, x: m.exp(x) * m.cos(x), 2, True),
    ("1/(1+25*x^2)", lambda m, x: 1 / (1 + 25 * x**2), 1, True),
    ("erf(x)", lambda m, x: m.erf(x), 1, True),
    ("sqrt(x)*log(x)", lambda m, x: m.sqrt(x) * m.log(x), 1, False),
    ("sqrt(1-x^2)", lambda m, x: m.sqrt(1 - x**2), 1, False),
    ("1/(1+x^2)", lambda m, x: 1 / (1 + x**2), "inf", False),
    ("exp(-x^2/2)", lambda m, x: m.exp(-(x**2) / 2), "inf", False),
    ("exp(-x)*cos(x)", lambda m, x: m.exp(-x) * m.cos(x), "inf", False),
]


def ratios(ours: Callable[[], Any], peers: dict[str, Callable[[], Any]]) -> dict[str, float]:
    took, result = best(ours, 0.6)
    exact = mp.mpf(str(result.item().value))
    found = {}
    for name, job in peers.items():
        theirs, value = best(job, 0.2)
        if abs(mp.mpf(value.item()) / exact - 1) < mp.mpf(10) ** (4 - mp.mp.dps):
            found[name] = took / theirs
    return found


def arb(f: Callable[[Any, Any], Any], b: int) -> str:
    ball = flint.acb.integral(lambda x, _: f(ARB, x), 0, b).real
    return str(ball.mid().str(flint.ctx.dps, radius=False))


def paper(x: Any) -> Any:
    tenth = mp.mpf(1) / 10
    return x**tenth * mp.exp(-6 * tenth * x) * mp.besselj(9 * tenth, x)


def race(digits: int) -> None:
    mp.mp.dps = flint.ctx.dps = digits + 3
    best(lambda: [nearquad.integrate(f, 0, b, digits=digits) for f, _, b, _ in CASES], WARM_UP)
    found = []
    for formula, f, b, suits_arb in CASES:
        peers: dict[str, Callable[[], Any]] = {
            "mpmath": partial(mp.quad, partial(f, mp), [0, mp.mpf(b)])
        }
        peers |= {"Arb": partial(arb, f, b)} if suits_arb else {}
        found.append(ratios(partial(nearquad.integrate, formula, 0, b, digits=digits), peers))
    name = "mpmath on the paper's integral"
    ours = partial(nearquad.integrate, "exp(-x/2)", weight=BESSEL, digits=digits)
    found.append(ratios(ours, {name: partial(mp.quad, paper, [0, 20, 50, 100, 200, 400, mp.inf])}))
    for peer in "mpmath", "Arb", name:
        own = [each[peer] for each in found if peer in each]
        print(f"{digits} digits, over {peer}: {geometric_mean(own):.2g} in {len(own)} cases")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        race(int(argument))
