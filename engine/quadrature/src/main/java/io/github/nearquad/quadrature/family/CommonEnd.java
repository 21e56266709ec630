package io.github.nearquad.quadrature.family;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.integration.Cumulative;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The members of one function that lie on one side of a common end.
 *
 * @param end that end
 * @param others gives each member's other end
 * @param side 1 for those above it, and −1 for those below
 * @param sign −1 if their integrals run towards lower x
 */
record CommonEnd(double end, IntToDoubleFunction others, int side, int sign) {
  /** The documented limit of an end. */
  private static final double LARGEST = 1e100;

  /** Gives a result to each member that meets its tolerance. */
  void integrate(Integrand f, int[] members, Setting setting, MemberResults results) {
    BitSet pairs = new BitSet();
    double farthest = Double.NEGATIVE_INFINITY;
    for (int member : members) {
      double other = others.applyAsDouble(member);
      if (isOnSide(other)) {
        farthest = Math.max(farthest, side * other);
        pairs.set((Math.getExponent(other - origin()) - Double.MIN_EXPONENT + 1) / 2);
      }
    }
    if (pairs.isEmpty() || !(Math.abs(origin()) <= LARGEST)) {
      return;
    }
    List<Anchor> breaks = new ArrayList<>(setting.breaks());
    // The stretch between two breaks starts as two spans, so a break at every second octave will
    // do.
    for (int pair : pairs.stream().toArray()) {
      double length = Math.scalb(2 * Span.MIDDLE, 2 * pair + Double.MIN_EXPONENT);
      breaks.addAll(List.of(Anchor.at(origin() - length), Anchor.at(origin() + length)));
    }
    Domain domain = side > 0 ? Domain.of(end, farthest) : Domain.of(-farthest, end);
    Cumulative table;
    try {
      table = Integrator.on(domain).cumulative(f, setting.accuracy(), breaks, side < 0);
    } catch (Refusal ofSome) {
      return;
    }
    Lookup lookup = new Lookup(table, domain, sign, setting.accuracy(), results);
    for (int member : members) {
      double other = others.applyAsDouble(member);
      if (isOnSide(other)) {
        lookup.take(member, other);
      }
    }
  }

  private double origin() {
    return Double.isInfinite(end) ? 0 : end;
  }

  private boolean isOnSide(double other) {
    return side * other > side * end && Math.abs(other) <= LARGEST;
  }
}
