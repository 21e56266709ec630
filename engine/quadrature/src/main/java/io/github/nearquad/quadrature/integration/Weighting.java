package io.github.nearquad.quadrature.integration;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.pieces.Reader;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Optional;

/** What f is integrated against: a positive envelope, perhaps times an oscillation. */
public interface Weighting {

  Domain domain();

  /** Returns the envelope times a function. */
  WeightedIntegrand envelopeTimes(Integrand f);

  /** Returns a length that is typical of the envelope. */
  default double spread() {
    return 1;
  }

  /** Returns about where the envelope has its mass. */
  default double centre() {
    return 0;
  }

  /** Returns how far from an anchor a callback is sampled at first, on an endless range. */
  default double reach() {
    return Math.abs(centre()) + Reader.SAMPLED_SPREADS * spread();
  }

  default double logEnvelopeAt(double x) {
    return envelopeTimes(Integrand.ONE).logAt(x);
  }

  /** Returns whether waves that do not die out are summed as Abel did, as a transform does. */
  default boolean takesAbelLimit() {
    return false;
  }

  default Optional<Oscillation> oscillation() {
    return Optional.empty();
  }

  /** Returns a formula on a range. */
  static Weighting of(Node envelope, Domain domain) {
    return new Plain(envelope, domain, false);
  }

  /** A formula on a range. */
  record Plain(Node envelope, Domain domain, boolean takesAbelLimit) implements Weighting {
    @Override
    public WeightedIntegrand envelopeTimes(Integrand f) {
      return new WeightedIntegrand(envelope, null, f);
    }
  }

  /** Another's envelope alone. */
  record Unsigned(Weighting signed) implements Weighting {
    @Override
    public Domain domain() {
      return signed.domain();
    }

    @Override
    public WeightedIntegrand envelopeTimes(Integrand f) {
      return signed.envelopeTimes(f);
    }

    @Override
    public double spread() {
      return signed.spread();
    }

    @Override
    public double centre() {
      return signed.centre();
    }
  }
}
