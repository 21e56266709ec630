package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Arrays;

/**
 * Where a panel's points lie on a span.
 *
 * @param integrand what is to be sampled there
 * @param span the span
 * @param panel the panel
 * @param endsAtAnchor whether the far end is an anchor too
 */
record PanelPoints(
    WeightedIntegrand integrand, Span span, LobattoPanel panel, boolean endsAtAnchor) {
  /**
   * An endless span's last point is this many times its start, where a power below −1 has settled
   * but few functions overflow.
   */
  private static final double LAST_POINT = 0x1p52;

  /**
   * An anchor itself is never sampled. The point for it lies inside by at least this share of the
   * span, which holds less than ε of a bounded function.
   */
  private static final double NEAREST_OFF = 0x1p-60;

  /** It lies inside by at most this share, which is short of the next point of any panel. */
  private static final double FARTHEST_OFF = 0x1p-14;

  /** Returns the points of twice the degree, which keep those of a Chebyshev panel. */
  PanelPoints doubled() {
    return new PanelPoints(integrand, span, ChebyshevPanel.of(2 * panel.degree()), endsAtAnchor);
  }

  /** Returns the {@link #offset} of every point, or only of those that half the degree lacks. */
  double[] offsets(boolean addedOnly) {
    double length = length();
    double[] offsets =
        addedOnly ? ((ChebyshevPanel) panel).addedPoints(length) : panel.points(length);
    if (span.isLogarithmic()) {
      Arrays.setAll(offsets, j -> offset(addedOnly ? 2 * j + 1 : j, length));
    } else if (!addedOnly) {
      offsets[0] = offset(0, length);
      offsets[panel.degree()] = offset(panel.degree(), length);
    }
    return offsets;
  }

  /** Turns offsets into their x, in place. */
  double[] asX(double[] offsets) {
    double anchor = span.anchor().value();
    double direction = span.direction();
    double start = span.isLogarithmic() ? 0 : span.near();
    for (int j = 0; j < offsets.length; j++) {
      offsets[j] = anchor + direction * (start + offsets[j]);
    }
    return offsets;
  }

  /** Returns the distance of a point. */
  double distance(int j) {
    return (span.isLogarithmic() ? 0 : span.near()) + offset(j, length());
  }

  /** Returns the length of the span in the distance or its logarithm, and 1 if it has no end. */
  double length() {
    return !span.isLogarithmic() ? span.length() : span.isEndless() ? 1 : span.logRatio();
  }

  /** Returns a point's distance, less the start of the span if that is linear. */
  private double offset(int j, double length) {
    boolean isLast = j == panel.degree();
    if (span.isEndless()) {
      return span.near() / (isLast ? 1 / LAST_POINT : panel.share(panel.degree() - j));
    }
    if (span.isLogarithmic()) {
      return isLast ? span.far() : span.near() * Math.exp(length * panel.share(j));
    }
    if (isLast && endsAtAnchor) {
      return length - offTheEnd(span.x(length), length) - Math.ulp(length);
    }
    return j == 0 && span.near() == 0
        ? offTheEnd(span.anchor().value(), length)
        : length * panel.share(j);
  }

  /** A callback takes doubles, so its point must be a few of them away from the anchor. */
  private double offTheEnd(double anchor, double length) {
    double doubles = integrand.isFormula() ? 0 : 4 * Math.ulp(anchor);
    return Math.min(length * FARTHEST_OFF, Math.max(doubles, length * NEAREST_OFF));
  }
}
