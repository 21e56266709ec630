package io.github.nearquad.earth.internal.forward;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of the readings, from one pass down through the layers of a {@link Reflection}.
 *
 * <p>By reciprocity δR₀ = −(i / 2λ) ∫ δκ F² dz, where F is the field of a unit incident wave. In
 * layer j it is F = A (e^(−uz) + r e^(uz)), so with E = e^(−2uh) and the g of the layer below,
 *
 * <pre>∫ F² dz = A² ((1 − E)(1 + g r) / 2u + 2 h r),</pre>
 *
 * and moving an interface down changes κ by its jump, where F² = A² E (1 + g)². A change of
 * permeability adds −(1 / 2λ) ∫ δ(1 / μ) (F′² + λ² F²) dz.
 */
final class Sensitivity {
  /** F² / λ at the top of the current layer; in the layer, A² / λ. */
  private ComplexArray field = new ComplexArray(0);

  private ComplexArray integral = new ComplexArray(0);

  private ComplexArray magnetic = new ComplexArray(0);

  /**
   * Writes the derivatives by each conductivity, then by each thickness and, if there are rows for
   * them, by each susceptibility. They are for a rule's coils, and leave out R∞.
   */
  void compute(
      SharedRule rule,
      Reflection reflection,
      Ground ground,
      Lift lift,
      double[][] derivatives,
      double[] sums) {
    double[] lambda = rule.wavenumbers();
    if (field.re.length < lambda.length) {
      field = new ComplexArray(lambda.length);
      integral = new ComplexArray(lambda.length);
      magnetic = new ComplexArray(lambda.length);
    }
    int count = ground.layers();
    double factor = -rule.omegaMu() / 2;
    SensitivityLoops.surfaceField(lambda, reflection.surface(), field, lambda.length);
    lift.weaken(field, lambda.length);
    for (int j = 0; j < count; j++) {
      Reflection.Layer layer = reflection.layer(j);
      boolean last = j + 1 == count;
      double length = last ? 0 : 2 * ground.thicknesses[j];
      integrate(layer, last ? null : reflection.layer(j + 1), length);
      rule.transformTimesI(integral, layer.reached, factor, derivatives[j], sums);
      if (derivatives.length >= 2 * count) {
        MagneticLoops.byPermeability(
            lambda, layer, ground.permeability(j), length, field, integral, magnetic);
        if (j == 0) {
          lift.subtract(ground.limitSlope(), magnetic.re, lambda.length);
        }
        rule.transform(magnetic, layer.reached, derivatives[2 * count - 1 + j], sums);
      }
      if (!last) {
        Reflection.Layer below = reflection.layer(j + 1);
        double jump = factor * (ground.conductivities[j] - ground.conductivities[j + 1]);
        SensitivityLoops.times(layer.decay, field, below.reached);
        if (ground.susceptibility(j) == ground.susceptibility(j + 1)) {
          SensitivityLoops.timesSquare(below.g, field, below.reached);
          rule.transformTimesI(field, below.reached, jump, derivatives[count + j], sums);
        } else {
          MagneticLoops.byDepth(
              lambda,
              layer.kappa,
              ground.permeability(j),
              ground.permeability(j + 1),
              jump,
              below,
              magnetic);
          SensitivityLoops.times(field, magnetic, below.reached);
          rule.transform(magnetic, below.reached, derivatives[count + j], sums);
          SensitivityLoops.timesSquare(below.g, field, below.reached);
        }
      }
    }
    // A thicker layer moves every interface below it too.
    for (int p = 2 * count - 3; p >= count; p--) {
      rule.add(derivatives[p + 1], derivatives[p]);
    }
  }

  /** Takes the field into a layer, and sets the integral to ∫ F² dz / λ over it. */
  private void integrate(Reflection.Layer layer, Reflection.@Nullable Layer below, double length) {
    int through = below == null ? 0 : below.reached;
    // Wavenumbers that die out in this layer have E = r = 0.
    Arrays.fill(integral.re, through, layer.reached, 1);
    Arrays.fill(integral.im, through, layer.reached, 0);
    Arrays.fill(layer.r.re, through, layer.reached, 0);
    Arrays.fill(layer.r.im, through, layer.reached, 0);
    if (below != null) {
      SensitivityLoops.overSquare(layer.r, field, through);
      SensitivityLoops.onePlusProduct(below.g, layer.r, integral, through);
      SensitivityLoops.timesComplement(layer.decay, integral, through);
    }
    SensitivityLoops.overTwice(layer.u, length, layer.r, integral, layer.reached);
    SensitivityLoops.times(field, integral, layer.reached);
  }
}
