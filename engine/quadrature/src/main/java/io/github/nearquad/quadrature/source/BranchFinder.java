package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.tree.BreakCondition;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one smooth branch that a formula has on a span, or else a place where it switches. It
 * goes from the inside out, so each switch is judged on the branch of those within it, and one in a
 * branch that is not taken is never looked at.
 */
final class BranchFinder {
  /** The steps that one search may take before it leaves the span to be cut. */
  private static final int PATIENCE = 96;

  /** Where a sign is read, in the span's own variable. A zero may touch at any one of them. */
  private static final double[] PROBES = {2 * Span.MIDDLE - 1, 0.4142, -0.732};

  /** A search's step costs about so many passes through its formula. */
  private static final int PASSES_TO_A_STEP = 4;

  private final Span span;
  private final Bounds x;
  private boolean isClear = true;
  private @Nullable Anchor anchor;
  private double gap;
  private final List<Node> inGap = new ArrayList<>();
  private long work;

  BranchFinder(Span span) {
    this.span = span;
    x = span.bounds();
  }

  BreakFinder.Finding in(Node formula) {
    Node branch = branch(formula);
    return new BreakFinder.Finding(anchor, isClear ? branch : null, gap, inGap, work);
  }

  /** A switch whose side rounding hides everywhere stays in the branch, and no disc passes it. */
  private Node branch(Node formula) {
    if (!isClear) {
      return formula;
    }
    if (formula instanceof Node.Choice choice) {
      Node test = branch(choice.test());
      double sign = sign(test);
      return Double.isNaN(sign) ? formula : branch(sign > 0 ? choice.above() : choice.otherwise());
    }
    Node node = formula.withParts(this::branch);
    if (node instanceof Node.Extreme extreme) {
      double sign = sign(extreme.a().minus(extreme.b()));
      return Double.isNaN(sign)
          ? node
          : (sign > 0) == extreme.largest() ? extreme.a() : extreme.b();
    }
    if (!(node instanceof Node.Call call)) {
      return node;
    }
    Node u = call.argument();
    return switch (call.function()) {
      case ABS -> {
        double sign = sign(u);
        yield Double.isNaN(sign) ? node : sign < 0 ? u.negated() : u;
      }
      case SIGN -> numberOr(node, sign(u));
      case FLOOR -> numberOr(node, floor(u));
      case CEIL -> numberOr(node, 0 - floor(u.negated()));
      default -> node;
    };
  }

  private static Node numberOr(Node node, double value) {
    return Double.isFinite(value) ? Node.of(value) : node;
  }

  private Wide probed(Node u, double t) {
    return WideArithmetic.value(u, span.exactX(span.distance(t)));
  }

  /** Returns the floor that a branch has on the span but for single points, or else NaN. */
  private double floor(Node u) {
    Node step = Builtin.FLOOR.of(u);
    if (u.isConstant()) {
      Wide value = Constants.value(step);
      return value.isWhole() && value.mantissa().lo() == 0 ? value.lead() : Double.NaN;
    }
    double k = Math.rint(probed(u, PROBES[0]).doubleValue());
    if (!(Math.abs(k) < 1 / EPSILON)) {
      isClear = false;
      return Double.NaN;
    }
    double side = sign(u.minus(Node.of(k)));
    boolean isBetween =
        side == 0 || (Math.abs(side) == 1 && sign(u.minus(Node.of(k + side))) == -side);
    return isBetween ? Math.min(k, k + side) : Double.NaN;
  }

  /** Returns the sign that a branch has on the span but for single points, or else NaN. */
  private double sign(Node u) {
    if (!isClear) {
      return Double.NaN;
    }
    if (u.isConstant()) {
      return BreakFinder.sign(Constants.value(u));
    }
    work += u.cost();
    Bounds all = x.image(u);
    if (!Double.isNaN(all.sign()) && !all.isPartial()) {
      return all.sign();
    }
    for (Node factor : BreakCondition.factors(u)) {
      search(factor);
    }
    return isClear ? firstSign(u, span) : Double.NaN;
  }

  private static double firstSign(Node u, Span span) {
    double distance = signedPlace(u, span);
    return Double.isNaN(distance) ? Double.NaN : BreakFinder.sign(u, span, distance);
  }

  /** Returns a distance at which a formula is surely above or below 0, or else NaN. */
  private static double signedPlace(Node u, Span span) {
    for (double t : PROBES) {
      if (Math.abs(BreakFinder.sign(u, span, span.distance(t))) == 1) {
        return span.distance(t);
      }
    }
    return Double.NaN;
  }

  /** Shows that a factor keeps its sign, or finds where it does not, or gives up. */
  private void search(Node u) {
    Span inner = BreakFinder.offTheAnchor(u, span);
    if (inner.near() > span.near()) {
      gap = Math.max(gap, inner.near());
      inGap.add(u);
    }
    if (!isClear || !(inner.length() > 0)) {
      return;
    }
    double place = signedPlace(u, inner);
    if (Double.isNaN(place)) {
      // One that is 0 throughout, as x − x is, stays for the disc to decide.
      isClear = inner.disc(false, 2).image(u).sign() == 0;
      return;
    }
    double side = BreakFinder.sign(u, inner, place);
    int size = u.cost();
    Search<Span> search =
        Search.inOrder(
            List.of(inner),
            PATIENCE,
            part -> {
              work += (long) PASSES_TO_A_STEP * size;
              return look(u, side, part);
            });
    isClear = search.isClear();
    search
        .found()
        .ifPresent(
            part -> {
              double other =
                  BreakFinder.sign(u, part, part.near()) == -side ? part.near() : part.far();
              work += (long) Long.SIZE * size;
              anchor =
                  BreakFinder.zero(
                      u, inner.between(Math.min(place, other), Math.max(place, other)));
            });
  }

  /** Looks for a span that has an end on the other side of 0. */
  private static Search.Look<Span> look(Node u, double side, Span span) {
    double atNear = side * BreakFinder.sign(u, span, span.near());
    double atFar = side * BreakFinder.sign(u, span, span.far());
    if (atNear < 0 || atFar < 0) {
      return Search.Look.found();
    }
    // What is analytic and only touches 0 does so at single points.
    Bounds all = span.bounds().image(u);
    boolean staysOnItsSide = side * (side > 0 ? all.low() : all.high()).lead() >= 0;
    if ((all.sign() == side && !all.isPartial())
        || (staysOnItsSide && span.disc(false, 1).image(u).logLargest() < Double.POSITIVE_INFINITY)
        || (atNear + atFar > 0 && span.crossesZeroOnceAtMost(u))) {
      return Search.Look.clear();
    }
    double middle = span.middle();
    return Search.Look.into(
        List.of(span.between(span.near(), middle), span.between(middle, span.far())));
  }
}
