package io.github.nearquad.earth;

import io.github.nearquad.AccuracyException;
import io.github.nearquad.Complex;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Rule;
import io.github.nearquad.Weight;
import io.github.nearquad.earth.internal.Ranges;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/**
 * The secondary field of a vertical magnetic dipole, at the dipole's own height H and an offset r:
 *
 * <pre>
 * H_z =  (m / 4π) ∫ R₀(λ) e^(−2Hλ) λ² J₀(λr) dλ
 * H_ρ = −(m / 4π) ∫ R₀(λ) e^(−2Hλ) λ² J₁(λr) dλ
 * </pre>
 */
public final class Dipole {
  private static final double TOLERANCE = 1e-9;

  /** A component of the magnetic field. */
  public enum Component {
    /** The vertical component. */
    HZ,
    /** The radial component. */
    HRHO
  }

  /**
   * A field and its cost.
   *
   * @param value in A/m
   * @param evaluations at how many wavenumbers R₀ was evaluated
   */
  public record Field(Complex value, int evaluations) {}

  private final Coil coil;
  private final Instrument instrument;

  /** The field for each unit of the coil's Hs/Hp. */
  private final double unit;

  /** Creates a dipole of a moment in A m², seen at an offset and a height in metres. */
  public Dipole(
      Component component, double offset, double height, double frequency, double moment) {
    Ranges.check("the moment", moment, -1e15, 1e15, " A m^2");
    boolean vertical = component == Component.HZ;
    coil = new Coil(vertical ? Orientation.HCP : Orientation.PRP, offset, frequency, height);
    instrument = Instrument.of(List.of(coil)).withTolerance(TOLERANCE);
    unit = (vertical ? -moment : moment) / (4 * Math.PI * offset * offset * offset);
  }

  /**
   * Returns the field to 1e-9 of its modulus, at any height.
   *
   * @throws AccuracyException if that is out of reach
   */
  public Field field(Earth earth) {
    Sounder sounder = instrument.newSounder();
    double[] ratio = new double[2];
    sounder.sound(earth, ratio);
    return new Field(new Complex(ratio[0], ratio[1]).times(unit), sounder.evaluations());
  }

  /**
   * Returns the paper's kernel e^(−cx) J_ν(x), with x = λr and c = 2H / r, whose rules {@link
   * #field(Earth, Rule)} takes. It needs the provider of {@code laguerre-bessel}.
   *
   * @throws InvalidInputException at height 0, where the kernel does not decay
   */
  public Weight weight(Nearquad nearquad) {
    if (coil.height() == 0) {
      throw new InvalidInputException(
          "a Gauss rule needs a height above 0, since c = 2H/r; the default method works at 0");
    }
    BigDecimal c =
        BigDecimal.valueOf(2 * coil.height())
            .divide(BigDecimal.valueOf(coil.offset()), MathContext.DECIMAL128);
    return nearquad.weight(
        "laguerre-bessel:nu=" + (coil.orientation() == Orientation.HCP ? 0 : 1) + ",c=" + c);
  }

  /** Returns the field by a rule of {@link #weight}, whose error is not checked. */
  public Field field(Earth earth, Rule rule) {
    double[] wavenumbers = Arrays.stream(rule.nodes()).map(x -> x / coil.offset()).toArray();
    List<Complex> r = earth.reflection(coil.frequency(), wavenumbers);
    double[] real = new double[rule.size()];
    double[] imaginary = new double[rule.size()];
    Arrays.setAll(real, i -> r.get(i).real() * rule.node(i) * rule.node(i));
    Arrays.setAll(imaginary, i -> r.get(i).imaginary() * rule.node(i) * rule.node(i));
    Complex integral = new Complex(rule.integrate(real), rule.integrate(imaginary));
    return new Field(integral.times(-unit), rule.size());
  }
}
