package io.github.nearquad;

import com.google.common.collect.Lists;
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
 * A {@link Weight} whose results have a chosen number of right significant digits. They come from
 * closed-form moments, and every digit is confirmed by a second run at a higher precision.
 */
public final class PreciseWeight {
  private final Router router;
  private final int digits;

  PreciseWeight(Router router, int digits) {
    this.router = router;
    this.digits = Limits.check("digits", digits, Limits.DIGITS);
    if (router.problem().momentSource().isEmpty()) {
      throw new InvalidInputException(router.problem().whyNoMoments());
    }
  }

  /** Returns the moments for k below n. */
  public Moments moments(int n) {
    return MomentTables.exact(router.problem(), n, digits);
  }

  /** Returns the first n coefficient pairs. */
  public PreciseRecurrence recurrence(int n) {
    Route route = router.exact(Limits.points(n), digits);
    Recurrence recurrence = route.escalate(n, digits, route.sampling(n, 0));
    return new PreciseRecurrence(
        IntStream.range(0, n).mapToObj(k -> recurrence.realAlpha(k).toDecimal(digits)).toList(),
        IntStream.range(0, n).mapToObj(k -> recurrence.realBeta(k).toDecimal(digits)).toList());
  }

  /** Returns an n-point rule of the weight, for n × digits up to 500,000. */
  public PreciseRule rule(int n, Scheme scheme) {
    return collect(weightPoints(n, scheme));
  }

  /** Returns the rule of the kernel; see {@link Weight#kernelRule(int, Scheme)}. */
  public PreciseRule kernelRule(int n, Scheme scheme) {
    List<Point> points = new ArrayList<>(weightPoints(n, scheme));
    Measure measure = router.problem().measure();
    if (measure.isSigned()) {
      for (Point point : points(n, scheme, precision -> measure.base().recurrence(n, precision))) {
        points.add(new Point(point.node, point.weight.negate(), point.logWeight));
      }
      points.sort(Comparator.comparing(Point::node));
    }
    return collect(points);
  }

  private record Point(BigDecimal node, BigDecimal weight, BigDecimal logWeight) {}

  private List<Point> weightPoints(int n, Scheme scheme) {
    Route route = router.exact(Limits.points(n), digits);
    Limits.check("n * digits", n * digits, Limits.RULE_DIGITS);
    return points(n, scheme, precision -> route.once(n, precision));
  }

  private List<Point> points(int n, Scheme scheme, Function<Precision, Recurrence> recurrence) {
    Real[] all =
        Escalation.settle(
            digits,
            n,
            precision -> {
              Precision left = Precision.ofDigits(precision.digits() - Escalation.expectedLoss(n));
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
