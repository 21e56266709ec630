package io.github.nearquad.earth.internal.forward;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Models;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReflectionTest {
  private static final double FREQUENCY = 30_000;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 12})
  void vectorisedLoopsAgreeWithThePlainRecursion(int layers) {
    Random random = new Random(layers);
    double[] wavenumbers =
        IntStream.range(0, 101).mapToDouble(i -> 1e-4 * Math.pow(1.17, i)).toArray();
    for (int trial = 0; trial < 20; trial++) {
      Earth earth = Models.random(random, layers);
      var values = earth.reflection(FREQUENCY, wavenumbers);
      for (int i = 0; i < wavenumbers.length; i++) {
        Complex expected = plain(earth, wavenumbers[i]);
        Complex actual = new Complex(values.get(i).real(), values.get(i).imaginary());
        assertThat(actual.subtract(expected).norm()).isLessThan(1e-10 * expected.norm());
      }
    }
  }

  private static Complex plain(Earth earth, double lambda) {
    double[] sigma = earth.conductivities();
    Complex r = Complex.ZERO;
    for (int j = sigma.length - 1; j >= 0; j--) {
      Complex above = new Complex(0, j == 0 ? 0 : Reflection.omegaMu(FREQUENCY) * sigma[j - 1]);
      Complex below = new Complex(0, Reflection.omegaMu(FREQUENCY) * sigma[j]);
      Complex u = above.add(lambda * lambda).sqrt();
      Complex psi = above.subtract(below).divide(u.add(below.add(lambda * lambda).sqrt()).square());
      r = r.add(psi).divide(r.multiply(psi).add(1));
      r = j == 0 ? r : r.multiply(u.multiply(-2 * earth.thicknesses()[j - 1]).exp());
    }
    return r;
  }
}
