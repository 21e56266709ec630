package io.github.nearquad.internal.weights;

import com.google.common.primitives.Ints;
import io.github.nearquad.quadrature.family.ParameterTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** A weight's spec in which values may be the names of parameters. */
public final class WeightSpec {
  private static final Pattern VALUE =
      Pattern.compile("=\\s*(-?)\\s*(\\p{L}[\\p{L}\\d_]*)\\s*(?=,|$)");

  private final String text;
  private final List<String> names;
  private final Set<Integer> parameters = new TreeSet<>();

  public WeightSpec(String text, List<String> names) {
    this.text = text;
    this.names = List.copyOf(names);
    VALUE
        .matcher(text)
        .results()
        .map(value -> names.indexOf(value.group(2)))
        .filter(k -> k >= 0)
        .forEach(parameters::add);
  }

  /** Returns the places of the parameters that it holds. */
  public Set<Integer> parameters() {
    return parameters;
  }

  /** Returns some members by their own spec. */
  Map<String, int[]> classes(ParameterTable table, int[] members) {
    if (parameters.isEmpty()) {
      return Map.of(text, members);
    }
    Map<List<Double>, List<Integer>> alike = new LinkedHashMap<>();
    for (int member : members) {
      List<Double> key = parameters.stream().map(k -> table.value(k, member)).toList();
      alike.computeIfAbsent(key, any -> new ArrayList<>()).add(member);
    }
    Map<String, int[]> classes = new LinkedHashMap<>();
    alike
        .values()
        .forEach(some -> classes.merge(of(table, some.get(0)), Ints.toArray(some), Ints::concat));
    return classes;
  }

  String of(ParameterTable table, int member) {
    return VALUE
        .matcher(text)
        .replaceAll(
            value -> {
              int k = names.indexOf(value.group(2));
              return k < 0
                  ? value.group()
                  : "=" + ((value.group(1).isEmpty() ? 1 : -1) * table.value(k, member) + 0.0);
            });
  }
}
