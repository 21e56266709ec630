package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.INVISIBLE;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.numerics.math.Window;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.real.Precision;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * The transform of a smooth function at crowded radii, as a digital filter with lagged convolution
 * (Anderson, 1982). In u = ln x it is the trapezoid rule, whose taps are the wave times a {@link
 * Window}. On one lattice in u and ln r, all radii share the function's values and the taps.
 *
 * <p>A polynomial of degree n on a width w in u holds no frequency above Ω = 2n / w, and the wave
 * has the frequency z. So the window starts at Ω. The lattice has twice the frequency of the wave
 * at the window's centre, and Ω / 2 more, so that the wave's alias is no slower there than the
 * wave, and the window stops both.
 */
final class LaggedFilter {
  /**
   * There are taps for this Ω, which serves a segment that is not narrow, and for so many doublings
   * of it.
   */
  private static final double LEAST_BAND = 90;

  static final int DOUBLINGS = 2;

  /** The taps go down to e^this. */
  private static final double LOG_LEAST_Z = -80;

  /**
   * The transform holds the function's frequencies alone, so every third radius of the lattice will
   * do.
   */
  private static final int STRIDE = 3;

  /** It is interpolated between so many, and the highest difference is the error. */
  private static final int STENCIL = 18;

  private static final double[] BINOMIALS =
      IntStream.range(0, STENCIL)
          .mapToDouble(k -> (k % 2 == 0 ? 1 : -1) * LongMath.binomial(STENCIL - 1, k))
          .toArray();

  /** A sum of sizes takes one value in so many, against the mean of as many taps. */
  private static final int COARSE = 8;

  /**
   * So many values, with their errors and taps, stay in a core's first cache from radius to radius.
   */
  private static final int TILE = 64 * COARSE;

  /** The filter pays from so many radii to an e-fold. It bears on speed alone. */
  private static final double CROWD = 12;

  /** For a wave that sets in after this z, the taps are too many. It bears on speed alone. */
  private static final double LATEST_ONSET = 400;

  /**
   * The rounding of a tap, of x, of a value and of their product; that of z counts too, times the
   * wave's power.
   */
  private static final double ROUNDINGS = 4;

  private static final LegendrePanel RULE = LegendrePanel.SHORT;

  /**
   * The taps at z = e^(step × (first + m)).
   *
   * @param sizes the mean modulus of those about each
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Taps(double step, int first, double[] weights, double[] sizes) {
    static Taps of(WaveTable waves, int doublings) {
      double band = Math.scalb(LEAST_BAND, doublings);
      double start = Math.max(band, waves.edge(0));
      double length = WaveTable.WINDOW * WaveTable.WIDTH;
      double step =
          (float)
              (2 * Math.PI / (2 * start + length + band / 2)); // short, so its multiples are exact
      int first = (int) (LOG_LEAST_Z / step);
      double[] weights = new double[(int) (Math.log(start + length) / step) - first + 1];
      DD ratio = Wide.of(Precision.DOUBLE_DOUBLE.of(step).exp()).pair();
      DD z = ratio.pow(first);
      for (int m = 0; m < weights.length; m++, z = z.multiply(ratio)) {
        weights[m] = step * waves.at(z) * WaveTable.fall((z.hi() - start) / length);
      }
      double[] sizes = new double[weights.length];
      for (int m = 0; m < weights.length; m++) {
        for (int near = Math.max(0, m - COARSE / 2);
            near < Math.min(weights.length, m + COARSE / 2);
            near++) {
          sizes[near] += Math.abs(weights[m]) / COARSE;
        }
      }
      return new Taps(step, first, weights, sizes);
    }
  }

  private final WaveTable waves;
  private final Taps taps;

  /** Radius j of the lattice is e^(step × STRIDE × (firstRadius + j)). */
  private final int firstRadius;

  private final TransformResult lattice;

  /**
   * The function times x at e^(step × (firstPoint + k)), by part, and its error. Outside a range of
   * k it is negligible.
   */
  private final double[][] values;

  private final double[] uncertainties;
  private final int firstPoint;
  private int from;
  private int to;

  /** Returns one for adjoining segments without breaks, if it can serve and would pay. */
  static Optional<LaggedFilter> of(WaveTable waves, Segment[] segments, double[] radii) {
    double finest =
        Arrays.stream(segments)
            .filter(Segment::isPolynomial)
            .mapToDouble(Segment::logWidth)
            .min()
            .orElse(0);
    double doublings =
        Math.max(0, Math.ceil(Math.log(2 * RULE.size() / finest / LEAST_BAND) / LN_2));
    double least = Arrays.stream(radii).filter(r -> r > 0).min().orElse(1);
    double most = Math.max(least, Doubles.max(radii));
    boolean serves =
        doublings <= DOUBLINGS
            && waves.edge(0) < LATEST_ONSET
            && radii.length > CROWD * (1 + Math.log(most / least));
    return serves
        ? Optional.of(new LaggedFilter(waves, waves.taps((int) doublings), segments, least, most))
            .filter(filter -> filter.from > 0)
        : Optional.empty();
  }

  private LaggedFilter(WaveTable waves, Taps taps, Segment[] segments, double least, double most) {
    this.waves = waves;
    this.taps = taps;
    firstRadius = (int) Math.floor(Math.log(least) / (STRIDE * taps.step)) - STENCIL / 2;
    lattice =
        new TransformResult(
            (int) Math.floor(Math.log(most) / (STRIDE * taps.step))
                + STENCIL / 2
                + 2
                - firstRadius);
    firstPoint = taps.first - STRIDE * firstRadius;
    uncertainties = new double[taps.weights.length];
    values =
        new double
            [Arrays.stream(segments).mapToInt(segment -> segment.series().length).max().orElse(1)]
            [uncertainties.length];
    sample(segments, most);
  }

  /**
   * Goes down the segments until the function is negligible at every radius. If it never is, {@code
   * from} stays 0.
   */
  private void sample(Segment[] segments, double mostRadius) {
    double[] x = new double[RULE.size()];
    double[] t = new double[RULE.size()];
    double[] sums = new double[RULE.size() + 3];
    double rounding = EPSILON * (ROUNDINGS + Math.abs(waves.power()));
    double largest = 0;
    int k =
        Math.min(
            uncertainties.length,
            (int) Math.floor(Math.log(segments[segments.length - 1].upper()) / taps.step)
                - firstPoint);
    for (int i = segments.length - 1; i >= 0 && k > 0; i--) {
      Segment segment = segments[i];
      Span span = segment.span();
      int lowest = (int) Math.max(0, Math.ceil(Math.log(segment.lower()) / taps.step) - firstPoint);
      if (segment.isPolynomial()) {
        to = Math.max(to, k);
      }
      for (int count; segment.isPolynomial() && k > lowest; k -= count) {
        count = Math.min(x.length, k - lowest);
        for (int j = 0; j < count; j++) {
          double u = (firstPoint + k - count + j) * taps.step;
          x[j] = Math.exp(u);
          t[j] =
              span.isLogarithmic()
                  ? 2 * (u - segment.logMiddle()) / segment.logWidth()
                  : span.t(x[j]);
        }
        double size = 0;
        for (int p = 0; p < values.length; p++) {
          RULE.sums(segment.series()[p], t, count, sums);
          for (int j = 0; j < count; j++) {
            double scale =
                2 * (span.isLogarithmic() ? 1 / segment.logWidth() : x[j] / span.length());
            values[p][k - count + j] = sums[j] * scale;
            uncertainties[k - count + j] +=
                (segment.errorInZones() + rounding * Math.abs(sums[j])) * scale;
            size = Math.max(size, Math.abs(sums[j] * scale));
          }
        }
        size *= Math.pow(x[0] * mostRadius, Math.min(0, waves.power()));
        largest = x[0] * mostRadius < 1 ? Math.max(largest, size) : 0;
        if (segment.lower() == 0 && size < INVISIBLE * largest) {
          from = k - count;
          return;
        }
      }
      from = segment.isPolynomial() || from == 0 ? lowest : from;
      k = Math.min(k, lowest);
    }
  }

  /**
   * Returns the transform.
   *
   * @param end the x past which the function goes on unseen
   * @param unseen the error at a ln r of what is no polynomial
   */
  TransformResult at(double[] radii, double end, DoubleUnaryOperator unseen) {
    for (int start = from; start < to; start += TILE) {
      for (int j = 0; j < lattice.size(); j++) {
        convolve(j, start);
      }
    }
    for (int j = 0; j < lattice.size(); j++) {
      double logR = (firstRadius + j) * STRIDE * taps.step;
      boolean isCutOff = (taps.first + taps.weights.length) * taps.step - logR > Math.log(end);
      lattice.errors()[j] += isCutOff ? Double.POSITIVE_INFINITY : unseen.applyAsDouble(logR);
    }
    TransformResult rows = TransformResult.unknown(radii.length);
    for (int i = 0; i < radii.length; i++) {
      if (radii[i] > 0) {
        interpolate(radii[i], rows, i);
      }
    }
    return rows;
  }

  /** Adds one tile of the values to a radius. */
  private void convolve(int j, int start) {
    int lag = STRIDE * j;
    int until = Math.min(Math.min(to, start + TILE), taps.weights.length - lag);
    for (int p = 0; p < values.length; p++) {
      (p == 0 ? lattice.real() : lattice.imaginary())[j] +=
          dot(values[p], taps.weights, lag, start, until);
    }
    double error = 0;
    for (int k = start; k < until; k += COARSE) {
      error += uncertainties[k] * taps.sizes[k + lag];
    }
    lattice.errors()[j] += COARSE * error;
  }

  /** Has four sums side by side, since each step waits on the one before. */
  private static double dot(double[] a, double[] b, int lag, int from, int until) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int k = from;
    for (; k < until - 3; k += 4) {
      s0 += a[k] * b[k + lag];
      s1 += a[k + 1] * b[k + lag + 1];
      s2 += a[k + 2] * b[k + lag + 2];
      s3 += a[k + 3] * b[k + lag + 3];
    }
    for (; k < until; k++) {
      s0 += a[k] * b[k + lag];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /**
   * By the barycentric formula. The share of a step is taken from a ratio, since a logarithm would
   * round it.
   */
  private void interpolate(double r, TransformResult rows, int row) {
    double spacing = STRIDE * taps.step;
    int middle = (int) Math.floor(Math.log(r) / spacing);
    double share = Math.log(r / Math.exp(middle * spacing)) / spacing;
    int first = middle - firstRadius - STENCIL / 2 + 1;
    double total = 0;
    double real = 0;
    double imaginary = 0;
    double error = 0;
    double realRest = 0;
    double imaginaryRest = 0;
    for (int k = 0; k < STENCIL; k++) {
      double distance = share - (k + 1 - STENCIL / 2);
      double weight = BINOMIALS[k] / (distance == 0 ? INVISIBLE : distance);
      total += weight;
      real += weight * lattice.real()[first + k];
      imaginary += weight * lattice.imaginary()[first + k];
      error += Math.abs(weight) * lattice.errors()[first + k];
      realRest += BINOMIALS[k] * lattice.real()[first + k];
      imaginaryRest += BINOMIALS[k] * lattice.imaginary()[first + k];
    }
    rows.real()[row] = real / total;
    rows.imaginary()[row] = imaginary / total;
    rows.errors()[row] =
        error / Math.abs(total)
            + Math.scalb(Math.abs(realRest) + Math.abs(imaginaryRest), 2 - STENCIL);
  }
}
