package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.math.Wide;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A formula at origin ± d, as a formula in d. Each part is taken as its value at the origin plus a
 * change that does not cancel, as in cos(a + δ) − cos a = −2 sin(a + δ/2) sin(δ/2). Where the
 * values cancel, as those of 1 − x² do at 1, they are subtracted exactly, once, and the change
 * keeps its digits however small d is.
 */
public final class Recentring implements Arithmetic<Recentring.Term> {
  /** Values cancel if less than this share of them is left. It bears on speed alone. */
  private static final double LOG_CANCELLING = Math.log(1e-3);

  /** A longer formula is left alone, which keeps the new one within a small stack. */
  private static final int LONGEST = 400;

  /** A change holds some operands twice, and is dropped when it has more operations than this. */
  private static final int LONGEST_CHANGE = 4000;

  private static final Node HALF = Node.of(0.5);

  /** What is known to be 0, since the origin is a root of it. */
  private @Nullable Exact vanishing;

  private boolean isAtRoot;
  private boolean hasCancelled;
  private boolean hasAssumed;

  /**
   * A part of the formula.
   *
   * @param whole it, in d
   * @param at its value at the origin, or null if it is not taken apart
   * @param change whole − at
   * @param size about the operations of either
   */
  public record Term(Node whole, Node.@Nullable Folded at, Node change, double size) {}

  /**
   * The outcome.
   *
   * @param formula the formula in d
   * @param hasCancelled whether values cancelled, so that this is better than the one in x
   * @param hasAssumed whether a value that no precision told from 0 was taken to be 0
   */
  public record Result(Node formula, boolean hasCancelled, boolean hasAssumed) {}

  private Recentring() {}

  /** Returns a formula at origin + direction × d, for a constant origin. */
  public static Result of(Node formula, Node origin, int direction) {
    Node step = direction > 0 ? Node.x() : Node.x().negated();
    Node.Folded at = Constants.folded(origin);
    Term x = new Term(isZero(at) ? step : at.plus(step), at, step, 3);
    if (formula.all().size() <= LONGEST) {
      Recentring arithmetic = new Recentring();
      if (origin instanceof Node.Root root) {
        arithmetic.isAtRoot = true;
        root.formula().in(arithmetic, x);
        arithmetic.isAtRoot = false;
        arithmetic.hasCancelled = false;
      }
      Term term = formula.in(arithmetic, x);
      if (term.size < LONGEST * LONGEST_CHANGE) {
        return new Result(term.whole, arithmetic.hasCancelled, arithmetic.hasAssumed);
      }
    }
    return new Result(Rewriting.at(formula, x.whole), false, false);
  }

  private static boolean isZero(Node.Folded value) {
    return value.wide().lead() == 0 && value.wide().error() == 0;
  }

  private static Node sum(Node a, Node b) {
    return a.equals(Node.ZERO) ? b : b.equals(Node.ZERO) ? a : a.plus(b);
  }

  private static Node product(Node a, Node b) {
    return a.equals(Node.ZERO) || b.equals(Node.ZERO) ? Node.ZERO : a.times(b);
  }

  private static Node value(Term a) {
    Node.Folded at = requireNonNull(a.at);
    return isZero(at) ? Node.ZERO : at;
  }

  private static double logValue(Term a) {
    return a.at == null ? Double.NaN : a.at.wide().logAbs();
  }

  private static Term opaque(Node whole, double size) {
    return new Term(whole, null, whole, size + 1);
  }

  private Term of(Node constant) {
    Node.Folded at = Constants.folded(constant);
    return at.wide().isFinite() ? new Term(constant, at, Node.ZERO, 1) : opaque(constant, 1);
  }

  /**
   * Applies an operation.
   *
   * @param logSize the logarithm of the size of what may cancel in it
   */
  private Term made(
      BinaryOperator<Node> operation, Term a, Term b, double logSize, Supplier<Node> change) {
    Node whole = operation.apply(a.whole, b.whole);
    double size = 2 * (a.size + b.size) + 4;
    if (a.at == null || b.at == null || size > LONGEST_CHANGE) {
      return opaque(whole, a.size + b.size);
    }
    Node.Folded at = settled(operation.apply(a.at, b.at));
    if (!at.wide().isFinite() || !at.wide().hasSureSign()) {
      return opaque(whole, a.size + b.size);
    }
    if (a.change.equals(Node.ZERO) && b.change.equals(Node.ZERO)) {
      return new Term(at, at, Node.ZERO, 1);
    }
    if (at.wide().logAbs() < logSize + LOG_CANCELLING) {
      hasCancelled = true;
      Node rest = change.get();
      return new Term(isZero(at) ? rest : at.plus(rest), at, rest, size);
    }
    return new Term(whole, at, isZero(at) ? whole : change.get(), size);
  }

  private Term made(Builtin function, Term a, double logSize, Supplier<Node> change) {
    return made((u, any) -> function.of(u), a, of(Node.ONE), logSize, change);
  }

  private Node.Folded settled(Node constant) {
    Wide rough = WideArithmetic.value(constant, Wide.ZERO);
    if (rough.isFinite() && !rough.hasSureSign() && (isAtRoot || vanishing != null)) {
      Exact exact = Exact.of(constant);
      vanishing = isAtRoot ? exact : vanishing;
      if (exact.ratioTo(requireNonNull(vanishing)).isPresent()) {
        return Constants.folded(Node.ZERO);
      }
    }
    Node.Folded value = Constants.folded(constant);
    boolean isUndecided =
        !value.wide().hasSureSign() && value.wide().errorOver(0) < EPSILON * rough.errorOver(0);
    hasAssumed |= isUndecided;
    return isUndecided ? Constants.folded(Node.ZERO) : value;
  }

  @Override
  public Term of(double exact) {
    return of(Node.of(exact));
  }

  @Override
  public Term of(Wide value) {
    throw new IllegalStateException("every constant of a formula has an exact form");
  }

  @Override
  public Term constant(Node.Constant constant) {
    return of(constant);
  }

  @Override
  public Term folded(Node.Folded folded) {
    return of(folded);
  }

  @Override
  public Term root(Node.Root root) {
    return of(root);
  }

  @Override
  public Term varying(Node.Varying number) {
    return opaque(number, 0);
  }

  @Override
  public Term pi() {
    return of(new Node.Pi());
  }

  @Override
  public Term plus(Term a, Term b) {
    Term total =
        made(Node::plus, a, b, Math.max(logValue(a), logValue(b)), () -> sum(a.change, b.change));
    return new Term(total.whole, total.at, total.change, Math.min(total.size, a.size + b.size + 2));
  }

  @Override
  public Term negate(Term a) {
    return times(of(Node.MINUS_ONE), a);
  }

  @Override
  public Term times(Term a, Term b) {
    return made(
        Node::times,
        a,
        b,
        Double.NaN,
        () -> sum(product(a.change, b.whole), product(value(a), b.change)));
  }

  @Override
  public Term inverse(Term a) {
    return over(of(Node.ONE), a);
  }

  @Override
  public Term over(Term a, Term b) {
    return made(
        Node::over,
        a,
        b,
        Double.NaN,
        () ->
            sum(a.change, product(Rewriting.folded(value(a).over(value(b)).negated()), b.change))
                .over(b.whole));
  }

  @Override
  public Term wholePower(Term a, int exponent) {
    BinaryOperator<Node> power = (u, any) -> new Node.WholePower(u, exponent);
    Term byProducts = Arithmetic.super.wholePower(a, exponent);
    return byProducts.at == null
        ? opaque(power.apply(a.whole, a.whole), a.size)
        : made(power, a, of(Node.ONE), Double.NaN, byProducts::change);
  }

  @Override
  public Term power(Term a, Term exponent) {
    boolean vanishes =
        logValue(a) == Double.NEGATIVE_INFINITY && logValue(exponent) > Double.NEGATIVE_INFINITY;
    Term byLogarithm = vanishes ? a : Arithmetic.super.power(a, exponent);
    return byLogarithm.at == null
        ? opaque(new Node.Power(a.whole, exponent.whole), a.size + exponent.size)
        : made(Node.Power::new, a, exponent, Double.NaN, byLogarithm::change);
  }

  @Override
  public Term sqrt(Term a) {
    return made(
        Builtin.SQRT,
        a,
        Double.NaN,
        () ->
            a.change.over(
                Builtin.SQRT.of(a.whole).plus(Rewriting.folded(Builtin.SQRT.of(value(a))))));
  }

  private static Node changeOfExp(Term a) {
    return Rewriting.folded(Builtin.EXP.of(value(a))).times(Builtin.EXPM1.of(a.change));
  }

  @Override
  public Term exp(Term a) {
    return made(Builtin.EXP, a, Double.NaN, () -> changeOfExp(a));
  }

  @Override
  public Term expm1(Term a) {
    return made(Builtin.EXPM1, a, Double.NaN, () -> changeOfExp(a));
  }

  @Override
  public Term log(Term a) {
    return made(Builtin.LOG, a, 0, () -> Builtin.LOG1P.of(a.change.over(value(a))));
  }

  @Override
  public Term log1p(Term a) {
    return logValue(a) < Math.log(0.5)
        ? made(
            Builtin.LOG1P,
            a,
            Double.NaN,
            () -> Builtin.LOG1P.of(a.change.over(Rewriting.folded(Node.ONE.plus(value(a))))))
        : Arithmetic.super.log1p(a);
  }

  @Override
  public Term sin(Term a) {
    return made(Builtin.SIN, a, Math.min(0, logValue(a)), () -> changeOfWave(a, Builtin.COS, 2));
  }

  @Override
  public Term cos(Term a) {
    return made(Builtin.COS, a, 0, () -> changeOfWave(a, Builtin.SIN, -2));
  }

  /** Returns factor × slope(a + δ/2) × sin(δ/2), by the addition theorem, so that a is exact. */
  private Node changeOfWave(Term a, Builtin slope, double factor) {
    Node half = HALF.times(a.change);
    Node.Folded first = settled(slope.of(value(a)));
    Node.Folded second =
        settled(
            slope == Builtin.SIN ? Builtin.COS.of(value(a)) : Builtin.SIN.of(value(a)).negated());
    Node middle =
        sum(
            isZero(first) ? Node.ZERO : first.times(Builtin.COS.of(half)),
            isZero(second) ? Node.ZERO : second.times(Builtin.SIN.of(half)));
    return Node.of(factor).times(middle).times(Builtin.SIN.of(half));
  }

  /** Returns a function that is only taken apart where it vanishes with its argument. */
  private Term odd(Builtin function, Term a) {
    return logValue(a) == Double.NEGATIVE_INFINITY
        ? made(function, a, Double.NaN, () -> function.of(a.whole))
        : opaque(function.of(a.whole), a.size);
  }

  @Override
  public Term atan(Term a) {
    return odd(Builtin.ATAN, a);
  }

  @Override
  public Term tanh(Term a) {
    return a.at == null || isZero(a.at) ? odd(Builtin.TANH, a) : Arithmetic.super.tanh(a);
  }

  @Override
  public Term asinh(Term a) {
    return odd(Builtin.ASINH, a);
  }

  @Override
  public Term sinc(Term a) {
    return opaque(Builtin.SINC.of(a.whole), a.size);
  }

  @Override
  public Term apply(Special function, Term a) {
    return opaque(function.of(a.whole), a.size);
  }

  @Override
  public Term choose(Term test, Supplier<Term> above, Supplier<Term> otherwise) {
    Term a = above.get();
    Term b = otherwise.get();
    return opaque(new Node.Choice(test.whole, a.whole, b.whole), test.size + a.size + b.size);
  }

  @Override
  public Term sign(Term a) {
    return opaque(Builtin.SIGN.of(a.whole), a.size);
  }

  /** ⌊u⌋ = k + ⌊u − k⌋ for a whole k, and u − k may cancel. */
  @Override
  public Term floor(Term a) {
    double k = a.at == null ? 0 : Math.rint(a.at.wide().doubleValue());
    if (k == 0 || !Double.isFinite(k)) {
      return opaque(Builtin.FLOOR.of(a.whole), a.size);
    }
    Term rest = plus(a, of(-k));
    return opaque(Node.of(k).plus(Builtin.FLOOR.of(rest.whole)), rest.size);
  }

  @Override
  public Term abs(Term a) {
    return logValue(a) > Double.NEGATIVE_INFINITY
        ? made(Builtin.ABS, a, Double.NaN, () -> max(a, negate(a)).change)
        : odd(Builtin.ABS, a);
  }

  /** max(a, b) = b + max(a − b, 0), where b is the larger at the origin. */
  @Override
  public Term max(Term a, Term b) {
    BinaryOperator<Node> larger = (u, v) -> new Node.Extreme(true, u, v);
    Term lead = minus(a, b);
    if (lead.at == null) {
      return opaque(larger.apply(a.whole, b.whole), a.size + b.size);
    }
    if (lead.at.wide().lead() > 0) {
      return max(b, a);
    }
    if (isZero(lead.at)) {
      Node change = larger.apply(a.change, b.change);
      return new Term(sum(value(b), change), b.at, change, b.size + lead.size);
    }
    Node excess = larger.apply(lead.whole, Node.ZERO);
    return new Term(
        larger.apply(a.whole, b.whole), b.at, sum(b.change, excess), b.size + lead.size);
  }
}
