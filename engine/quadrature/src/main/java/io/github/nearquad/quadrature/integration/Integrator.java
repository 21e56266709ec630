package io.github.nearquad.quadrature.integration;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Refinement;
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

  /** Returns one for no weight on a range. */
  public static Integrator on(Domain domain) {
    return new Integrator(Weighting.of(Node.ONE, domain), Optional.empty(), Optional.empty());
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
    Optional<Estimate> quick = breaks.isEmpty() ? quickly(f, accuracy) : Optional.empty();
    // Panels work on the kernel itself, so only a signed one has less rounding to offer.
    if (quick
        .filter(
            estimate ->
                estimate.status() == Estimate.Status.CONVERGED
                    || (estimate.status() == Estimate.Status.ROUNDING && !isSigned()))
        .isPresent()) {
      return quick.get();
    }
    Estimate estimate = byPanels(f, accuracy, weight.domain().brokenAt(breaks));
    return estimate.costing(estimate.evaluations() + quick.map(Estimate::evaluations).orElse(0));
  }

  /** Returns what the weight's quick way gives, if it has one for such an f. */
  public Optional<Estimate> quickly(Integrand f, Accuracy accuracy) {
    return product
        .map(rule -> rule.integrate(weight, f, accuracy))
        .or(
            () ->
                ladder
                    .filter(any -> f.callback() != null && f.formula().isConstant())
                    .map(rules -> rules.integrate(weight, f, accuracy)));
  }

  public boolean isSigned() {
    return weight.oscillation().isPresent();
  }

  /** Returns whether the weight's envelope has no callback in it. */
  public boolean isFormula() {
    return weight.envelopeTimes(Integrand.ONE).isFormula();
  }

  /** Integrates the components of an f on the same panels, for as long as that is worth it. */
  public void share(
      Integrand f, Accuracy accuracy, List<Anchor> breaks, SharedPanels.Members members) {
    new SharedPanels(weight, f, accuracy, members).integrate(weight.domain().brokenAt(breaks));
  }

  /** Starts an integral whose values the caller gathers. */
  public GatheredIntegral gathered(Integrand f, Accuracy accuracy, List<Anchor> breaks) {
    return new GatheredIntegral(
        weight, f, accuracy, breaks.isEmpty() ? weight.domain() : weight.domain().brokenAt(breaks));
  }

  /** Returns the integrals of f × kernel from one end up to any point. */
  public Cumulative cumulative(
      Integrand f, Accuracy accuracy, List<Anchor> breaks, boolean fromAbove) {
    Integrand whole =
        weight
            .oscillation()
            .map(
                wave ->
                    wave.formula()
                        .get()
                        .map(Integrand::of)
                        .orElseGet(() -> Integrand.of(wave.function()))
                        .times(f))
            .orElse(f);
    Weighting envelope = new Weighting.Unsigned(weight);
    PanelIntegrator panels =
        new PanelIntegrator(
            envelope,
            weight.envelopeTimes(whole),
            accuracy.times(Cumulative.SHARE),
            SumReader.Use.CUMULATIVE);
    Refinement<Piece> refinement = panels.start(weight.domain().brokenAt(breaks));
    refinement.run();
    refinement.sort();
    return new Cumulative(refinement.pieces(), fromAbove, panels.evaluations());
  }

  /**
   * Returns the integral of a formula in extended precision, to the larger of a relative and an
   * absolute error, which are given as logarithms.
   */
  public PreciseEstimate precisely(
      Node f, double logRelative, double logAbsolute, List<Anchor> breaks) {
    Optional<Node> wave =
        weight.oscillation().map(each -> each.formula().get()).orElse(Optional.of(Node.ONE));
    if (!isFormula() || wave.isEmpty()) {
      throw new Refusal.OutOfReach(
          "only a weight that has a formula can be taken past double precision");
    }
    Node whole = weight.envelopeTimes(Integrand.of(wave.get().times(f))).formula();
    return new PreciseIntegrator(whole, weight, weight.domain().brokenAt(breaks))
        .integrate(logRelative, logAbsolute);
  }

  public Domain domain() {
    return weight.domain();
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
