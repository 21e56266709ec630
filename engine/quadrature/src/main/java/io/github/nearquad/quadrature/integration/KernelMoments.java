package io.github.nearquad.quadrature.integration;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Chebyshev moments in u = asinh x of x^α e^(−cx) times a wave, from which a {@link
 * ProductRule} gets its weights.
 */
final class KernelMoments {
  /** A kernel that needs more panels is left to the adaptive ones. */
  private static final int MOST_PANELS = 200;

  /** For α = 0 the range ends at this cx, past which less than ε of the envelope is left. */
  private static final double FOLDS = 38;

  /** The end moves out by this much in cx for each unit of α. */
  private static final double FOLDS_PER_POWER = 2.5;

  /**
   * The most that the wave turns across a panel of 48 nodes, so that they show it resolved, and
   * together with the polynomial, so that they integrate both.
   */
  private static final double WAVE_PHASE = 52;

  private static final double PHASE = 110;

  /** A panel that is too long shrinks by this. */
  private static final double SHORTER = 0.75;

  /**
   * The first panel has this much of the polynomial's phase, in a variable whose power makes the
   * end smooth. Each next one is at most a ratio longer.
   */
  private static final double FIRST_PHASE = 6;

  private static final int END_ORDER = 3;
  private static final double RATIO = 8;

  /**
   * A panel is resolved if its last coefficients, which the Gauss rule squares, are within this
   * share of the kernel's mass.
   */
  private static final double RESOLVED = 1e-8;

  /**
   * A window ends the wave from where the polynomial has this share of its frequency, and J_ν has
   * become steady. It leaks ε.
   */
  private static final double SLOW = 0.2;

  private static final double ONSET_PER_ORDER = 4;
  private static final double WINDOW_DEPTH = 38;

  private final double origin;
  private final double alpha;
  private final double c;
  private final Oscillation wave;

  /** Where the range ends, as a distance and in u. */
  private final double end;

  private final double top;

  private final Map<Integer, Optional<Moments>> moments = new ConcurrentHashMap<>();

  /** The kernel's moments against cos kθ, where u = top × sin²(θ / 2), and ∫ |kernel|. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Moments(double[] values, double mass) {}

  /** The kernel times the quadrature's weights, at points with their distance and cos θ. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Kernel(
      double[] terms, double[] distances, double[] cosines, int size, boolean isWindowed) {}

  private final Map<Integer, Optional<Kernel>> kernels = new ConcurrentHashMap<>();

  KernelMoments(double origin, double alpha, double c, Oscillation wave) {
    this.origin = origin;
    this.alpha = alpha;
    this.c = c;
    this.wave = wave;
    end = (FOLDS + FOLDS_PER_POWER * Math.max(0, alpha)) / c;
    top = Elementary.asinh(end);
  }

  /** Returns the distance at which the range ends. */
  double end() {
    return end;
  }

  /** Returns the distance at a share of the range in u. */
  double distanceAt(double share) {
    return sinh(top * share);
  }

  /**
   * Returns those up to a degree, if the kernel can be resolved.
   *
   * @param damping 1 for those of the kernel times e^(cx/2), and else 0
   */
  Optional<Moments> upTo(int degree, int damping) {
    return moments.computeIfAbsent(
        2 * degree + damping,
        any ->
            kernels
                .computeIfAbsent(degree, this::sample)
                .map(kernel -> moments(kernel, degree, damping)));
  }

  private Moments moments(Kernel kernel, int degree, int damping) {
    double[] current = Arrays.copyOf(kernel.terms, kernel.size);
    double mass = 0;
    for (int i = 0; i < current.length; i++) {
      current[i] *= damping == 0 ? 1 : Math.exp(c * kernel.distances[i] / 2);
      mass += Math.abs(current[i]);
    }
    double[] before = new double[current.length];
    Arrays.setAll(
        before,
        i ->
            kernel.cosines[i]
                * kernel.terms[i]
                * (damping == 0 ? 1 : Math.exp(c * kernel.distances[i] / 2)));
    double[] values = new double[degree + 1];
    for (int k = 0; k <= degree; k++) {
      values[k] = total(current);
      step(kernel.cosines, current, before);
      double[] next = before;
      before = current;
      current = next;
    }
    // Past a window, a polynomial's error may still have the wave's own frequency.
    double envelope =
        Math.exp(Elementary.logGamma(alpha + 1) - (alpha + 1) * Math.log(damping == 0 ? c : c / 2));
    return new Moments(values, kernel.isWindowed ? envelope : mass);
  }

  /** Chebyshev's recurrence, in a loop that HotSpot vectorises. */
  private static void step(double[] cosines, double[] current, double[] before) {
    for (int i = 0; i < current.length; i++) {
      before[i] = 2 * cosines[i] * current[i] - before[i];
    }
  }

  /**
   * Takes four sums side by side, since each waits on its last addition. The length is a multiple
   * of 48.
   */
  private static double total(double[] terms) {
    double a = 0, b = 0, c = 0, d = 0;
    for (int i = 0; i < terms.length; i += 4) {
      a += terms[i];
      b += terms[i + 1];
      c += terms[i + 2];
      d += terms[i + 3];
    }
    return (a + b) + (c + d);
  }

  private double distance(double angle) {
    double sine = Math.sin(angle / 2);
    return sinh(top * sine * sine);
  }

  private double angle(double distance) {
    return 2 * Math.asin(Math.sqrt(Math.min(1, Elementary.asinh(distance) / top)));
  }

  /**
   * Returns the window for a degree. The polynomial turns at degree / (√(u (top − u)) cosh u),
   * which near the end is no matter.
   */
  private Window window(int degree) {
    double omega = wave.frequency();
    double start = ONSET_PER_ORDER * Math.abs(wave.powerAt().applyAsDouble(origin)) / omega;
    for (start = Math.max(start, WINDOW_DEPTH / omega); start < end; start *= 1 + SLOW) {
      double u = Elementary.asinh(start);
      Window window = Window.ending(start, (1 - SLOW) * omega * (1 - SLOW / 4), WINDOW_DEPTH);
      if (degree / (Math.sqrt(u * (top - u)) * Math.hypot(1, start)) < SLOW * omega
          && 2 * window.end() < end) {
        return window;
      }
    }
    return Window.NONE;
  }

  /**
   * Judges a panel by the wave's greatest frequency in θ, which is at an end or about in the
   * middle.
   */
  private boolean fits(double left, double right, int degree) {
    double width = right - left;
    double phase =
        wave.frequency()
            * width
            * Math.max(slope(left + width / 2), Math.max(slope(left), slope(right)));
    return phase <= WAVE_PHASE && phase + degree * width <= PHASE;
  }

  /** Returns dx/dθ. */
  private double slope(double angle) {
    return Math.hypot(1, distance(angle)) * top * Math.sin(angle) / 2;
  }

  /**
   * Samples the kernel on Gauss panels in θ; empty if they do not resolve it, as when its frequency
   * is not as hinted.
   */
  private Optional<Kernel> sample(int degree) {
    LegendrePanel rule = LegendrePanel.longer();
    Window window = window(degree);
    double last = window.equals(Window.NONE) ? Math.PI : angle(window.end());
    List<Double> edges =
        new ArrayList<>(List.of(0.0, Math.min(FIRST_PHASE / degree, angle(1 / wave.frequency()))));
    for (double left = edges.get(1); left < last; edges.add(left)) {
      double right = Math.min(Math.min(last, RATIO * left), left + PHASE / degree);
      while (!fits(left, right, degree)) {
        right = left + SHORTER * (right - left);
      }
      left = right;
      if (edges.size() > MOST_PANELS) {
        return Optional.empty();
      }
    }
    int size = rule.size() * (edges.size() - 1);
    Kernel kernel =
        new Kernel(
            new double[size],
            new double[size],
            new double[size],
            size,
            !window.equals(Window.NONE));
    // The kernel goes as θ^(rate − 1), so with θ as a power of s it is a polynomial in s.
    double rate = 2 * (alpha + wave.powerAt().applyAsDouble(origin) + 1);
    double power = Math.ceil(END_ORDER * rate) / rate;
    double[] values = new double[rule.size()];
    double mass = 0;
    double worst = 0;
    for (int k = 0, i = 0; k + 1 < edges.size(); k++) {
      double left = edges.get(k);
      double width = edges.get(k + 1) - left;
      for (int j = 0; j < values.length; j++, i++) {
        double share = k == 0 ? Math.pow(rule.share(j), power) : rule.share(j);
        double sine = Math.sin((left + width * share) / 2);
        double grown = Math.expm1(top * sine * sine);
        double x = (grown + grown / (1 + grown)) / 2;
        double slope =
            (x + 1 / (1 + grown))
                * top
                * sine
                * Math.cos((left + width * share) / 2)
                * width
                * (k == 0 ? power * share / rule.share(j) : 1);
        values[j] =
            slope
                * Math.exp((alpha == 0 ? 0 : alpha * Math.log(x)) - c * x)
                * wave.at(origin + x)
                * window.at(x);
        kernel.terms[i] = rule.weight(j) / 2 * values[j];
        kernel.distances[i] = x;
        kernel.cosines[i] = 1 - 2 * sine * sine;
        mass += Math.abs(kernel.terms[i]);
      }
      worst = Math.max(worst, rule.tail(values));
    }
    return worst <= RESOLVED * mass ? Optional.of(kernel) : Optional.empty();
  }

  private static double sinh(double u) {
    double grown = Math.expm1(u);
    return (grown + grown / (1 + grown)) / 2;
  }
}
