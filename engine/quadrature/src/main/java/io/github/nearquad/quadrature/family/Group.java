package io.github.nearquad.quadrature.family;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.integration.SharedPanels;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.Optional;

/** Members that try to share their panels. It takes their results back to their own units. */
abstract class Group implements SharedPanels.Members {
  final int[] members;
  private final Setting setting;
  private final MemberResults results;

  Group(int[] members, Setting setting, MemberResults results) {
    this.members = members;
    this.setting = setting;
    this.results = results;
  }

  /** Returns the members as the components of one function. */
  abstract Integrand integrand();

  /** Returns what a member's components are in units of; 0 if it has dropped out. */
  abstract double unit(int member);

  @Override
  public int count() {
    return members.length;
  }

  @Override
  public double allowed(int member, double size) {
    double unit = Math.abs(unit(member));
    return unit == 0 ? Double.POSITIVE_INFINITY : setting.accuracy().allowed(size * unit) / unit;
  }

  @Override
  public void accept(int member, double real, double imaginary, double error, Estimate common) {
    double unit = setting.sign() * unit(member);
    double size = Math.abs(unit) * (Math.abs(real) + Math.abs(imaginary) + error);
    // What leaves a double's range is refused alone.
    if (size < Double.POSITIVE_INFINITY && size > LEAST_MEASURABLE) {
      results.set(members[member], unit * real, unit * imaginary, Math.abs(unit) * error, common);
    }
  }

  /** Returns the members that have no result after this. */
  int[] integrate(Integrator integrator) {
    Accuracy ofLeast = new Accuracy(setting.accuracy().relative(), 0, this::leastSize);
    try {
      Optional<Estimate> quick =
          setting.breaks().isEmpty() ? integrator.quickly(integrand(), ofLeast) : Optional.empty();
      if (quick.isPresent() && quick.get().status() == Estimate.Status.CONVERGED) {
        acceptAll(quick.get());
      } else {
        integrator.share(integrand(), ofLeast, setting.breaks(), this);
      }
    } catch (Refusal ofSome) {
      return members;
    }
    return results.missing(members);
  }

  private double size(Components value, int member) {
    return parts() == 1
        ? Math.abs(value.get(member))
        : Math.hypot(value.get(2 * member), value.get(2 * member + 1));
  }

  private double leastSize(Components value) {
    double least = Double.POSITIVE_INFINITY;
    for (int m = 0; m < count(); m++) {
      least = unit(m) == 0 ? least : Math.min(least, size(value, m) / parts());
    }
    return least;
  }

  private void acceptAll(Estimate estimate) {
    Estimate common =
        new Estimate(
            Components.ZERO,
            0,
            estimate.status(),
            estimate.method(),
            estimate.evaluations(),
            estimate.caveat());
    Components value = estimate.value();
    for (int m = 0; m < count(); m++) {
      accept(
          m,
          value.get(m * parts()),
          parts() == 1 ? 0 : value.get(2 * m + 1),
          parts() * estimate.error(),
          common);
    }
  }
}
