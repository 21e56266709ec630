package io.github.nearquad.survey.internal.pictures;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Maps a range of values to pixels.
 *
 * @param low the first value
 * @param high the last value
 * @param from the pixel of the first
 * @param to the pixel of the last
 */
record Axis(double low, double high, int from, int to) {
  int pixel(double value) {
    return (int) Math.round(from + (to - from) * (value - low) / (high - low));
  }

  double value(double pixel) {
    return low + (high - low) * (pixel - from) / (to - from);
  }

  /** Returns at most about {@code most} round values. */
  List<BigDecimal> ticks(int most) {
    double rough = (high - low) / most;
    BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
    BigDecimal step =
        Stream.of(1, 2, 5, 10)
            .map(multiple -> decade.multiply(BigDecimal.valueOf(multiple)))
            .filter(candidate -> candidate.doubleValue() >= rough)
            .findFirst()
            .orElse(decade);
    double size = step.doubleValue();
    return LongStream.rangeClosed((long) Math.ceil(low / size), (long) Math.floor(high / size))
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
        .toList();
  }
}
