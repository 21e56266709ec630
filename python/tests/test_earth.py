import numpy as np
import pytest
from numpy.testing import assert_allclose

import nearquad


@pytest.fixture(scope="module")
def meter():
    return nearquad.Instrument("dualem-421", height=0.3)


def test_uniform_ground_reads_as_its_closed_form():
    coil = nearquad.Instrument([("hcp", 4, 9000)], height=0)
    sigma = np.array([[0.1], [1.0]])
    z = 4 * np.sqrt(8e-7j * np.pi**2 * 9000 * sigma)
    exact = 2 / z**2 * (9 - (9 + 9 * z + 4 * z**2 + z**3) * np.exp(-z)) - 1
    assert_allclose(coil.sound(sigma), exact, rtol=1e-7)
    assert_allclose(coil.apparent_conductivities(coil.sound(1e-6)), [1e-6], rtol=1e-3)
    assert_allclose(coil.quadratures([1e-6]), coil.sound(1e-6).imag, rtol=1e-3)


def test_an_inversion_gives_back_the_models_in_their_shape(meter):
    sigma = np.random.default_rng(1).uniform(0.01, 0.1, (2, 3, 2))
    models = meter.invert(meter.sound(sigma, [1.5]), [1.0], smoothing=0, free_depths=True)
    assert_allclose(models.conductivities, sigma, rtol=1e-3)
    assert_allclose(models.depths, np.full((2, 3, 1), 1.5), rtol=1e-2)
    assert models.converged.all()
    assert (models.doi > 1.5).all()


def test_ties_average_the_noise_of_neighbours(meter):
    clean = meter.sound([0.02, 0.1], [1.5]).imag
    noisy = clean * np.random.default_rng(1).normal(1, 0.05, (100, 6))
    positions = np.stack(np.divmod(np.arange(100), 10), axis=1)
    alone = meter.invert(noisy, [1.5])
    with pytest.warns(nearquad.AccuracyWarning, match="the ground hardly changes"):
        tied = meter.invert(noisy, [1.5], lateral="auto", positions=positions)
    assert tied.lateral > 0
    assert tied.conductivities[:, 0].std() < alone.conductivities[:, 0].std() / 2


def test_a_station_without_readings_keeps_its_row_and_warns(meter):
    with pytest.warns(nearquad.AccuracyWarning, match="1 stations have no model"):
        models = meter.invert([meter.sound(0.05).imag, [np.nan] * 6], [])
    assert_allclose(models.conductivities, [[0.05], [np.nan]], rtol=1e-5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: nearquad.Instrument("dualem", 0), "dualem-421"),
        (lambda _: nearquad.Instrument([("up", 1, 9000)], 0), "HCP"),
        (lambda meter: meter.sound([0.1, -1], [1]), "conductivity"),
        (lambda meter: meter.sound([0.1, 1]), "thickness"),
        (lambda meter: meter.invert(np.ones((6, 2)), [1]), "6 coils"),
        (lambda meter: meter.invert(np.ones((2, 6)), [1], positions=[1, 2]), "positions"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(meter, call, message):
    with pytest.raises(ValueError, match=message):
        call(meter)
