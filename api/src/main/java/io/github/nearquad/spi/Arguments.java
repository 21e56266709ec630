package io.github.nearquad.spi;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import io.github.nearquad.InvalidInputException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The checked values of a family's parameters, as exact decimals, with defaults filled in. */
public final class Arguments {
  private final String family;
  private final ImmutableMap<String, BigDecimal> values;

  private Arguments(String family, ImmutableMap<String, BigDecimal> values) {
    this.family = family;
    this.values = values;
  }

  /**
   * Reads {@code key=value,...} against a family's parameters.
   *
   * @throws InvalidInputException if a value is unknown, repeated, missing or out of range
   */
  public static Arguments parse(WeightFunction family, String text) {
    Map<String, String> given = new HashMap<>();
    for (String pair : Splitter.on(',').trimResults().omitEmptyStrings().split(text)) {
      List<String> parts = Splitter.on('=').limit(2).trimResults().splitToList(pair);
      String key = parts.get(0);
      if (parts.size() < 2) {
        throw refusal(family, "'" + pair + "' is not key=value (the decimal mark is a point)");
      }
      if (family.parameters().stream().noneMatch(parameter -> parameter.name().equals(key))) {
        throw refusal(family, "unknown parameter '" + key + "'");
      }
      if (given.put(key, parts.get(1)) != null) {
        throw refusal(family, "parameter " + key + " is given twice");
      }
    }
    ImmutableMap.Builder<String, BigDecimal> values = ImmutableMap.builder();
    for (Parameter parameter : family.parameters()) {
      String name = parameter.name();
      values.put(
          name,
          Optional.ofNullable(given.get(name))
              .map(parameter::parse)
              .or(parameter::defaultValue)
              .orElseThrow(() -> refusal(family, "parameter " + name + " is missing")));
    }
    return new Arguments(family.name(), values.buildOrThrow());
  }

  /** Returns the name of the family. */
  public String family() {
    return family;
  }

  /** Returns a parameter's exact value. */
  public BigDecimal get(String name) {
    BigDecimal value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException(family + " has no parameter " + name);
    }
    return value;
  }

  /** Returns the spec with every value written out. */
  @Override
  public String toString() {
    return family
        + (values.isEmpty() ? "" : ":")
        + values.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue().toPlainString())
            .collect(joining(","));
  }

  private static InvalidInputException refusal(WeightFunction family, String cause) {
    String known = family.parameters().stream().map(Parameter::toString).collect(joining(", "));
    return new InvalidInputException(
        cause + "; " + family.name() + " takes " + (known.isEmpty() ? "no parameters" : known));
  }
}
