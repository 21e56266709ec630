package io.github.nearquad.internal.weights;

import com.google.common.collect.Lists;
import io.github.nearquad.PreciseRecurrence;
import io.github.nearquad.PreciseRule;
import io.github.nearquad.internal.solving.Escalation;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.NodePolisher;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A model's coefficients and rules to a chosen number of digits.
 *
 * @param measure the weight
 * @param digits the significant digits
 */
public record PreciseSolution(Measure measure, int digits) {
  public PreciseSolution {
    Limits.check("digits", digits, Limits.DIGITS);
    measure.solution().ifPresent(solution -> solution.choice().problem().requireDigits());
  }

  public PreciseRecurrence recurrence(int n) {
    Coefficients recurrence =
        Escalation.coefficients(digits, n, measure.exact(Limits.points(n), digits));
    return new PreciseRecurrence(
        IntStream.range(0, n).mapToObj(k -> recurrence.realAlpha(k).toDecimal(digits)).toList(),
        IntStream.range(0, n).mapToObj(k -> recurrence.realBeta(k).toDecimal(digits)).toList());
  }

  public PreciseRule rule(int n, Modification scheme) {
    return collect(weightPoints(n, scheme));
  }

  public PreciseRule kernelRule(int n, Modification scheme) {
    List<Point> points = new ArrayList<>(weightPoints(n, scheme));
    measure
        .exactEnvelope(scheme.needs(n), digits)
        .ifPresent(
            envelope ->
                points(n, scheme, envelope)
                    .forEach(p -> points.add(new Point(p.node, p.weight.negate(), p.logWeight))));
    points.sort(Comparator.comparing(Point::node));
    return collect(points);
  }

  private record Point(BigDecimal node, BigDecimal weight, BigDecimal logWeight) {}

  private List<Point> weightPoints(int n, Modification scheme) {
    Limits.check("n * digits", Limits.points(n) * digits, Limits.RULE_DIGITS);
    return points(n, scheme, measure.exact(scheme.needs(n), digits));
  }

  private List<Point> points(
      int n, Modification scheme, Function<Precision, Coefficients> recurrence) {
    int size = scheme.needs(n);
    Real[] all =
        Escalation.settle(
            digits,
            size,
            precision -> {
              Precision left =
                  Precision.ofDigits(precision.digits() - Escalation.expectedLoss(size));
              return NodePolisher.points(recurrence.apply(precision), scheme, left);
            });
    List<BigDecimal> decimals = Arrays.stream(all).map(value -> value.toDecimal(digits)).toList();
    return Lists.partition(decimals, 3).stream()
        .map(point -> new Point(point.get(0), point.get(1), point.get(2)))
        .toList();
  }

  private static PreciseRule collect(List<Point> points) {
    return new PreciseRule(
        Lists.transform(points, Point::node),
        Lists.transform(points, Point::weight),
        Lists.transform(points, Point::logWeight));
  }
}
