package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.quadrature.source.Domain;
import java.util.Locale;

/**
 * Why an integral's error is only an estimate, or why it did not converge, and where.
 *
 * @param basis what is known there
 * @param from where that starts
 * @param to where it ends
 */
public record Caveat(Basis basis, double from, double to) {

  public static Caveat of(Basis basis, Domain domain) {
    return new Caveat(basis, domain.lower(), domain.upper());
  }

  @Override
  public String toString() {
    return basis.text()
        + ((float) from == (float) to
            ? " at x = " + from
            : " from x = " + spelt(from) + " to " + spelt(to));
  }

  private static String spelt(double x) {
    return Double.isInfinite(x)
        ? (x < 0 ? "-inf" : "inf")
        : (x != 0 && Math.abs(x) < Float.MIN_NORMAL) || Math.abs(x) > Float.MAX_VALUE
            ? String.format(Locale.ROOT, "%.1e", x)
            : String.valueOf((float) x);
  }
}
