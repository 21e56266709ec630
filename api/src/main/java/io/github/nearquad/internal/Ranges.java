package io.github.nearquad.internal;

import io.github.nearquad.InvalidInputException;
import java.math.BigDecimal;

/** The checks that the exported values share. */
public final class Ranges {
  private Ranges() {}

  public static void requireAbove(String name, BigDecimal value, BigDecimal bound) {
    if (value.compareTo(bound) <= 0) {
      throw new InvalidInputException(name + " must be above " + bound + ", not " + value);
    }
  }

  public static void requireIntegrable(String name, BigDecimal power) {
    if (power.signum() < 0) {
      requireAbove(name, power, BigDecimal.ONE.negate());
    }
  }
}
