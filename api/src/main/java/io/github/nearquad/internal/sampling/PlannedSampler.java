package io.github.nearquad.internal.sampling;

import com.google.common.base.Suppliers;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Window;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.PointsBuilder;
import io.github.nearquad.spi.Kernel;
import java.util.function.Supplier;

/**
 * Samples a weight near its base, on panels that are planned from the base. Where a {@link
 * TrapezoidSampler} serves, its levels come first.
 *
 * <p>A classical envelope is its own Gauss rule. Everything else is cut into panels that each hold
 * the same phase of the polynomials and the wave together.
 */
final class PlannedSampler implements Sampling {

  /**
   * The window starts where the polynomials are this share slower than the wave. Any share serves,
   * with the width to match.
   */
  private static final double GAP = 0.3;

  /** At that gap, this width leaks e^(−36), which is ε. */
  private static final double WIDTH_TIMES_OMEGA = 12 / GAP;

  /** e^(−reach²) is ε too. */
  private static final double WINDOW_REACH = 6;

  /**
   * J_ν turns at √(1 − ν² / z²), within a tenth of its hint past z = 2.5 ν; and for a small ν, past
   * 30 with room to spare.
   */
  private static final double ONSET = 30;

  private static final double ONSET_PER_ORDER = 2.5;

  /**
   * The window's start is sought in steps of this ratio, which costs at most that many more
   * samples.
   */
  private static final double SEARCH_STEP = 1.02;

  /** Fitted: with fewer panels, a bump in a callback factor is stepped over by both levels. */
  private static final int FEWEST_FOR_A_FACTOR = 32;

  /** A panel's edge may lie anywhere, so this only keeps the edges in order. */
  private static final double EDGE_TOLERANCE = 1e-9;

  /**
   * The phase in radians on one panel, by level; 48 nodes are exact for up to 96. Fitted: with
   * more, the first two levels disagree.
   */
  private static final double[] PHASE = {84, 71, 47, 31, 19};

  /** Past this level the wave is sampled to the end, in case its hint was too bold. */
  private static final int LAST_WINDOWED_LEVEL = 2;

  private final FactoredWeight weight;
  private final int n;
  private final int quickLevels;
  private final Supplier<Points> baseRule;

  PlannedSampler(FactoredWeight weight, int n) {
    this.weight = weight;
    this.n = n;
    baseRule = Suppliers.memoize(() -> weight.classical().rule(n + 1));
    quickLevels =
        !weight.isClassical() && TrapezoidSampler.serves(weight, n) ? TrapezoidSampler.LEVELS : 0;
  }

  @Override
  public int levels() {
    return quickLevels + PHASE.length;
  }

  @Override
  public Points centred(int level) {
    if (level >= quickLevels) {
      return byPanels(level - quickLevels);
    }
    FactoredWeight envelope = weight.envelope();
    Points positive =
        envelope.isClassical() ? baseRule.get() : new TrapezoidSampler(envelope, n, level).points();
    return weight.isSigned()
        ? positive.merge(new TrapezoidSampler(weight, n, level).points(), 1)
        : positive;
  }

  private Points byPanels(int level) {
    if (!weight.isSigned()) {
      return envelope(level);
    }
    EssentialRange range = EssentialRange.of(weight, n, level);
    Window window = window(weight, range, level);
    Kernel kernel = weight.kernel();
    boolean smooth = kernel.lowerPower() % 1 == 0 && kernel.upperPower() % 1 == 0;
    // Where one set of points can serve both parts, they need not cancel across two sets.
    return smooth && window.end() >= weight.grading().x(range.to())
        ? sample(weight.withoutEndPowers(), range, Window.NONE, level, 1)
        : envelope(level).merge(sample(weight, range, window, level, 0), 1);
  }

  @Override
  public Points kernel(int level) {
    EssentialRange range = EssentialRange.of(weight, n, level);
    return sample(weight, range, window(weight, range, level), level, 0);
  }

  private Points envelope(int level) {
    FactoredWeight envelope = weight.envelope();
    return envelope.isClassical()
        ? baseRule.get()
        : sample(envelope, EssentialRange.of(envelope, n, level), Window.NONE, level, 0);
  }

  /** Samples envelope × (offset + window × wave). */
  private Points sample(
      FactoredWeight part, EssentialRange range, Window window, int level, int offset) {
    double end = Math.min(range.to(), part.grading().u(window.end()));
    double lastAngle = 2 * Math.asin(Math.sqrt((end - range.from()) / range.width()));
    double total = phase(part, range, lastAngle);
    // An unknown factor may have narrow features, which few panels would step over.
    double fewest = part.hasFactor() ? FEWEST_FOR_A_FACTOR * PHASE[0] : 2 * PHASE[0];
    double count = Math.ceil(Math.max(total, fewest) / PHASE[level]);
    PanelSampler panels = new PanelSampler(part, false, Limits.SAMPLES);
    panels.require(count);
    PointsBuilder samples = new PointsBuilder();
    PanelSampler.Sink sink =
        (u, factor, logSize) ->
            samples.addScaled(u, offset + factor * window.at(part.grading().x(u)), logSize);
    double left = range.from();
    for (int j = 1; j <= count; j++) {
      double right = j == count ? end : at(range, angle(part, range, total * j / count));
      panels.sample(left, right, sink);
      left = right;
    }
    if (samples.size() <= n && (offset > 0 || !part.isSigned())) {
      throw new Refusal.BadInput("the factor must be positive, but it is zero throughout");
    }
    return samples.build();
  }

  private static double at(EssentialRange range, double angle) {
    double sine = Math.sin(angle / 2);
    return range.from() + range.width() * sine * sine;
  }

  /**
   * The phase from the range's start to a Chebyshev angle. A squared polynomial of degree d turns
   * at most 4d times as fast as that angle. The factor counts twice, since a panel must interpolate
   * it to show that it is resolved.
   */
  private static double phase(FactoredWeight part, EssentialRange range, double angle) {
    double length = part.grading().length(range.from(), at(range, angle) - range.from());
    return 4 * range.degree() * angle + 2 * part.kernel().frequency() * length;
  }

  private static double angle(FactoredWeight part, EssentialRange range, double phase) {
    double low = 0;
    double high = Math.min(Math.PI, phase / (4 * range.degree()));
    while (high - low > EDGE_TOLERANCE * high) {
      double middle = (low + high) / 2;
      if (phase(part, range, middle) < phase) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * Returns a smooth end to a wave on a half-line. Far out the wave turns faster than any of the
   * polynomials and so integrates to nothing against them. Ending it there keeps the samples O(n)
   * however slowly the base decays.
   */
  private static Window window(FactoredWeight part, EssentialRange range, int level) {
    double omega = part.kernel().frequency();
    if (!part.isSigned()
        || omega == 0
        || part.hasFactor()
        || level > LAST_WINDOWED_LEVEL
        || !(part.base() instanceof LaguerreBase)) {
      return Window.NONE;
    }
    double offset = range.width();
    while (turnRate(part, range, offset / SEARCH_STEP) < (1 - GAP) * omega) {
      offset /= SEARCH_STEP;
    }
    double width = WIDTH_TIMES_OMEGA * (1 + level / 4.0) / omega;
    double onset = (ONSET + ONSET_PER_ORDER * Math.abs(part.kernel().lowerPower())) / omega;
    return new Window(part.grading().x(range.from() + offset) + onset, width, WINDOW_REACH);
  }

  /** The squared polynomials' frequency in x, at an offset in u from the range's start. */
  private static double turnRate(FactoredWeight part, EssentialRange range, double offset) {
    double slope = part.grading().slope(range.from() + offset);
    return 4 * range.degree() / Math.sqrt(offset * range.width()) / slope;
  }
}
