package io.github.nearquad.survey.internal.columns;

import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Unit;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The height of each row, if the rows have their own. */
public final class Heights {
  private final @Nullable Column column;
  private final Numbers numbers;

  public Heights(Contents table, CoilSetup setup) {
    numbers = table.numbers();
    column =
        setup.heightColumn() == null
            ? null
            : Column.named(table, setup.heightColumn(), Unit.LENGTH);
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
    return OptionalDouble.of(height);
  }
}
