package io.github.nearquad.quadrature.family;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.source.Components;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The results of a family, in arrays, so that a million take little memory. */
public final class MemberResults {
  /** The method and the count of a member that has been refused. */
  private static final Estimate REFUSED =
      new Estimate(Components.ZERO, 0, Estimate.Status.UNRESOLVED, Estimate.Method.PANELS, 0, null);

  /** Past so many, refusals share one message, which bounds their memory. */
  private static final int MOST_MESSAGES = 1000;

  private final double[] real;
  private final double[] imaginary;
  private final double[] errors;

  /** The status, method, count and caveat of each member, which a group of them shares. */
  private final @Nullable Estimate[] outcomes;

  private final Map<Integer, String> refusals = new HashMap<>();

  public MemberResults(int size, int parts) {
    real = new double[size];
    imaginary = new double[parts == 1 ? 0 : size];
    errors = new double[size];
    outcomes = new Estimate[size];
  }

  /** Takes a result, with all but its numbers from an estimate. */
  public void set(
      int member, double realPart, double imaginaryPart, double error, Estimate outcome) {
    real[member] = realPart + 0.0;
    if (imaginary.length > 0) {
      imaginary[member] = imaginaryPart + 0.0;
    }
    errors[member] = error;
    outcomes[member] = outcome;
  }

  void set(int member, Estimate estimate) {
    Estimate outcome =
        new Estimate(
            Components.ZERO,
            0,
            estimate.status(),
            estimate.method(),
            estimate.evaluations(),
            estimate.caveat());
    set(member, estimate.value().get(0), estimate.value().get(1), estimate.error(), outcome);
  }

  /** Takes a member from other results. */
  public void take(int member, MemberResults other, int theirs) {
    Estimate estimate = other.get(theirs);
    other
        .refusal(theirs)
        .ifPresentOrElse(message -> refuse(member, message), () -> set(member, estimate));
  }

  /** Marks a member as one that has no value. */
  public void refuse(int member, String message) {
    set(member, Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, REFUSED);
    if (refusals.size() < MOST_MESSAGES) {
      refusals.put(member, message);
    }
  }

  /** Takes what a job gives, or its refusal, which spoils no other member. */
  public void attempt(int member, Supplier<Estimate> job) {
    try {
      set(member, job.get());
    } catch (Refusal refusal) {
      refuse(member, requireNonNull(refusal.getMessage()));
    }
  }

  /** Returns those of some members that have no result yet. */
  public int[] missing(int[] members) {
    int[] left = new int[members.length];
    int count = 0;
    for (int member : members) {
      if (outcomes[member] == null) {
        left[count++] = member;
      }
    }
    return Arrays.copyOf(left, count);
  }

  public double[] real() {
    return real;
  }

  /** Returns the imaginary parts; none for a real family. */
  public double[] imaginary() {
    return imaginary;
  }

  public double[] errors() {
    return errors;
  }

  /** Returns a member's status, method, count and caveat. */
  public Estimate outcome(int member) {
    return requireNonNull(outcomes[member]);
  }

  public Estimate get(int member) {
    Estimate outcome = outcome(member);
    return new Estimate(
        new Components(real[member], imaginary.length == 0 ? 0 : imaginary[member]),
        errors[member],
        outcome.status(),
        outcome.method(),
        outcome.evaluations(),
        outcome.caveat());
  }

  /** Returns why a member has no value, if it has none. */
  public Optional<String> refusal(int member) {
    return Double.isNaN(real[member])
        ? Optional.of(refusals.getOrDefault(member, "it was refused, as many before it were"))
        : Optional.empty();
  }
}
