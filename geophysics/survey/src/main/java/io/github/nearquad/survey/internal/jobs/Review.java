package io.github.nearquad.survey.internal.jobs;

import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Station;
import io.github.nearquad.earth.StationFit;
import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.earth.internal.inversion.CrossValidation;
import io.github.nearquad.tables.Messages;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The totals of a survey's fits, and all that is in doubt about them. It knows nothing of files.
 */
public final class Review {
  /** Above this median misfit in percent, something is wrong with the whole survey. */
  private static final double HIGH_MISFIT = 15;

  /** A row whose chi2 is below this fits within its errors, however high its misfit. */
  private static final double FAIR_CHI2 = 2;

  /** Above this mean chi2, the misfits are more than twice the errors. */
  private static final double HIGH_CHI2 = 4;

  /** No soil is below this conductivity in S/m, and no such meter could tell. */
  private static final double BARREN = 1e-4;

  /** Nor is any above this, which is more than sea water has. */
  private static final double BRINY = 6;

  private final Inversion inversion;
  private final Displacement displacement;
  private final StatsAccumulator squaredMisfits = new StatsAccumulator();
  private final StatsAccumulator chi2 = new StatsAccumulator();
  private long unconverged;
  private long high;
  private long barren;
  private long briny;
  private long mostReadings;
  private boolean hasInPhase;

  public Review(Inversion inversion) {
    this.inversion = inversion;
    displacement = new Displacement(inversion.instrument());
  }

  public void add(Station station, StationFit result) {
    double misfit = result.fit().misfitPercent();
    double[] quadratures = station.quadratures();
    long inPhase = Arrays.stream(station.inPhase()).filter(Double::isFinite).count();
    hasInPhase |= inPhase > 0;
    mostReadings =
        Math.max(
            mostReadings, inPhase + Arrays.stream(quadratures).filter(Double::isFinite).count());
    unconverged += result.fit().converged() ? 0 : 1;
    high +=
        misfit > HIGH_MISFIT && result.chi2().orElse(Double.POSITIVE_INFINITY) > FAIR_CHI2 ? 1 : 0;
    barren += Doubles.max(result.fit().earth().conductivities()) < BARREN ? 1 : 0;
    briny +=
        IntStream.range(0, quadratures.length)
                .anyMatch(
                    c -> inversion.instrument().apparentConductivity(c, quadratures[c]) > BRINY)
            ? 1
            : 0;
    squaredMisfits.add(misfit * misfit);
    result.chi2().ifPresent(chi2::add);
    displacement.add(result.fit().earth(), station.height());
  }

  /** Warns of how the rows were tied. */
  public void reportTies(FieldFit field, Messages messages) {
    if (field.alone() > 0 && (field.lateral() != 0 || inversion.choosesLateral())) {
      messages.warn(
          "no position or no neighbour: "
              + Messages.count(field.alone(), "row")
              + ", each fitted alone");
    }
    if (!inversion.choosesLateral() || field.lateral() == 0) {
      return;
    }
    if (field.lateral() < CrossValidation.SLACKEST) {
      messages.warn(
          "the ground changes from row to row by far more than the noise, so the rows are all but untied");
    } else if (field.lateral() == CrossValidation.SLACKEST
        || field.lateral() == CrossValidation.STIFFEST) {
      messages.warn(
          "cross-validation chose a tie at the end of its range, %s to %s: %s"
              .formatted(
                  Ranges.text(CrossValidation.SLACKEST),
                  Ranges.text(CrossValidation.STIFFEST),
                  field.lateral() == CrossValidation.STIFFEST
                      ? "the ground hardly changes beside the noise, and a stiffer one may do better"
                      : "the rows are all but untied, so compare with a fixed --lateral such as 0.1"));
    }
  }

  public void report(Messages messages) {
    long fitted = squaredMisfits.count();
    if (fitted == 0) {
      return;
    }
    if (inversion.smoothing() == 0 && inversion.unknowns() > mostReadings) {
      messages.warn(
          "%s readings cannot settle %s unknowns without smoothing: many models fit as well"
              .formatted(mostReadings, inversion.unknowns()));
    }
    displacement.warning().ifPresent(messages::warn);
    if (inversion.givesUncertainty() && chi2.count() == 0) {
      messages.warn(
          "no errors are given, so the uncertainty rests on each row's own misfit; set them with --noise");
    }
    messages.say(
        String.format(
            Locale.ROOT,
            "fitted %s rows with a root mean square misfit of %.3g %%%s%s",
            fitted,
            Math.sqrt(squaredMisfits.mean()),
            chi2.count() == 0
                ? ""
                : String.format(Locale.ROOT, " and a mean chi2 of %.3g", chi2.mean()),
            unconverged == 0 ? "" : "; " + unconverged + " did not converge"));
    if (2 * barren > fitted) {
      messages.warn(
          "most rows have every layer below 0.1 mS/m; if the readings are in another unit, state it, as in --columns 'Q_880=Q_880[%]'");
    }
    if (2 * briny > fitted) {
      messages.warn(
          "most rows read above 6 S/m, which is more than sea water; check the unit, such as mS/m given as S/m");
    }
    if (2 * high > fitted) {
      messages.warn(
          "the misfits are high throughout, above %s %% in %s of %s rows; the usual causes are the calibration (--calibration), the height (--height) and the frequency (--frequency)%s"
              .formatted(
                  (int) HIGH_MISFIT,
                  high,
                  fitted,
                  hasInPhase ? ", or an offset of the in-phase parts" : ""));
    }
    if (chi2.count() > 0 && chi2.mean() > HIGH_CHI2) {
      messages.warn(
          String.format(
              Locale.ROOT,
              "the mean chi2 of %.3g is far above 1, so the models do not explain the readings within their errors: the errors are too small, a coil is biased, or --smoothing or --lateral is too strong",
              chi2.mean()));
    }
  }
}
