package io.github.nearquad.numerics.ball;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BigGaussRuleTest {
  @ParameterizedTest
  @CsvSource({"2, 64", "6, 53", "20, 200", "112, 400", "320, 100"})
  void itsBallsHoldTheIntegralOfEveryPowerThatItIsExactFor(int size, int bits) {
    for (int power : new int[] {0, 2, size, 2 * size - 2}) {
      BigBall sum = BigBall.of(0, bits);
      for (BigGaussRule.Point point : BigGaussRule.of(size, bits)) {
        sum = sum.plus(point.weight().times(point.node().pow(power)));
      }
      BigBall off = sum.times(power + 1).plus(-1);
      assertThat(off.isZero() || !off.hasSureSign()).isTrue();
      assertThat(off.logError() / Math.log(2)).isLessThan(16 - bits);
    }
  }
}
