package io.github.nearquad.survey.internal.columns;

import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Unit;
import java.util.Comparator;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The height of each row, if the rows have their own. Threads share it. */
public final class Heights {
  /** Displacement currents above this share of a reading are worth a warning. */
  private static final double MATTERS = 0.01;

  private static final Pattern UNIT =
      Pattern.compile("(?i).*?([\\h_(\\[]+(?:[ckm]?m|ft|feet)[)\\]]?)");

  private final @Nullable Column column;
  private final Numbers numbers;
  private final DoubleAccumulator highest = new DoubleAccumulator(Math::max, 0);

  public Heights(Contents table, CoilSetup setup) {
    numbers = table.numbers();
    column =
        setup.heightColumn() == null ? null : column(table, table.column(setup.heightColumn()));
  }

  private static Column column(Contents table, int index) {
    String name = table.header().get(index);
    Matcher unit = UNIT.matcher(name);
    return new Column(index, name, unit.matches() ? Unit.LENGTH.require(unit.group(1), name) : 1);
  }

  public OptionalDouble of(Row row) throws BadRowException {
    if (column == null) {
      return OptionalDouble.empty();
    }
    double height = column.required(row, numbers);
    if (height < 0 || height > Ranges.MAX_HEIGHT) {
      throw column.impossible(
          row, "is not a height from 0 to " + Ranges.text(Ranges.MAX_HEIGHT) + " m");
    }
    highest.accumulate(height);
    return OptionalDouble.of(height);
  }

  /** Warns if displacement currents matter to some coil, at the greatest height so far. */
  public void warnOfDisplacement(Instrument instrument, Messages messages) {
    instrument.coils().stream()
        .map(coil -> column == null ? coil : coil.atHeight(highest.get()))
        .max(Comparator.comparingDouble(Coil::displacementShare))
        .filter(coil -> coil.displacementShare() > MATTERS)
        .ifPresent(
            coil ->
                messages.warn(
                    String.format(
                        Locale.ROOT,
                        "displacement currents, which the model leaves out, are about %.1f %% of the reading of %s",
                        100 * coil.displacementShare(),
                        coil)));
  }
}
