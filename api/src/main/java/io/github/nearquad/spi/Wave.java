package io.github.nearquad.spi;

import java.util.List;
import java.util.Optional;

/**
 * A family of kernels W for the transform F(r) = ∫₀^∞ f(x) x^α e^(−cx) W(rx) dx, chosen by {@code
 * name:key=value,...}. The framework adds the parameters {@code alpha} and {@code c}.
 */
public interface Wave extends Provider {
  /** Returns the wave's own parameters; the framework checks values against them. */
  List<Parameter> parameters();

  /** Returns the member of the family for checked values. */
  Waveform form(Arguments arguments);

  /**
   * Returns the same W as the text of a formula in x, if it has one. With it, an f that has waves
   * of its own is right at every radius, also at its own frequencies.
   */
  default Optional<String> formula(Arguments arguments) {
    return Optional.empty();
  }
}
