package io.github.nearquad.earth.internal.forward;

import io.github.nearquad.AccuracyException;

/** Evaluates a {@link ForwardModel} in buffers of its own, so each thread needs one. */
public final class Sounding {
  private final ForwardModel instrument;
  private final Reflection reflection = new Reflection();
  private final Sensitivity sensitivity = new Sensitivity();
  private final Lift lift = new Lift();
  private final double[] sums;

  /** What R∞ adds to each coil's in-phase part. */
  private final double[] images;

  private ForwardModel model;
  private int evaluations;

  public Sounding(ForwardModel instrument) {
    this.instrument = instrument;
    model = instrument;
    sums = new double[SharedRule.scratchSize(model.coilCount())];
    images = new double[model.coilCount()];
  }

  /** Puts all coils at a height or, for NaN, each at its own. */
  public void moveTo(double height) {
    boolean own = Double.isNaN(height);
    model = own ? instrument : instrument.levelBelow(height);
    lift.set(own ? 0 : height - model.coils().get(0).height());
  }

  /** Writes the readings, and as many derivatives as {@link Sensitivity} finds rows for. */
  public void sound(Ground ground, double[] readings, double[][] derivatives) {
    evaluations = 0;
    double limit = ground.limit();
    for (int c = 0; c < images.length; c++) {
      images[c] = limit == 0 ? 0 : limit * image(c);
    }
    for (RuleLadder ladder : model.ladders()) {
      climb(ladder, ground, readings, derivatives);
    }
    if (derivatives.length >= 2 * ground.layers()) {
      for (int c = 0; c < images.length; c++) {
        derivatives[2 * ground.layers() - 1][2 * c] += ground.limitSlope() * image(c);
      }
    }
  }

  /** Returns at how many wavenumbers the latest sounding evaluated the reflection term. */
  public int evaluations() {
    return evaluations;
  }

  private double image(int c) {
    CoilKernel coil = model.coils().get(c);
    return coil.image(coil.height() + lift.metres());
  }

  private void climb(RuleLadder ladder, Ground ground, double[] readings, double[][] derivatives) {
    int scale = ladder.scaleOf(ground);
    for (int rung = 0; rung < RuleLadder.RUNGS; rung++) {
      SharedRule rule = ladder.rule(scale, rung);
      reflection.compute(rule.wavenumbers(), rule.omegaMu(), ground);
      evaluations += rule.wavenumbers().length;
      ComplexArray seen = lift.seen(rule.wavenumbers(), reflection.fading());
      if (rule.apply(seen, images, model.tolerance(), readings, sums)) {
        if (derivatives.length > 0) {
          sensitivity.compute(rule, reflection, ground, lift, derivatives, sums);
        }
        return;
      }
    }
    if (ladder.singles().isEmpty()) {
      throw new AccuracyException(
          "%s cannot be computed to %s over this ground; try a looser tolerance"
              .formatted(ladder.firstCoil().name(), model.tolerance()));
    }
    for (RuleLadder single : ladder.singles()) {
      climb(single, ground, readings, derivatives);
    }
  }
}
