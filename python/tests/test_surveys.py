"""A meter's file as arrays, and the options of a fit. Truths are the models that were sounded."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import nearquad

SAMPLES = Path(__file__).parents[2] / "samples"
METER = nearquad.Instrument("dualem-421", 0.3)
TRUTH = np.array([[0.048, 0.01], [0.048, 0.02], [0.048, 0.1]])
WATER = np.array([0.4, 0.9, 1.5])


def test_a_file_becomes_arrays(tmp_path):
    file = tmp_path / "line.csv"
    file.write_text("x;note;HCP1;HCP1_inph;HCP1_err\n0,5;wet;20,5;1,5;2\n1,5;dry;-9999;2;\n")
    with pytest.warns(nearquad.AccuracyWarning, match="-9999 marks a missing value"):
        survey = nearquad.read_survey(file, frequency=9000, height=0.2)
    assert survey.instrument.coils == ("HCP1f9000h0.2",)
    assert_allclose(survey.apparent_conductivities[:, 0], [0.0205, np.nan])
    assert_allclose(survey.readings.real[:, 0], [0.0015, 0.002])
    assert_allclose(survey.errors.imag[0], survey.instrument.quadratures(0.002))
    assert_allclose(survey.positions, [[0.5, 0], [1.5, 0]])
    assert survey.columns["note"].tolist() == ["wet", "dry"]
    assert pickle.loads(pickle.dumps(survey)).instrument.coils == survey.instrument.coils
    with pytest.raises(FileNotFoundError):
        nearquad.read_survey(tmp_path / "none.csv")


@pytest.mark.filterwarnings("ignore::nearquad.AccuracyWarning")
def test_two_exports_are_merged_fitted_and_written(tmp_path):
    survey = nearquad.read_survey(
        SAMPLES / "field-hi.dat", SAMPLES / "field-lo.dat", instrument="cmd-explorer", height=1
    )
    files = {"output": tmp_path / "m.csv", "raster": tmp_path / "m.tif"}
    models = survey.invert([1, 3], noise=0.02, **files)
    header, first = (line.split(",") for line in files["output"].read_text().splitlines()[:2])
    assert float(first[header.index("layer2")]) == pytest.approx(1000 * models.conductivities[0, 1])
    assert float(first[header.index("chi2")]) == pytest.approx(models.chi2[0])
    assert files["raster"].read_bytes().startswith(b"MM")


def test_heights_and_known_values_differ_by_station():
    heights = [0.1, 0.5, 1]
    readings = METER.sound(TRUTH, WATER[:, None], heights=heights)
    fix = {"layer1": 0.048, "depth1": WATER}
    models = METER.invert(readings, [1], heights=heights, fix=fix, in_phase=True, noise=0.01)
    assert_allclose(models.conductivities, TRUTH, rtol=1e-5)
    assert_allclose(models.depths[:, 0], WATER)
    assert_allclose(models.predicted, readings, rtol=1e-5)
    assert (models.chi2 < 1e-6).all()


def test_a_known_depth_may_name_a_column(tmp_path):
    file = tmp_path / "river.csv"
    file.write_text("water (cm),HCP1f9000h0\n40,30\n90,35\n")
    models = nearquad.read_survey(file).invert([1], fix={"layer1": 0.048, "depth1": "water"})
    assert_allclose(models.depths[:, 0], [0.4, 0.9])
    with pytest.raises(ValueError, match="Charset"):
        nearquad.read_survey(file, encoding="nope")


def test_a_calibration_reads_50_over_its_reference_ground():
    meter = nearquad.Instrument("cmd-explorer", 1)
    readings = meter.sound([0.05])
    assert_allclose(meter.apparent_conductivities(readings, "F-1m"), 0.05)
    assert_allclose(meter.quadratures(0.05, "F-1m"), readings.imag)


def test_a_biased_coil_shows():
    readings = METER.sound([[0.03]] * 2).imag * [1, 1.2, 1, 1, 1, 1]
    with pytest.warns(nearquad.AccuracyWarning, match="chi2 of .* far above 1"):
        models = METER.invert(readings, [], noise=0.01, uncertainty=True)
    assert models.bias.argmax() == 1
    assert 15 < models.bias[1] < 20
    assert (models.factors > 1).all()


def test_millisiemens_given_as_siemens_are_named():
    with pytest.warns(nearquad.AccuracyWarning, match="mS/m given as S/m"):
        METER.invert(METER.quadratures(25.0), [1])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"fix": {"top": 1}}, "layer1"),
        ({"fix": {"depth2": 1}}, "fixed depth"),
        ({"heights": [1, 2]}, "heights"),
        ({"noise": -1}, "negative"),
        ({"in_phase": True}, "in-phase"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(ValueError, match=words):
        METER.invert(METER.sound(TRUTH, [1]).imag, [1], **options)
