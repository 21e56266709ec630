"""Integrals to many digits, and proofs on demand."""

from decimal import Decimal

import numpy as np
import pytest

import nearquad

PI = Decimal("3.14159265358979323846264338327950288419716939937510582")


def test_the_value_and_error_are_decimals():
    got = nearquad.integrate("1/(1+x^2)", -np.inf, np.inf, digits=50)
    assert got.proved
    assert len(got.value.as_tuple().digits) == 50
    assert abs(got.value - PI) <= got.error < Decimal("1e-49")


def test_a_weight_takes_digits_too():
    got = nearquad.integrate("1", weight="jacobi:alpha=-0.5,beta=-0.5", digits=40)
    assert abs(got.value - PI) <= got.error < Decimal("1e-39")


def test_a_proof_turns_to_extended_precision_only_on_demand():
    paper = "laguerre-bessel:nu=0,c=0.1"
    assert not nearquad.integrate("exp(-x/2)", weight=paper).proved
    got = nearquad.integrate("exp(-x/2)", weight=paper, prove=True)
    assert got.proved
    assert got.value == pytest.approx(1 / np.hypot(0.6, 1), rel=1e-10)
    assert nearquad.integrate("erf(p*x)", 0, 1, params={"p": [1, 2]}, prove=True).proved.all()


@pytest.mark.parametrize(
    ("f", "terms", "words"),
    [
        ("sin(x)", {"digits": 20}, "0 to within"),
        ("sin(x)", {}, "digits=15"),
        ("bessely(0,x+2)", {"prove": True}, "not proved"),
        ("bessely(0,x+p)", {"prove": True, "params": {"p": [2, 3]}}, "2 of the integrals"),
    ],
)
def test_what_falls_short_warns(f, terms, words):
    with pytest.warns(nearquad.AccuracyWarning, match=words):
        nearquad.integrate(f, -1, 1, **terms)


@pytest.mark.parametrize(
    ("f", "terms", "words"),
    [
        (np.exp, {"digits": 20}, "formula"),
        (np.exp, {"prove": True}, "formula"),
        ("x", {"digits": 0}, "digits"),
        ("x", {"digits": 2.5}, "digits"),
        ("x", {"digits": 20, "rtol": 1e-3}, "rtol"),
    ],
)
def test_bad_terms_are_refused(f, terms, words):
    with pytest.raises(ValueError, match=words):
        nearquad.integrate(f, 0, 1, **terms)
