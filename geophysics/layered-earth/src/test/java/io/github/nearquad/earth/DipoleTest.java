package io.github.nearquad.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.base.Ascii;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Weight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class DipoleTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/paper-fields.csv", useHeadersInDisplayName = true)
  void papersCasesComeOutByEveryRoute(
      String component,
      double offset,
      double height,
      double frequency,
      String conductivities,
      String thicknesses,
      double expected) {
    Dipole dipole =
        new Dipole(
            Dipole.Component.valueOf(Ascii.toUpperCase(component)), offset, height, frequency, 1);
    Earth earth = Models.parse(conductivities, thicknesses);
    Weight weight = dipole.weight(Nearquad.load());
    assertThat(dipole.field(earth).value().imaginary()).isCloseTo(expected, withinPercentage(1e-6));
    assertThat(dipole.field(earth, weight.gradedRule(40, 0.2)).value().imaginary())
        .isCloseTo(expected, withinPercentage(1e-6));
    assertThat(dipole.field(earth, weight.kernelRule(85)).value().imaginary())
        .isCloseTo(expected, withinPercentage(7));
  }

  @Test
  void papersRuleIsRefusedOnTheGround() {
    Dipole dipole = new Dipole(Dipole.Component.HZ, 8, 0, 10_000, 1);
    assertThatThrownBy(() -> dipole.weight(Nearquad.load())).hasMessageContaining("height above 0");
  }
}
