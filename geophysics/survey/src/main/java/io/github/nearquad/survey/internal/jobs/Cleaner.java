package io.github.nearquad.survey.internal.jobs;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Ints;
import io.github.nearquad.survey.internal.columns.ReadingColumns;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Empties the readings of a survey that lie outside a range or are spikes, and keeps every row.
 *
 * <p>A spike is far from the median of the five readings about it in the rows' order, as in
 * Hampel's filter. So one or two rows can be a spike, and a step or a wider anomaly is none.
 *
 * @param low the least reading that is kept
 * @param high the greatest
 * @param despike whether spikes go too
 */
public record Cleaner(double low, double high, boolean despike) {
  private static final int WINDOW = 5;

  /**
   * A spike is so many deviations off, both of its window and of the coil's noise. Normal noise is
   * that once in 1e8 readings.
   */
  private static final double DEVIATIONS = 6;

  /** And it is this share off, so that a flicker of the last digit on even ground is none. */
  private static final double LEAST_SHARE = 0.1;

  /** A normal distribution's deviation over its median distance from the middle. */
  private static final double PER_MEDIAN = 1.4826;

  /** Returns the survey cleaned, and tells the counts of each coil. */
  public Contents clean(Contents survey, List<ReadingColumns> coils, Messages messages) {
    List<List<String>> rows = survey.rows().stream().map(survey::plain).toList();
    for (ReadingColumns coil : coils) {
      double[] values =
          survey.rows().stream()
              .mapToDouble(row -> coil.shown().reading(row, survey.numbers()))
              .toArray();
      int[] outside =
          IntStream.range(0, values.length)
              .filter(i -> values[i] < low || values[i] > high)
              .toArray();
      int[] inside =
          IntStream.range(0, values.length)
              .filter(i -> values[i] >= low && values[i] <= high)
              .toArray();
      int[] spikes =
          despike
              ? spikes(Arrays.stream(inside).mapToDouble(i -> values[i]).toArray())
                  .map(k -> inside[k])
                  .toArray()
              : new int[0];
      int[] dummies =
          IntStream.range(0, values.length)
              .filter(i -> coil.shown().hasDummy(survey.rows().get(i), survey.numbers()))
              .toArray();
      for (int i : Ints.concat(outside, spikes, dummies)) {
        coil.forms().forEach(c -> rows.get(i).set(c, ""));
      }
      messages.say(
          "%s: emptied %s of %s; %s out of range, %s%s"
              .formatted(
                  coil.shown().name(),
                  outside.length + spikes.length + dummies.length,
                  Messages.count(outside.length + inside.length + dummies.length, "reading"),
                  outside.length,
                  Messages.count(spikes.length, "spike"),
                  dummies.length == 0 ? "" : ", " + dummies.length + " marked as missing"));
    }
    return Contents.of(survey.header(), rows);
  }

  /** Returns the places of the spikes among some values. */
  static IntStream spikes(double[] values) {
    int width = Math.min(WINDOW, values.length);
    if (width < 3) {
      return IntStream.empty();
    }
    double step =
        median(
            IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1])));
    // Among a few values, the steps to and from a spike would pass for the noise.
    double noise = values.length > 2 * WINDOW ? step / Math.sqrt(2) : 0;
    return IntStream.range(0, values.length)
        .filter(
            i -> {
              int from = Ints.constrainToRange(i - width / 2, 0, values.length - width);
              double middle = median(Arrays.stream(values, from, from + width));
              double spread =
                  median(
                      Arrays.stream(values, from, from + width)
                          .map(value -> Math.abs(value - middle)));
              return Math.abs(values[i] - middle)
                  > Math.max(
                      LEAST_SHARE * Math.abs(middle),
                      DEVIATIONS * PER_MEDIAN * Math.max(spread, noise));
            });
  }

  private static double median(DoubleStream values) {
    return Quantiles.median().computeInPlace(values.toArray());
  }
}
