package io.github.nearquad.numerics.rules;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Stream;

/** Takes the nodes of a rule from double to any precision by Newton's method, and weighs them. */
public final class NodePolisher {
  /** The digits of a node in double that can be relied on. */
  private static final int SEED_DIGITS = 11;

  /** What the recurrence may lose in a step. */
  private static final int SPARE_DIGITS = 20;

  private final Coefficients recurrence;

  /** The values π_{n−1}(x), π_n(x) and π_n′(x). */
  private record Values(Real before, Real value, Real slope) {}

  private NodePolisher(Coefficients recurrence, Precision precision) {
    this.recurrence = recurrence.in(precision);
  }

  /** Returns node, weight and ln(weight) of each point in turn. */
  public static Real[] points(Coefficients original, Modification scheme, Precision precision) {
    Coefficients recurrence = scheme.modify(original);
    double[] seeds = scheme.rule(original).nodes();
    Real[] nodes = Arrays.stream(seeds).mapToObj(precision::of).toArray(Real[]::new);
    for (int digits = 2 * SEED_DIGITS; digits < 2 * precision.digits(); digits *= 2) {
      Precision working = Precision.ofDigits(Math.min(digits + SPARE_DIGITS, precision.digits()));
      NodePolisher polisher = new NodePolisher(recurrence, working);
      Arrays.setAll(nodes, i -> polisher.improve(working.of(nodes[i])));
    }
    for (BigDecimal fixed : scheme.fixedNodes(original)) {
      nodes[GolubWelsch.nearest(seeds, fixed.doubleValue())] = precision.of(fixed);
    }
    NodePolisher polisher = new NodePolisher(recurrence, precision);
    Real norm = polisher.recurrence.squaredNorm(seeds.length - 1);
    return Arrays.stream(nodes)
        .map(precision::of)
        .flatMap(
            node -> {
              Values at = polisher.evaluate(node);
              Real weight = norm.over(at.before.times(at.slope)); // Christoffel–Darboux
              return Stream.of(node, weight, weight.log());
            })
        .toArray(Real[]::new);
  }

  private Real improve(Real x) {
    Values at = evaluate(x);
    return x.minus(at.value.over(at.slope));
  }

  private Values evaluate(Real x) {
    Real before = x.precision().of(0);
    Real value = x.precision().of(1);
    Real slopeBefore = before;
    Real slope = before;
    for (int k = 0; k < recurrence.size(); k++) {
      Real distance = x.minus(recurrence.realAlpha(k));
      Real beta = recurrence.realBeta(k);
      Real next = distance.times(value).minus(beta.times(before));
      Real nextSlope = distance.times(slope).minus(beta.times(slopeBefore)).plus(value);
      before = value;
      value = next;
      slopeBefore = slope;
      slope = nextSlope;
    }
    return new Values(before, value, slope);
  }
}
