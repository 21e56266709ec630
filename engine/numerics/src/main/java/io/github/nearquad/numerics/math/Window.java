package io.github.nearquad.numerics.math;

import org.apache.commons.numbers.gamma.Erfc;

/**
 * A smooth fall from 1 to 0: erfc((x − centre) / width) / 2, with the centre some widths past its
 * start. Its slope is a Gaussian, so of a wave with the angular frequency ω it lets through only
 * the share exp(−(ω × width)² / 4). That is how an oscillating tail is ended without changing the
 * integral.
 *
 * @param start the x up to which it is 1
 * @param width the scale of the fall
 * @param reach the widths from the centre to either end, where it is e^(−reach²) from 1 or 0
 */
public record Window(double start, double width, double reach) {
  /** Is 1 everywhere. */
  public static final Window NONE = new Window(Double.POSITIVE_INFINITY, 1, 0);

  /** Returns the shortest window that errs by e^(−depth), both in its leak and at its ends. */
  public static Window ending(double start, double omega, double depth) {
    return new Window(start, 2 * Math.sqrt(depth) / omega, Math.sqrt(depth));
  }

  public double centre() {
    return start + reach * width;
  }

  public double end() {
    return centre() + reach * width;
  }

  public double at(double x) {
    double z = (x - centre()) / width;
    return z < -reach ? 1 : Erfc.value(z) / 2;
  }

  /** Returns the share of a wave that is let through. */
  public double leak(double omega) {
    return Math.exp(-omega * width * omega * width / 4);
  }
}
