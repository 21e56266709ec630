package io.github.nearquad.earth.internal.forward;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The {@link SharedRule}s of the coils of one frequency, built when first needed. A model picks the
 * scale, a power of two near its lowest wavenumber of note, and climbs to finer rungs until a rule
 * vouches for its result. The choice depends on the model alone, so results are reproducible.
 */
final class RuleLadder {
  /** The nodes on each rung, relative to the first. */
  private static final double[] GROWTH = {1, 1.25, 1.7, 2.5, 4, 8};

  static final int RUNGS = GROWTH.length;

  /** The scales are this many powers of two, from the highest down. */
  private static final int SCALES = 40;

  /** Chebyshev interpolation gains a digit for about this many nodes per unit of asinh. */
  private static final double NODES_PER_DIGIT = 0.97;

  /** Over a short range of asinh, fewer than this would often cost a second rung. */
  private static final double FEWEST_PER_DIGIT = 8;

  private final List<CoilKernel> coils;
  private final int[] slots;
  private final double tolerance;
  private final double omegaMu;
  private final int highestScale;
  private final AtomicReferenceArray<@Nullable SharedRule> rules =
      new AtomicReferenceArray<>(SCALES * RUNGS);

  /** A ladder for each coil alone, for when their offsets are too far apart to share nodes. */
  private final List<RuleLadder> singles;

  RuleLadder(List<CoilKernel> coils, int[] slots, double tolerance) {
    this.coils = coils;
    this.slots = slots;
    this.tolerance = tolerance;
    omegaMu = Reflection.omegaMu(coils.get(slots[0]).frequency());
    double shortestReach =
        Arrays.stream(slots)
            .mapToDouble(slot -> CoilMoments.reach(coils.get(slot), folds(0)))
            .min()
            .orElseThrow();
    highestScale = Math.getExponent(shortestReach / 16);
    singles =
        slots.length == 1
            ? List.of()
            : Arrays.stream(slots)
                .mapToObj(slot -> new RuleLadder(coils, new int[] {slot}, tolerance))
                .toList();
  }

  List<RuleLadder> singles() {
    return singles;
  }

  CoilKernel firstCoil() {
    return coils.get(slots[0]);
  }

  /**
   * Returns the index of a model's scale. R₀ has a branch point at the bottom layer's wavenumber,
   * unless the layers above screen it, and a feature at one over the depth of that layer.
   */
  int scaleOf(Ground ground) {
    double[] conductivities = ground.conductivities;
    double[] thicknesses = ground.thicknesses;
    double conductance = 0;
    double depth = 0;
    double most = 0;
    for (int j = 0; j < thicknesses.length; j++) {
      conductance += conductivities[j] * thicknesses[j];
      depth += thicknesses[j];
      most = Math.max(most, conductivities[j]);
    }
    double screen = Math.min(omegaMu * conductance, Math.sqrt(omegaMu * most));
    double bottom = Math.sqrt(omegaMu * conductivities[thicknesses.length]);
    double scale = Math.min(Math.max(bottom, screen), 2 / depth);
    return Ints.constrainToRange(highestScale - Math.getExponent(scale), 0, SCALES - 1);
  }

  /** Two threads may build the same rule at once; they get equal ones. */
  SharedRule rule(int scaleIndex, int rung) {
    SharedRule rule = rules.get(scaleIndex * RUNGS + rung);
    if (rule == null) {
      double scale = Math.scalb(1.0, highestScale - scaleIndex - rung);
      double top = FastMath.asinh(SharedRule.reach(coils, slots, folds(rung)) / scale);
      double digits = Math.max(4, -Math.log10(tolerance)) + 1;
      double count = GROWTH[rung] * digits * Math.max(FEWEST_PER_DIGIT, NODES_PER_DIGIT * top);
      rule =
          new SharedRule(
              coils, slots, scale, folds(rung), 8 * (int) Math.ceil(count / 8), rung >= 2);
      rules.set(scaleIndex * RUNGS + rung, rule);
    }
    return rule;
  }

  private double folds(int rung) {
    return Math.min(42, -Math.log(tolerance) + 9 + 2 * rung);
  }
}
