package io.github.nearquad.tables.input;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.io.CharSource;
import com.google.common.primitives.Doubles;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.github.nearquad.InvalidInputException;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Rows whose quotes follow RFC 4180. A quote that would swallow rows refuses the file. */
final class CsvRecords implements Records {
  /** Follows the file as a line of its own, unless an open quote swallows it. */
  private static final String END = "\0";

  private final Preamble preamble;
  private final Iterator<CsvRecord> records;
  private long line;
  private int width;

  CsvRecords(CharSource text, Preamble preamble) throws IOException {
    this.preamble = preamble;
    records =
        CsvReader.builder()
            .fieldSeparator(preamble.separator())
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(preamble.separator() != ' ')
            .maxBufferSize(2 * TextReader.MAX_LINE)
            .build(
                CsvRecordHandler.of(
                    limits ->
                        limits
                            .maxFieldSize(TextReader.MAX_LINE)
                            .maxRecordSize(2 * TextReader.MAX_LINE)),
                CharSource.concat(text, CharSource.wrap("\n" + END)).openStream())
            .iterator();
  }

  @Override
  public Optional<Row> next() {
    try {
      return records.hasNext() ? row(records.next()) : Optional.empty();
    } catch (CsvParseException e) {
      if (Throwables.getRootCause(e) instanceof InvalidInputException cause) {
        throw cause;
      }
      throw new InvalidInputException(
          "the row after line " + line + " has a stray quote, or more than 16384 cells", e);
    }
  }

  private Optional<Row> row(CsvRecord record) {
    line = record.getStartingLineNumber() + preamble.headerLine() - 1;
    List<String> cells = record.getFields();
    if (cells.get(cells.size() - 1).endsWith(END)) {
      if (!cells.equals(List.of(END))) {
        throw new InvalidInputException("a quote that opens in line " + line + " is never closed");
      }
      return Optional.empty();
    }
    for (String cell : cells) {
      if (width > 0 && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) && holdsRows(cell)) {
        throw new InvalidInputException(
            "a quote in line "
                + line
                + " runs on over the rows below it; remove it, or write it as \"\"\"\"");
      }
    }
    List<String> kept =
        preamble.separator() == ' '
            ? cells.stream().filter(cell -> !cell.isEmpty()).toList()
            : cells;
    width = width == 0 ? kept.size() : width;
    return Optional.of(new Row(line, kept));
  }

  /** Tells the text between two ditto marks from a note of several lines. */
  private boolean holdsRows(String cell) {
    List<String> pieces =
        Splitter.on(CharMatcher.anyOf("\r\n" + preamble.separator()))
            .trimResults()
            .splitToList(cell);
    return CharMatcher.is(preamble.separator()).countIn(cell) >= width - 1
        && pieces.stream().anyMatch(piece -> Doubles.tryParse(piece.replace(',', '.')) != null);
  }
}
