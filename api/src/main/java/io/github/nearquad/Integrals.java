package io.github.nearquad;

import com.google.common.primitives.Booleans;
import io.github.nearquad.quadrature.family.MemberResults;
import io.github.nearquad.quadrature.integration.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The integrals of a {@link Family}, in the order of its members. A member that was refused has the
 * value NaN and has not converged; {@link #caveat} says why.
 */
public final class Integrals {
  private final MemberResults results;
  private final List<String> warnings;

  Integrals(MemberResults results, List<String> warnings) {
    this.results = results;
    this.warnings = warnings;
  }

  /** Returns how many there are. */
  public int size() {
    return results.real().length;
  }

  /** Returns one member, or its real part. */
  public Integral<Double> get(int member) {
    return Integral.real(results.get(member));
  }

  /** Returns a copy of the values, or of their real parts. */
  public double[] values() {
    return results.real().clone();
  }

  /** Returns a copy of the imaginary parts, which for a real family are 0. */
  public double[] imaginaryParts() {
    return Arrays.copyOf(results.imaginary(), size());
  }

  /** Returns a copy of the absolute errors; see {@link Integral#errorEstimate}. */
  public double[] errorEstimates() {
    return results.errors().clone();
  }

  /** Returns which members have met the tolerance, each by its own size. */
  public boolean[] converged() {
    return marks(outcome -> outcome.status() == Estimate.Status.CONVERGED);
  }

  /** Returns which members are {@linkplain Integral#proved proved}. */
  public boolean[] proved() {
    return marks(
        outcome -> outcome.status() == Estimate.Status.CONVERGED && outcome.caveat() == null);
  }

  private boolean[] marks(Predicate<Estimate> test) {
    boolean[] marks = new boolean[size()];
    for (int member = 0; member < marks.length; member++) {
      marks[member] = test.test(results.outcome(member));
    }
    return marks;
  }

  /** Returns at how many points the members were taken, all together. */
  public long evaluations() {
    long sum = 0;
    for (int member = 0; member < size(); member++) {
      sum += results.outcome(member).evaluations();
    }
    return sum;
  }

  /** Returns why a member was refused, or else its {@linkplain Integral#caveat caveat}. */
  public Optional<String> caveat(int member) {
    return results.refusal(member).or(() -> get(member).caveat());
  }

  /** Returns what in the formula may have been meant otherwise than it was read. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "%s integrals, %s converged".formatted(size(), Booleans.countTrue(converged()));
  }
}
