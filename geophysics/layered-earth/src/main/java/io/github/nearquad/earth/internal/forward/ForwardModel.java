package io.github.nearquad.earth.internal.forward;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.primitives.Ints;
import io.github.nearquad.earth.internal.Ranges;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of an instrument: a {@link RuleLadder} for each frequency. Threads share it.
 *
 * <p>Soundings at other heights share the rules of a few levels, each a fifth higher than the one
 * below, and make up the rest by a {@link Lift}.
 */
public final class ForwardModel {
  private static final double LOG_STEP = Math.log(1.2);

  private final List<CoilKernel> coils;
  private final double tolerance;
  private final RuleLadder[] ladders;

  /** Heights well below this are as good as on the ground. */
  private final double low;

  private final AtomicReferenceArray<@Nullable ForwardModel> levels;

  public ForwardModel(List<CoilKernel> coils, double tolerance) {
    this.coils = coils;
    this.tolerance = tolerance;
    ladders =
        IntStream.range(0, coils.size())
            .boxed()
            .collect(groupingBy(slot -> coils.get(slot).frequency()))
            .values()
            .stream()
            .map(slots -> new RuleLadder(coils, Ints.toArray(slots), tolerance))
            .toArray(RuleLadder[]::new);
    low = coils.stream().mapToDouble(CoilKernel::shortestOffset).min().orElseThrow() / 8;
    levels = new AtomicReferenceArray<>(levelOf(Ranges.MAX_HEIGHT) + 1);
  }

  public List<CoilKernel> coils() {
    return coils;
  }

  public int coilCount() {
    return coils.size();
  }

  double tolerance() {
    return tolerance;
  }

  RuleLadder[] ladders() {
    return ladders;
  }

  /** Returns the model with all coils on the level at or just below a height. */
  ForwardModel levelBelow(double height) {
    int level = levelOf(height);
    ForwardModel model = levels.get(level);
    if (model == null) {
      double metres = low * Math.expm1(level * LOG_STEP);
      model =
          new ForwardModel(coils.stream().map(coil -> coil.atHeight(metres)).toList(), tolerance);
      levels.set(level, model);
    }
    return model;
  }

  private int levelOf(double height) {
    return (int) (Math.log(1 + height / low) / LOG_STEP);
  }
}
