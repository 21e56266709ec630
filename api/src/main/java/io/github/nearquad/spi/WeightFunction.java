package io.github.nearquad.spi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** A family of weights near a classical one, chosen by {@code name:key=value,...}. */
public interface WeightFunction extends Provider {
  /** Returns the parameters; the framework checks values against them. */
  List<Parameter> parameters();

  /**
   * Returns the member of the family for checked values.
   *
   * @throws io.github.nearquad.InvalidInputException if the values do not go together
   */
  Kernel kernel(Arguments arguments);

  /**
   * The kernel x^alpha W(frequency × x) on (0, ∞), which has integrals but no Gauss rule.
   *
   * @param wave W
   * @param alpha the power of x
   * @param frequency at least 0
   */
  record Undamped(Waveform wave, BigDecimal alpha, double frequency) {}

  /**
   * Returns the member for values that leave it without damping; {@link #kernel} is then not
   * called.
   */
  default Optional<Undamped> undamped(Arguments arguments) {
    return Optional.empty();
  }

  /**
   * Returns the W of {@link #undamped} as the text of a formula in x, if it has one; see {@link
   * Wave#formula}.
   */
  default Optional<String> undampedFormula(Arguments arguments) {
    return Optional.empty();
  }
}
