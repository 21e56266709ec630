package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;

/**
 * Measures a callback's own noise, as Hamming (1971) and Moré and Wild (2011) do. Over a short
 * cluster of points a smooth function's sixth divided difference is far below rounding, so whatever
 * is left of it is noise. The points are uneven, so that no rounding can keep step with them.
 */
public final class Noise {
  /**
   * Roughness below this share of the values that cutting does not reduce is taken for noise on any
   * scale, such as that of a solver with a tolerance. It is just above the precision of a float.
   */
  public static final double FAINT = 1e-7;

  /** Roughness above this share of the values is mostly a feature that more points will resolve. */
  static final double LOUD = 1e-3;

  /** A cluster inside a span takes at most this share of it, which a resolved wave is smooth on. */
  private static final double WIDEST = 1.0 / 64;

  /**
   * Steps closer than this share of x, as in a function of floats, are noise: 30,000 of them are
   * more than a job has pieces to resolve.
   */
  private static final double STAIRS = 3e-5;

  /** Loud roughness is noise only on this share of x, on which no wave could be followed. */
  private static final double STATIC = 1e-9;

  /**
   * A tail of noise is up to three times its standard deviation, and a cluster shows at least a
   * tenth of that nineteen times in twenty. A miss costs one more cut.
   */
  private static final double MARGIN = 30;

  /** The places of a cluster's points, as shares of its width. */
  private static final double[] SHARES = {0, 0.137, 0.291, 0.419, 0.577, 0.709, 0.863, 1};

  /** The points of one difference. A cluster has two, so that both are seldom small by chance. */
  private static final int STENCIL = SHARES.length - 1;

  private final SpanValues values;

  /** Samples a cluster at each of some distances, from there onwards over a width. */
  Noise(Sampler sampler, Span span, Node branch, double[] distances, double[] widths) {
    double[] points = new double[distances.length * SHARES.length];
    for (int i = 0; i < points.length; i++) {
      points[i] =
          distances[i / SHARES.length] + widths[i / SHARES.length] * SHARES[i % SHARES.length];
    }
    values = sampler.at(new Sampler.Places(span, 0, points, false), branch, Sampler.Width.ANY);
  }

  double logUnit() {
    return values.logUnit();
  }

  /** Returns the norm of the integrand at the start of a cluster. */
  double size(int cluster) {
    return values.abs(cluster * SHARES.length);
  }

  /** Returns by how much that changes across the cluster, for each unit of distance. */
  double slope(int cluster) {
    int first = cluster * SHARES.length;
    int last = first + STENCIL;
    return Math.abs(values.abs(last) - values.abs(first))
        / (values.distances()[last] - values.distances()[first]);
  }

  /** Returns about the standard deviation of the noise in a cluster; NaN if a value is none. */
  double level(int cluster) {
    int first = cluster * SHARES.length;
    return Math.max(difference(first), difference(first + 1));
  }

  /** Returns a divided difference, scaled so that white noise keeps its standard deviation. */
  private double difference(int first) {
    double[] d = values.distances();
    double unit = 1 / (d[first + STENCIL - 1] - d[first]);
    double[] sums = new double[values.components().length];
    double squares = 0;
    for (int j = first; j < first + STENCIL; j++) {
      double product = 1;
      for (int i = first; i < first + STENCIL; i++) {
        product *= i == j ? 1 : (d[j] - d[i]) * unit;
      }
      double weight = 1 / product;
      squares += weight * weight;
      for (int k = 0; k < sums.length; k++) {
        sums[k] += weight * (values.components()[k][j] - values.components()[k][first]);
      }
    }
    return new Components(sums).norm() / Math.sqrt(squares);
  }

  /**
   * Returns whether an unresolved polynomial's tail is the callback's noise, which then shows on
   * both halves of the span. Each half has two clusters side by side, since a single jump can be in
   * one only.
   *
   * @param isPersistent whether the roughness has outlasted several cuts
   */
  static boolean explains(
      Sampler sampler, PanelValues samples, Polynomial polynomial, boolean isPersistent) {
    Span span = samples.span;
    double share = polynomial.roughness();
    double[] distances = new double[4];
    double[] widths = new double[distances.length];
    for (int i = 0; i < widths.length; i += 2) {
      distances[i] = samples.distance((i + 1) * samples.degree() / 4);
      double widest = Math.min(span.length(), distances[i]) * WIDEST;
      double size = Math.abs(span.anchor().value()) + distances[i];
      widths[i] =
          share < FAINT && isPersistent
              ? widest
              : Math.min(widest, size * (share < LOUD ? STAIRS : STATIC));
      distances[i + 1] = distances[i] + widths[i];
      widths[i + 1] = widths[i];
    }
    Noise noise = new Noise(sampler, span, samples.branch, distances, widths);
    double tail =
        Elementary.timesExp(polynomial.tail().norm(), polynomial.logUnit() - noise.logUnit());
    for (int i = 0; i < widths.length; i++) {
      if (!(MARGIN * noise.level(i) * 2 * span.slope(distances[i]) > tail)) {
        return false;
      }
    }
    return true;
  }
}
