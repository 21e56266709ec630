package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.survey.internal.columns.BadRowException;
import io.github.nearquad.survey.internal.columns.ModelColumns;
import io.github.nearquad.survey.internal.pictures.Spots;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A model file in memory. A row that holds no model is warned of, and has none. */
public final class ModelTable {
  private final Contents table;
  private final int layers;
  private final List<Optional<Earth>> earths = new ArrayList<>();

  public ModelTable(Contents table, Messages messages) {
    this.table = table;
    ModelColumns columns = new ModelColumns(table);
    layers = columns.layerCount();
    List<String> faults = new ArrayList<>();
    for (Row row : table.rows()) {
      try {
        BadRowException.requireWidth(row, table);
        earths.add(Optional.of(columns.earth(row)));
      } catch (BadRowException | InvalidInputException e) {
        earths.add(Optional.empty());
        faults.add(
            (e instanceof BadRowException ? "" : "line " + row.line() + ": ") + e.getMessage());
      }
    }
    if (!faults.isEmpty()) {
      messages.warn(
          "no model in "
              + Messages.count(faults.size(), "row")
              + "; the first is "
              + faults.get(0));
    }
  }

  public Contents table() {
    return table;
  }

  public List<Optional<Earth>> earths() {
    return Collections.unmodifiableList(earths);
  }

  /** Returns the models for pictures, with the misfits and depths of investigation of a fit. */
  public Spots spots() {
    Spots spots = Spots.ofModels(table, layers);
    ToDoubleFunction<Row> misfit = column("misfit_percent");
    ToDoubleFunction<Row> doi = column("doi");
    for (int i = 0; i < earths.size(); i++) {
      Row row = table.rows().get(i);
      earths
          .get(i)
          .ifPresentOrElse(
              earth -> spots.add(row, earth, misfit.applyAsDouble(row), doi.applyAsDouble(row)),
              () -> spots.add(row));
    }
    return spots;
  }

  private ToDoubleFunction<Row> column(String name) {
    int[] found = table.columns(name);
    return row -> found.length == 0 ? Double.NaN : table.numbers().parse(row.cell(found[0]));
  }
}
