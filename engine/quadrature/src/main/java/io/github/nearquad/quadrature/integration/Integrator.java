package io.github.nearquad.quadrature.integration;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.List;
import java.util.Optional;

/**
 * One integral to a tolerance. A formula goes straight to the panels, which prove its error. Where
 * a weight has a quick way, that is tried first: a {@link ProductRule} against a wave, and a {@link
 * RuleLadder} for a callback.
 */
public final class Integrator {

  /** Twice the largest α of a transform; a faster growth is no power, and has no Abel value. */
  public static final double STEEPEST_POWER = 2000;

  private static final Weighting NO_WEIGHT =
      Weighting.of(Node.ONE, Domain.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

  private final Weighting weight;
  private final Optional<ProductRule> product;
  private final Optional<RuleLadder> ladder;

  public Integrator(Weighting weight, Optional<ProductRule> product, Optional<RuleLadder> ladder) {
    this.weight = weight;
    this.product = product;
    this.ladder = ladder;
  }

  /** Returns the integral of a function with no weight. */
  public static Estimate plain(WeightedIntegrand integrand, Domain domain, Accuracy accuracy) {
    return new PanelIntegrator(NO_WEIGHT, integrand, accuracy).integrate(domain);
  }

  /** Returns the same, with Abel's value for waves that grow no faster than a power. */
  public static Estimate abel(WeightedIntegrand integrand, Domain domain, Accuracy accuracy) {
    return new PanelIntegrator(new Weighting.Plain(Node.ONE, domain, true), integrand, accuracy)
        .integrate(domain);
  }

  /** Returns Cauchy's principal value of a function with a pole inside its range. */
  public static Estimate principal(Integrand f, Domain domain, Anchor pole, Accuracy accuracy) {
    return new PanelIntegrator(NO_WEIGHT, WeightedIntegrand.of(f), accuracy)
        .principal(domain, pole);
  }

  /** Returns the integral of an f that may be rough at some points. */
  public Estimate integrate(Integrand f, Accuracy accuracy, List<Anchor> breaks) {
    Optional<Estimate> quick =
        !breaks.isEmpty()
            ? Optional.empty()
            : product
                .map(rule -> rule.integrate(weight, f, accuracy))
                .or(
                    () ->
                        ladder
                            .filter(any -> f.callback() != null && f.formula().isConstant())
                            .map(rules -> rules.integrate(weight, f, accuracy)));
    // Panels work on the kernel itself, so only a signed one has less rounding to offer.
    if (quick
        .filter(
            estimate ->
                estimate.status() == Estimate.Status.CONVERGED
                    || (estimate.status() == Estimate.Status.ROUNDING
                        && weight.oscillation().isEmpty()))
        .isPresent()) {
      return quick.get();
    }
    Estimate estimate = byPanels(f, accuracy, weight.domain().brokenAt(breaks));
    return estimate.costing(estimate.evaluations() + quick.map(Estimate::evaluations).orElse(0));
  }

  private Estimate byPanels(Integrand f, Accuracy accuracy, Domain domain) {
    Estimate rough =
        new PanelIntegrator(weight, weight.envelopeTimes(f), accuracy).integrate(domain);
    Optional<PreciseTrapezoid> rule =
        rough.status() == Estimate.Status.ROUNDING
            ? PreciseTrapezoid.of(weight, f)
            : Optional.empty();
    Estimate best = rule.flatMap(trapezoid -> trapezoid.integrate(accuracy, rough)).orElse(rough);
    return best.costing(rough.evaluations() + rule.map(PreciseTrapezoid::evaluations).orElse(0));
  }
}
