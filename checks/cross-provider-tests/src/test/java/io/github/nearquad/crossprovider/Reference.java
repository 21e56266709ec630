package io.github.nearquad.crossprovider;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Weight;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The tables of right answers. Each is headed by how it was made. */
final class Reference {
  private Reference() {}

  static List<NamedCsvRecord> rows(String table) {
    InputStream in = Reference.class.getResourceAsStream("/reference/" + table + ".csv");
    try (var rows =
        CsvReader.builder().commentStrategy(CommentStrategy.SKIP).ofNamedCsvRecord(in)) {
      return rows.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns one test for each weight in a table. */
  static Stream<DynamicTest> forEachWeight(
      String table, BiConsumer<Weight, List<NamedCsvRecord>> check) {
    return rows(table).stream()
        .collect(groupingBy(row -> row.getField("weight"), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            e ->
                dynamicTest(
                    e.getKey(),
                    () -> check.accept(Nearquad.load().weight(e.getKey()), e.getValue())));
  }

  static int k(NamedCsvRecord row) {
    return Integer.parseInt(row.getField("k"));
  }

  static void assertAgrees(BigDecimal actual, NamedCsvRecord row, String column, double tolerance) {
    BigDecimal expected = new BigDecimal(row.getField(column));
    assertThat(actual)
        .as("%s at k = %s", column, k(row))
        .isCloseTo(expected, within(expected.abs().multiply(BigDecimal.valueOf(tolerance))));
  }
}
