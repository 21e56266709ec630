package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import com.google.common.collect.Iterables;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.asymptotic.WaveSum;
import io.github.nearquad.formula.special.Erfc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Window;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Search;
import io.github.nearquad.quadrature.source.SmoothnessCheck;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A tail or a sliver on which a formula swings without end. A {@link WaveSum} takes it apart. The
 * mean is a formula like any other, and each wave is ended by a {@link Window} in its own phase, so
 * that chirps and beats need nothing more. The window changes the integral by less than rounding if
 * the amplitude and the phase are smooth from there on, which is checked.
 */
final class WavyEnds {
  /** In the phase, where every wave has the frequency 1. It leaks e⁻⁴⁰, and takes 160 radians. */
  private static final Window WINDOW = Window.ending(0, 1, 40);

  /**
   * A stretch is a feature if it is rough over this phase. On a longer one that is smooth, the
   * discs reach e⁻⁵⁰ of the wave's decay off the axis.
   */
  private static final double FEATURE_PHASE = 460;

  /** A wave whose swings are below e^this of those at its start adds nothing. */
  private static final double LOG_UNFELT = -50;

  /**
   * Up to this phase the waves on a tail are followed, if the rest can then be bounded, since that
   * gives a proof. It takes milliseconds.
   */
  private static final double FOLLOWED_ON_A_TAIL = 3e3;

  /**
   * On a sliver they are followed further, since a bounded function there is expected to be proved.
   */
  private static final double FOLLOWED_ON_A_SLIVER = 5e5;

  /**
   * The edge is moved by this factor at a time, up to so often, until the waves have their final
   * form.
   */
  private static final double STEP = 2;

  private static final int MOST_STEPS = 100;

  /** The halvings of a step that find a phase. */
  private static final int HALVINGS = 12;

  /** The passes through a formula that taking it apart and looking for features are counted as. */
  private static final int COST = 300;

  private final Sampler sampler;
  private final Span end;
  private final boolean takesAbelLimit;
  private final Examiner examiner;

  WavyEnds(Examiner examiner, Span end, boolean takesAbelLimit) {
    this.examiner = examiner;
    this.end = end;
    this.takesAbelLimit = takesAbelLimit;
    sampler = examiner.sampler();
  }

  /** Returns the parts, unless the formula has no such form here, or can be followed to an end. */
  Optional<List<Piece>> pieces(double logAllowed) {
    Node formula = sampler.integrand().formula();
    double first = end.edge();
    if (!areEndless(logAllowed, end.isEndless() ? FOLLOWED_ON_A_TAIL : FOLLOWED_ON_A_SLIVER)) {
      return Optional.empty();
    }
    double edge = first;
    for (int step = 0; step < MOST_STEPS && isInReach(edge); step++, edge = onwards(edge, STEP)) {
      double at = edge;
      WaveSum sum = WaveSum.atEnd(formula, part -> expansion(part, at));
      sampler.countOperations(sum.work());
      if (!sum.exists()) {
        break;
      }
      boolean isReady =
          sum.holds()
              && (sum.haveTurned()
                  || sampler.integrand().outline().largestPhase(end.exactX(edge))
                      > FOLLOWED_ON_A_TAIL);
      List<WaveSum.Wave> waves = isReady ? sum.waves() : List.of();
      if (isReady && waves.stream().allMatch(wave -> expansion(wave.phase(), at).isSteady())) {
        sampler.countEnclosures(COST);
        List<Piece> parts = new ArrayList<>(between(formula, first, edge));
        parts.add(Piece.bounded(end.beyond(edge), Double.NEGATIVE_INFINITY, Basis.WINDOWED, null));
        sum.mean().ifPresent(mean -> parts.addAll(examiner.of(mean).examine(end.beyond(at))));
        waves.forEach(wave -> parts.addAll(ended(wave, at, waves.size() == 1)));
        return Optional.of(parts);
      }
    }
    return Optional.empty();
  }

  private Expansion expansion(Node formula, double edge) {
    return end.beyond(edge).expansion(formula, true);
  }

  private double onwards(double distance, double factor) {
    return end.isEndless() ? distance * factor : distance / factor;
  }

  private Span stretch(double a, double b) {
    return end.between(Math.min(a, b), Math.max(a, b));
  }

  private List<Piece> between(Node formula, double a, double b) {
    return a == b ? List.of() : examiner.of(formula).examine(stretch(a, b));
  }

  /** Nearer to an anchor, the discs cannot tell a distance. */
  private double nearest() {
    return Math.max(LEAST_MEASURABLE, FEATURE_PHASE * Span.BLIND * Math.abs(end.anchor().value()));
  }

  private boolean isInReach(double distance) {
    return end.isEndless() ? distance < Outline.FARTHEST : distance > nearest();
  }

  /**
   * Returns the first distance past another at which a rising function has reached a value, if
   * there is one in reach.
   */
  private OptionalDouble reaching(DoubleUnaryOperator rising, double value, double from) {
    double before = from;
    while (isInReach(before) && !(rising.applyAsDouble(onwards(before, STEP)) >= value)) {
      before = onwards(before, STEP);
    }
    double factor = STEP;
    for (int k = 0; k < HALVINGS; k++) {
      factor = Math.sqrt(factor);
      before =
          rising.applyAsDouble(onwards(before, factor)) >= value ? before : onwards(before, factor);
    }
    return isInReach(before) ? OptionalDouble.of(onwards(before, factor)) : OptionalDouble.empty();
  }

  /**
   * Returns whether the formula has waves here that cannot be followed until they are negligible.
   */
  boolean areEndless(double logAllowed, double phase) {
    return expansion(sampler.integrand().formula(), end.edge()).hasWaves()
        && !canBeFollowed(end.edge(), logAllowed, phase);
  }

  private boolean canBeFollowed(double edge, double logAllowed, double phase) {
    Outline outline = sampler.integrand().outline();
    OptionalDouble far =
        reaching(distance -> outline.largestPhase(end.exactX(distance)), phase, edge);
    Expansion.Integral rest = expansion(outline.formula(), far.orElse(edge)).integral(0);
    return rest.logUnit() + Math.log(2 * rest.error()) < logAllowed;
  }

  private double valueOf(Node formula, double distance) {
    return WideArithmetic.value(formula, end.exactX(distance)).doubleValue();
  }

  /** Returns a wave's parts: as it is up to its last feature, and from there under the window. */
  private List<Piece> ended(WaveSum.Wave wave, double edge, boolean isAlone) {
    Node phase = valueOf(wave.phase(), edge) < 0 ? wave.phase().negated() : wave.phase();
    Optional<Basis> fault = fault(wave, phase, edge, isAlone);
    OptionalDouble start =
        fault.isPresent() ? OptionalDouble.empty() : pastFeatures(wave, phase, edge);
    double from = valueOf(phase, start.orElse(edge));
    OptionalDouble stop =
        start.isEmpty() || !Double.isFinite(from)
            ? OptionalDouble.empty()
            : reaching(
                distance -> valueOf(phase, distance), from + WINDOW.end(), start.getAsDouble());
    if (stop.isEmpty()) {
      return List.of(
          Piece.bounded(
              end.beyond(edge), Double.POSITIVE_INFINITY, fault.orElse(Basis.ROUGH), null));
    }
    Node fall =
        Erfc.QUICK
            .of(phase.minus(Node.of(from + WINDOW.centre())).over(Node.of(WINDOW.width())))
            .times(Node.of(0.5));
    List<Piece> parts = new ArrayList<>(between(wave.formula(), edge, start.getAsDouble()));
    parts.addAll(between(wave.formula().times(fall), start.getAsDouble(), stop.getAsDouble()));
    return parts;
  }

  /**
   * The integral swings by the amplitude over the phase's slope, which is phase / distance for a
   * power, and at most 1 / distance for a logarithm. That must die out, or for Abel's value at
   * least be no more than a power.
   */
  private Optional<Basis> fault(WaveSum.Wave wave, Node phase, double edge, boolean isAlone) {
    boolean isPower = expansion(phase, edge).growsAsAPower();
    double far = onwards(edge, sampler.integrand().outline().horizon(1));
    double at = isInReach(far) ? far : edge;
    List<Expansion> swings =
        wave.amplitudes().stream()
            .map(amplitude -> expansion(isPower ? amplitude.over(phase) : amplitude, at))
            .toList();
    double extra = takesAbelLimit && end.isEndless() && isPower ? -Integrator.STEEPEST_POWER : 1;
    List<Expansion> lasting = swings.stream().filter(swing -> !swing.vanishes(extra)).toList();
    boolean isShown = isAlone && lasting.size() == 1 && lasting.get(0).persists(extra);
    return lasting.isEmpty()
        ? Optional.empty()
        : Optional.of(isShown ? Basis.SWINGING : Basis.UNSETTLED);
  }

  /**
   * Returns the distance from which the amplitudes and the phase are smooth on the scale of the
   * wave, if there is one.
   */
  private OptionalDouble pastFeatures(WaveSum.Wave wave, Node phase, double edge) {
    double horizon = onwards(edge, sampler.integrand().outline().horizon(1));
    Span range =
        stretch(
            edge,
            end.isEndless() ? Math.min(horizon, Outline.FARTHEST) : Math.max(horizon, nearest()));
    double logUnfelt = logSwing(wave.amplitudes(), phase, stretch(edge, edge)) + LOG_UNFELT;
    double start = edge;
    for (Node part : Iterables.concat(wave.amplitudes(), List.of(phase))) {
      Search<Span> search =
          new SmoothnessCheck(Outline.of(part))
              .feature(
                  range,
                  end.isEndless(),
                  span ->
                      !(Math.abs(valueOf(phase, span.far()) - valueOf(phase, span.near()))
                              > FEATURE_PHASE)
                          || sampler.integrand().isNarrow(span),
                  (span, any) ->
                      logSwing(part.equals(phase) ? wave.amplitudes() : List.of(part), phase, span)
                          < logUnfelt);
      if (search.isExhausted()) {
        return OptionalDouble.empty();
      }
      Span last = search.found().orElse(stretch(edge, edge));
      start = end.isEndless() ? Math.max(start, last.far()) : Math.min(start, last.near());
    }
    return OptionalDouble.of(start);
  }

  /** Returns about the logarithm of the most that a wave's integral swings on a span. */
  private double logSwing(List<Node> amplitudes, Node phase, Span span) {
    double logAmplitude =
        amplitudes.stream()
            .mapToDouble(amplitude -> span.bounds().image(amplitude).logLargest())
            .max()
            .orElseThrow();
    return logAmplitude
        + DoubleStream.of(span.near(), span.far())
            .map(
                distance ->
                    Math.log(distance)
                        - Math.max(0, WideArithmetic.value(phase, span.exactX(distance)).logAbs()))
            .max()
            .orElseThrow();
  }
}
