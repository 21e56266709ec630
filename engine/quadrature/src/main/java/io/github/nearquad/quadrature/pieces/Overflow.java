package io.github.nearquad.quadrature.pieces;

import com.google.common.primitives.Doubles;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import java.util.Arrays;

/**
 * Tells whether a callback that overflows on the way to an anchor or to infinity diverges there.
 *
 * <p>Let v be the distance, or its inverse towards an anchor, and G = ln |integrand × distance|.
 * The integral diverges if G does not fall. Just short of the overflow, G is fitted by a v + p ln v
 * + c. That counts as evidence if G is rising, a is not negative, and a does not shrink as it would
 * before a far peak, such as that of eˣ against a wide Gaussian.
 */
public final class Overflow {
  /** The values of G, each at half the v of the one before. */
  private static final int POINTS = 5;

  /** Past the overflow, the callback must be infinite at so many points, out to the horizon. */
  private static final int PROBES = 12;

  /** The rounding of G, which is the logarithm of a product that reaches e^±700. */
  private static final double ROUNDING = 1e-11;

  /** A correction to the fit is dying out if it falls below this share when v doubles. */
  private static final double DYING = 0.75;

  /**
   * A power overflows so near to an anchor that a logarithm beside it changes a rise by less than
   * this share, and no exponential cut-off is to be expected.
   */
  private static final double LOGARITHM = 1e-4;

  private final Sampler sampler;
  private final Span ray;
  private final boolean isTail;

  private Overflow(Sampler sampler, Span ray, boolean isTail) {
    this.sampler = sampler;
    this.ray = ray;
    this.isTail = isTail;
  }

  /** Returns whether an overflow on a piece of a domain shows that the integral diverges. */
  public static boolean diverges(Sampler sampler, Piece piece, Domain domain) {
    if (!(piece.shape() instanceof Shape.Fault fault) || sampler.integrand().callback() == null) {
      return false;
    }
    Span span = piece.span();
    double anchor = span.anchor().value();
    double room = Math.abs((span.direction() > 0 ? domain.upper() : domain.lower()) - anchor);
    Span ray = span.between(0, room);
    double distance = Math.abs(fault.x() - anchor);
    return new Overflow(sampler, ray, false).divergesFrom(distance)
        || (ray.isEndless() && new Overflow(sampler, ray, true).divergesFrom(distance));
  }

  private boolean divergesFrom(double lost) {
    double closest = sampler.integrand().closest(ray);
    double limit =
        isTail ? Math.min(Outline.FARTHEST, lost * Outline.HORIZON) : Math.min(lost, closest);
    for (int k = 0; k <= PROBES; k++) {
      double share = Math.pow((double) k / PROBES, 3);
      double[] x = {ray.x(Math.pow(lost, 1 - share) * Math.pow(limit, share))};
      if (!Double.isInfinite(sampler.callbackAt(x)[0][0])) {
        return false;
      }
    }
    double back = isTail ? 0.5 : 2;
    double distance = lost;
    while (isInside(distance, closest) && !Double.isFinite(at(distance).abs(0))) {
      distance *= back;
    }
    double[] rises = new double[POINTS - 1];
    for (int k = 0; k < rises.length; k++, distance *= back) {
      if (!isInside(distance * back, closest)) {
        return false;
      }
      SpanValues later = at(distance);
      SpanValues earlier = at(distance * back);
      // The logarithm is NaN if the sign changes.
      double ratio = later.components()[0][0] / earlier.components()[0][0] / back;
      rises[k] = Math.log(ratio) + later.logUnit() - earlier.logUnit();
    }
    return keepsRising(rises, isTail ? 0 : LOGARITHM * rises[0]);
  }

  /**
   * Judges the rises of G over the last doublings of v, the latest first.
   *
   * @param slack by how much a rise may fall short of the one before
   */
  static boolean keepsRising(double[] rises, double slack) {
    // These are a v / 4, so each is twice the next if the fit is exact.
    double[] linear = new double[rises.length - 1];
    Arrays.setAll(linear, k -> rises[k] - rises[k + 1]);
    double misfit = linear[0] - 2 * linear[1];
    double misfitBefore = linear[1] - 2 * linear[2];
    return Doubles.min(rises) >= -ROUNDING
        && linear[0] >= -ROUNDING - slack
        && (misfit >= -ROUNDING
            || (-misfit < DYING * Math.abs(misfitBefore) && -misfit < linear[0] / 4));
  }

  private boolean isInside(double distance, double closest) {
    return distance >= closest && distance < ray.far();
  }

  private SpanValues at(double distance) {
    return sampler.at(ray, sampler.integrand().formula(), distance);
  }
}
