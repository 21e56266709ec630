package io.github.nearquad.formula.asymptotic;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Rounding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A formula on a stretch, multiplied out into Σ amplitude × cos(phase), where no amplitude has
 * waves. Sines, cosines, J_ν and Y_ν may be added, multiplied and raised to whole powers. The last
 * two are taken by Hankel's expansion (DLMF 10.17.3).
 */
public final class WaveSum {
  /**
   * From an argument of this or ν², whichever is larger, the terms of Hankel's expansion fall to
   * below ε before they rise.
   */
  private static final double LEAST_HANKEL = 25;

  /**
   * A formula that takes more products of two terms is left alone, which keeps a job to seconds.
   */
  private static final int MOST_PRODUCTS = 4000;

  /** A product of two terms takes as long as so many operations on enclosures. */
  private static final int PRODUCT_COST = 300;

  private static final Node HALF = Node.of(new BigDecimal("0.5"));
  private static final Phase QUARTER_TURN = Phase.of(HALF.times(new Node.Pi()));

  private final Place place;
  private final @Nullable List<WaveTerm> terms;
  private boolean holds = true;
  private boolean haveTurned = true;
  private boolean isExact = true;
  private int products;

  /**
   * The terms whose phases differ only by constants.
   *
   * @param phase that phase, which has no bound
   * @param formula their sum
   * @param amplitudes theirs
   */
  public record Wave(Node phase, Node formula, List<Node> amplitudes) {}

  /** What is known of the parts of a formula where it is multiplied out. */
  public interface Place {
    /** Returns whether a phase turns so far there that its cosine counts as a wave. */
    boolean swings(Node phase);

    boolean isAbove(Node formula, double level);

    /** Returns 1 if a formula is above 0 throughout, −1 if it never is, and else 0. */
    int side(Node formula);
  }

  private record End(Function<Node, Expansion> expand) implements Place {
    @Override
    public boolean swings(Node phase) {
      return !expand.apply(phase).isBounded();
    }

    @Override
    public boolean isAbove(Node formula, double level) {
      return expand.apply(formula).isAbove(level);
    }

    @Override
    public int side(Node formula) {
      return expand.apply(formula).side();
    }
  }

  public WaveSum(Node formula, Place place) {
    this.place = place;
    List<WaveTerm> all = of(formula);
    terms = all == null ? null : WaveTerm.byPhase(all);
  }

  /** Multiplies a formula out at an end, given the expansions of its parts there. */
  public static WaveSum atEnd(Node formula, Function<Node, Expansion> expand) {
    return new WaveSum(formula, new End(expand));
  }

  /** Returns whether the sum equals the formula, which it does unless it has Hankel's expansion. */
  public boolean isExact() {
    return isExact;
  }

  /** Returns whether the formula has waves here, and is of this form. */
  public boolean exists() {
    return terms != null && terms.stream().anyMatch(term -> !term.isPlain());
  }

  /** Returns whether every J_ν is far enough out for its expansion. */
  public boolean holds() {
    return holds;
  }

  /**
   * Returns whether every sine has made half a turn. Before that the terms may cancel, as those of
   * sin x − x cos x do.
   */
  public boolean haveTurned() {
    return haveTurned;
  }

  private boolean swings(Node phase) {
    return !phase.isConstant() && place.swings(phase);
  }

  private boolean swings(Phase phase) {
    return !phase.mayBeZero() && swings(phase.formula());
  }

  /** Returns what does not swing, as the 1/2 of sin² x. */
  public Optional<Node> mean() {
    return requireNonNull(terms).stream()
        .filter(term -> !swings(term.phase().withoutShift()))
        .filter(
            term ->
                !term.phase().withoutShift().isZero()
                    || !Phase.isZero(Builtin.COS.of(term.phase().formula())))
        .map(WaveTerm::formula)
        .reduce(Node::plus);
  }

  /** Returns the rest. */
  public List<Wave> waves() {
    List<Wave> waves = new ArrayList<>();
    List<WaveTerm> left = new ArrayList<>(requireNonNull(terms));
    while (!left.isEmpty()) {
      Phase phase = left.get(0).phase().withoutShift();
      List<WaveTerm> alike =
          left.stream().filter(term -> term.phase().withoutShift().matches(phase)).toList();
      left.removeAll(alike);
      if (swings(phase)) {
        waves.add(
            new Wave(
                phase.formula(),
                alike.stream().map(WaveTerm::formula).reduce(Node::plus).orElseThrow(),
                alike.stream().map(WaveTerm::amplitude).toList()));
      }
    }
    return waves;
  }

  /** Returns the terms, or null if the formula is not of this form. */
  private @Nullable List<WaveTerm> of(Node formula) {
    if (formula.isConstant()) {
      return plain(formula);
    }
    if (formula instanceof Node.Choice choice) {
      int side = place.side(choice.test());
      if (side != 0) {
        return of(side > 0 ? choice.above() : choice.otherwise());
      }
    }
    List<List<WaveTerm>> parts = new ArrayList<>();
    for (Node part : formula.parts()) {
      List<WaveTerm> own = of(part);
      if (own == null) {
        return null;
      }
      parts.add(own);
    }
    if (parts.stream().allMatch(WaveSum::isPlain)) {
      return ofPlainParts(formula);
    }
    if (formula instanceof Node.Chain chain) {
      return ofChain(chain, parts);
    }
    return formula instanceof Node.WholePower power && power.exponent() > 0
        ? power(parts.get(0), power.exponent())
        : null;
  }

  private static List<WaveTerm> plain(Node formula) {
    return List.of(WaveTerm.of(formula, Phase.ZERO));
  }

  private static boolean isPlain(List<WaveTerm> terms) {
    return terms.size() == 1 && terms.get(0).isPlain();
  }

  private List<WaveTerm> ofPlainParts(Node formula) {
    if (formula instanceof Node.Apply apply
        && apply.isWave()
        && apply.function() instanceof SpecialGerms function
        && swings(apply.argument())) {
      return function.hankel().map(form -> hankel(form, apply.argument())).orElse(plain(formula));
    }
    if (!(formula instanceof Node.Call call
        && call.function().isWave()
        && swings(call.argument()))) {
      return plain(formula);
    }
    haveTurned &= place.isAbove(Builtin.ABS.of(call.argument()), Math.PI);
    Phase phase = Phase.of(call.argument());
    return List.of(
        WaveTerm.of(
            call.function() == Builtin.SINC ? Node.ONE.over(call.argument()) : Node.ONE,
            call.function() == Builtin.COS ? phase : phase.plus(QUARTER_TURN.negated())));
  }

  private @Nullable List<WaveTerm> ofChain(Node.Chain chain, List<List<WaveTerm>> parts) {
    List<WaveTerm> result = parts.get(0);
    for (int i = 0; i < chain.links().size() && result != null; i++) {
      List<WaveTerm> next = parts.get(i + 1);
      result =
          switch (chain.links().get(i).operator()) {
            case '+' -> WaveTerm.collected(Iterables.concat(result, next));
            case '-' ->
                WaveTerm.collected(
                    Iterables.concat(
                        result, Lists.transform(next, term -> term.times(Node.MINUS_ONE))));
            case '*' -> product(result, next);
            default ->
                isPlain(next)
                    ? product(result, plain(Node.ONE.over(next.get(0).amplitude())))
                    : null;
          };
    }
    return result;
  }

  private @Nullable List<WaveTerm> power(List<WaveTerm> base, int exponent) {
    List<WaveTerm> result = base;
    for (int k = 1; k < exponent && result != null; k++) {
      result = product(result, base);
    }
    return result;
  }

  /** 2 cos a cos b = cos(a + b) + cos(a − b). */
  private @Nullable List<WaveTerm> product(List<WaveTerm> left, List<WaveTerm> right) {
    products += Math.max(1, left.size() * right.size());
    if (products > MOST_PRODUCTS) {
      return null;
    }
    List<WaveTerm> all = new ArrayList<>();
    for (WaveTerm a : left) {
      for (WaveTerm b : right) {
        WaveTerm sum = a.times(b, a.phase().plus(b.phase()));
        if (a.isPlain() || b.isPlain()) {
          all.add(sum);
        } else {
          all.add(sum.times(HALF));
          all.add(a.times(b, a.phase().plus(b.phase().negated())).times(HALF));
        }
      }
    }
    return WaveTerm.collected(all);
  }

  /** Returns about the operations that multiplying out has taken. */
  public long work() {
    return (long) PRODUCT_COST * products;
  }

  /**
   * J_ν(u) = √(2 / πu) Σ a_k u⁻ᵏ cos(u − (ν + 1/2 − k) π / 2). For a whole ν, J_ν(−u) = ±J_ν(u).
   * Y_ν lags by a quarter turn.
   */
  private List<WaveTerm> hankel(SpecialGerms.Hankel form, Node argument) {
    Node order = form.order();
    double nu = form.nu();
    Phase shift = form.lags() ? QUARTER_TURN.negated() : Phase.ZERO;
    isExact = false;
    double least = Math.max(LEAST_HANKEL, nu * nu);
    boolean isMirrored =
        shift.isZero() && nu == Math.rint(nu) && place.isAbove(argument.negated(), 0);
    Node u = isMirrored ? argument.negated() : argument;
    holds &= place.isAbove(u, least);
    Node square = new Node.WholePower(number(2).times(order), 2);
    List<Node> coefficients = new ArrayList<>();
    Node a = Node.ONE;
    double size = 1;
    for (int k = 1; size > Rounding.UNIT / 4; k++) {
      coefficients.add(Rewriting.folded(a));
      a =
          a.times(square.minus(number((2 * k - 1) * (2 * k - 1))))
              .over(number(k % 2 == 0 ? -8 * k : 8 * k));
      size *= Math.abs(4 * nu * nu - (2 * k - 1) * (2 * k - 1)) / (8 * k * least);
    }
    Node lead =
        Builtin.SQRT
            .of(Rewriting.folded(number(2).over(new Node.Pi())).over(u))
            .times(isMirrored && nu % 2 != 0 ? Node.MINUS_ONE : Node.ONE);
    Phase phase = Phase.of(u.minus(order.plus(HALF).times(QUARTER_TURN.formula()))).plus(shift);
    WaveTerm even = WaveTerm.of(lead.times(inInverseSquares(coefficients, 0, u)), phase);
    return coefficients.size() == 1
        ? List.of(even)
        : List.of(
            even,
            WaveTerm.of(
                lead.times(inInverseSquares(coefficients, 1, u)).over(u),
                phase.plus(QUARTER_TURN)));
  }

  private static Node inInverseSquares(List<Node> coefficients, int k, Node u) {
    return k + 2 < coefficients.size()
        ? coefficients
            .get(k)
            .plus(inInverseSquares(coefficients, k + 2, u).over(new Node.WholePower(u, 2)))
        : coefficients.get(k);
  }

  private static Node number(int value) {
    return Node.of(BigDecimal.valueOf(value));
  }
}
