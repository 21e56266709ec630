package io.github.nearquad.formula.enclosure;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import org.apache.commons.numbers.core.DD;

/**
 * A formula on a complex disc about a stretch of the real axis: e^exponent × factor. The exponent
 * is apart so that e^x never seems to vanish, never overflows, and cancels against e^(−x).
 *
 * <p>This is what shows a feature between samples. Off the axis, a spike or a step of width w grows
 * like e^((y/w)²) or has a pole at about y = w, however little of it reaches the samples.
 */
public final class Disc {
  final Taylor exponent;
  final Taylor factor;

  /** The bounds on the stretch of the axis itself. */
  final Bounds real;

  Disc(Taylor exponent, Taylor factor, Bounds real) {
    double size = factor.largest();
    boolean extreme =
        size > 0 && size < Double.POSITIVE_INFINITY && (size > 1e100 || size < 1e-100);
    double shift = extreme ? Math.max(-700, Math.rint(Math.log(size))) : 0;
    this.exponent = extreme ? exponent.plus(Taylor.of(shift)) : exponent;
    this.factor = extreme ? factor.times(Math.exp(-shift)) : factor;
    this.real = real;
  }

  /** Returns x = origin + d on the disc about d = a to b whose radius is that whole length. */
  public static Disc linear(Wide origin, double a, double b) {
    Taylor x = new Taylor(origin.pair().add(a / 2 + b / 2), b - a, 0, 0);
    return new Disc(Taylor.ZERO, x, Bounds.between(origin.plus(a), origin.plus(b)));
  }

  /** Returns the same with the disc in ln |d|, for a and b of one sign. */
  public static Disc logarithmic(Wide origin, double a, double b) {
    double from = Math.log(Math.abs(a));
    double to = Math.log(Math.abs(b));
    Taylor log = new Taylor(DD.of((from + to) / 2), to - from, 0, 0);
    Disc d = new Disc(log, Taylor.of(Math.signum(a)), Bounds.between(Wide.of(a), Wide.of(b)));
    return DiscArithmetic.STRICT.plus(DiscArithmetic.point(origin), d);
  }

  /** Returns a formula on this disc, on the side of every switch that the centre is on. */
  public Disc image(Node formula) {
    return formula.in(DiscArithmetic.STRICT, this);
  }

  /** Returns the same, with every wave of a steady frequency taken for a constant. */
  public Disc imageWithoutWaves(Node formula) {
    return formula.in(DiscArithmetic.WITHOUT_WAVES, this);
  }

  /** Returns the logarithm of a bound on the modulus; infinite if there may be a singularity. */
  public double logLargest() {
    double log = exponent.middle() + exponent.spread() + Math.log(factor.largest());
    return Double.isNaN(log) ? Double.POSITIVE_INFINITY : log;
  }

  /** Returns the same on the axis. */
  public double logLargestOnAxis() {
    return real.isUndefined() ? logLargest() : Math.min(logLargest(), real.logLargest());
  }

  /** Returns the logarithm of the modulus at the centre. */
  public double logCentre() {
    return exponent.middle() + Math.log(Math.abs(factor.middle()));
  }

  /** Returns whether the sign is sure to change at most once on the axis. */
  public boolean crossesZeroOnceAtMost() {
    double bend = Math.abs(factor.curve()) + factor.radius();
    return logLargest() < Double.POSITIVE_INFINITY
        && (Math.abs(factor.middle()) > factor.spread() || 2 * bend <= Math.abs(factor.slope()));
  }

  /** Returns this without a separate exponent. */
  Taylor flat() {
    return exponent.largest() == 0 || factor.largest() == 0 ? factor : exponent.exp().times(factor);
  }

  /** Returns whether the modulus is above a bound on all of the disc. */
  boolean exceeds(double bound) {
    return exponent.middle()
            - exponent.spread()
            + Math.log(Math.abs(factor.middle()) - factor.spread())
        > Math.log(bound);
  }

  Disc on(Bounds other) {
    return new Disc(exponent, factor, other);
  }
}
