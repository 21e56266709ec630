package io.github.nearquad.survey.internal.columns;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.tables.input.Unit;
import java.util.List;

/**
 * A header cell that starts with a known name.
 *
 * @param index its place in the header
 * @param text the whole cell
 * @param suffix what follows the name: nothing, a unit, or a word that makes it another column
 */
record Suffixed(int index, String text, String suffix) {
  /**
   * Picks the column among cells with one name. Beside {@code layer1}, {@code layer1_note} is just
   * another column; on its own, its suffix is an unknown unit and is refused.
   */
  static Column choose(List<Suffixed> candidates, Unit unit) {
    List<Suffixed> plain =
        candidates.stream().filter(cell -> unit.perSi(cell.suffix).isPresent()).toList();
    if (plain.size() > 1) {
      throw new InvalidInputException(
          "the columns '%s' and '%s' hold the same quantity; remove one"
              .formatted(plain.get(0).text, plain.get(1).text));
    }
    Suffixed chosen = (plain.isEmpty() ? candidates : plain).get(0);
    return new Column(chosen.index, chosen.text, unit.require(chosen.suffix, chosen.text));
  }
}
