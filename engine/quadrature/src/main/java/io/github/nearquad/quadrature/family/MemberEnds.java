package io.github.nearquad.quadrature.family;

import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.syntax.Template;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.source.Domain;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The two ends of each member. Members whose ends differ share panels in a variable t: x = a + (b −
 * a) t on (0, 1), or the finite end plus t on a half-line.
 */
public final class MemberEnds {
  /** The documented limit of an end, past which a member is left to be refused alone. */
  private static final double LARGEST = 1e100;

  private final Template lower;
  private final Template upper;
  private final double[] lowers;
  private final double[] uppers;

  /** How a member's range is mapped. */
  enum Kind {
    FINITE(Domain.of(0, 1)),
    UPWARDS(Domain.of(0, Double.POSITIVE_INFINITY)),
    DOWNWARDS(Domain.of(Double.NEGATIVE_INFINITY, 0)),
    /** It is not. */
    OTHER(Domain.of(0, 1));

    @SuppressWarnings("ImmutableEnumChecker") // its list is
    final Domain domain;

    Kind(Domain domain) {
      this.domain = domain;
    }
  }

  public MemberEnds(Template lower, Template upper, ParameterTable table, int size) {
    this.lower = lower;
    this.upper = upper;
    lowers = values(lower, table, size);
    uppers = values(upper, table, size);
  }

  private static double[] values(Template end, ParameterTable table, int size) {
    if (end.bare().isPresent()) {
      return table.columns().get(end.bare().getAsInt());
    }
    double[] values = new double[end.parameters().isEmpty() ? 1 : size];
    for (int member = 0; member < values.length; member++) {
      try {
        values[member] = Constants.value(end.with(table.of(member))).doubleValue();
      } catch (Refusal again) {
        values[member] = Double.NaN; // it is refused when it is taken alone
      }
    }
    return values;
  }

  double lower(int member) {
    return lowers[lowers.length == 1 ? 0 : member];
  }

  double upper(int member) {
    return uppers[uppers.length == 1 ? 0 : member];
  }

  boolean hasOneLower() {
    return isOneValue(lowers);
  }

  boolean hasOneUpper() {
    return isOneValue(uppers);
  }

  private static boolean isOneValue(double[] values) {
    return values.length == 1 || Doubles.min(values) == Doubles.max(values);
  }

  /** Returns the places of the parameters that the ends hold. */
  Set<Integer> parameters() {
    return Sets.union(lower.parameters(), upper.parameters());
  }

  Kind kind(int member) {
    double a = lower(member);
    double b = upper(member);
    boolean startsFinite = Math.abs(a) <= LARGEST;
    boolean endsFinite = Math.abs(b) <= LARGEST;
    if (startsFinite && endsFinite) {
      return a == b ? Kind.OTHER : Kind.FINITE;
    }
    if (startsFinite && b == Double.POSITIVE_INFINITY) {
      return Kind.UPWARDS;
    }
    return endsFinite && a == Double.NEGATIVE_INFINITY ? Kind.DOWNWARDS : Kind.OTHER;
  }

  /** Returns some members by the kind of their range. */
  List<int[]> byKind(int[] members) {
    Map<Kind, ImmutableIntArray.Builder> kinds = new EnumMap<>(Kind.class);
    for (int member : members) {
      kinds.computeIfAbsent(kind(member), any -> ImmutableIntArray.builder()).add(member);
    }
    return kinds.values().stream().map(some -> some.build().toArray()).toList();
  }

  /** Returns dx/dt. */
  double slope(int member) {
    return kind(member) == Kind.FINITE ? upper(member) - lower(member) : 1;
  }

  /** Writes a member's x for some t. A callback is never taken at an end, which x may round to. */
  void map(int member, double[] t, double[] x, int from) {
    double a = lower(member);
    double b = upper(member);
    double slope = slope(member);
    double first = Double.isFinite(a) ? a : b;
    double least = Math.nextUp(Math.min(a, b));
    double most = Math.nextDown(Math.max(a, b));
    for (int j = 0; j < t.length; j++) {
      double point = first + slope * t[j];
      x[from + j] = point < least ? least : point > most ? most : point;
    }
  }

  /** Returns f(x) dx/dt as a formula in t, for members of one kind. */
  Node mapped(Node f, Kind kind, IntFunction<Node> values) {
    Node first = (kind == Kind.DOWNWARDS ? upper : lower).with(values);
    boolean isFromZero = first.equals(Node.of(0));
    Node slope =
        kind != Kind.FINITE
            ? Node.ONE
            : isFromZero ? upper.with(values) : upper.with(values).minus(first);
    Node step = slope.times(Node.x());
    return Rewriting.folded(Rewriting.at(f, isFromZero ? step : first.plus(step)).times(slope));
  }
}
