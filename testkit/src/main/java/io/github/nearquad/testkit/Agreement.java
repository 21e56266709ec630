package io.github.nearquad.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.Recurrence;
import io.github.nearquad.Rule;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.List;

/** Comparisons of numbers that may leave a double's range. */
final class Agreement {
  private static final Precision PRECISION = Precision.ofDigits(30);

  private Agreement() {}

  /** Asserts that the error is below tolerance × scale. */
  static void assertClose(String what, Real actual, Real expected, Real scale, double tolerance) {
    assertThat(expected.minus(actual).logAbs())
        .withFailMessage(() -> what + " is " + actual + ", but should be " + expected)
        .isLessThanOrEqualTo(scale.logAbs() + Math.log(tolerance));
  }

  /** An α_k may be zero, so it counts against itself plus its neighbour √β in the Jacobi matrix. */
  static void assertClose(Recurrence actual, Recurrence expected, double tolerance) {
    for (int k = 0; k < actual.size(); k++) {
      Real alpha = expected.realAlpha(k);
      Real beta = expected.realBeta(k);
      Real scale = alpha.abs().plus(expected.realBeta(Math.max(k, 1)).sqrt());
      assertClose("alpha_" + k, actual.realAlpha(k), alpha, scale, tolerance);
      assertClose("beta_" + k, actual.realBeta(k), beta, beta, tolerance);
    }
  }

  /** Asserts that a rule gives these moments, relative to the sum of its terms' sizes. */
  static void assertMoments(Rule rule, Real[] moments, double tolerance) {
    Real[] sums = PRECISION.zeros(moments.length);
    Real[] sizes = PRECISION.zeros(moments.length);
    for (int i = 0; i < rule.size(); i++) {
      Real term = PRECISION.of(rule.logWeight(i)).exp().times(rule.sign(i));
      for (int k = 0; k < sums.length; k++) {
        sums[k] = sums[k].plus(term);
        sizes[k] = sizes[k].plus(term.abs());
        term = term.times(rule.node(i));
      }
    }
    for (int k = 0; k < sums.length; k++) {
      assertClose("the rule's moment " + k, sums[k], moments[k], sizes[k], tolerance);
    }
  }

  static void assertMoments(Rule rule, List<BigDecimal> moments, double tolerance) {
    assertMoments(rule, moments.stream().map(PRECISION::of).toArray(Real[]::new), tolerance);
  }
}
