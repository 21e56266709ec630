package io.github.nearquad.spi;

import java.util.List;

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
}
