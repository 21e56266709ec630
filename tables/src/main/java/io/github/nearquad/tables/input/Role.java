package io.github.nearquad.tables.input;

import java.util.List;
import java.util.regex.Pattern;

/** What a column holds, which decides how its cells are passed on. */
public enum Role {
  /** Numbers that the job reads. They are written plainly, with a decimal point. */
  READ,
  /** Other numbers. They lose their grouping, and the file's decimal comma becomes a point. */
  NUMBERS,
  /** Words, and numbers among them. They stay as they were typed. */
  TEXT,
  /** Labels such as 1.10, which is not 1.1. They stay as typed, and are strings in JSON. */
  CODES;

  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(.*[\\W_])?(f?id|name|label|code|tag|sample|plot|site|line|station|point)([\\W_]?(id|no|nr|number))?");

  /** A number that a reader of JSON would spell in another way. */
  private static final Pattern ALTERED =
      Pattern.compile("-?\\d+(\\.\\d+0|(\\.\\d+)?[eE][+-]?\\d+)|\\d{16,}");

  private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^eE]]");

  /** Returns that of a column which the job does not read, from its name and some of its cells. */
  static Role of(String name, List<String> cells) {
    boolean isLabel = LABEL.matcher(name).matches();
    boolean hasWords =
        cells.stream().anyMatch(cell -> WORD.matcher(cell).find() && !Numbers.isNan(cell));
    if (isLabel && cells.stream().anyMatch(Role::wouldBeAltered)) {
      return CODES;
    }
    return hasWords || (isLabel && cells.stream().noneMatch(cell -> cell.contains(",")))
        ? TEXT
        : NUMBERS;
  }

  /** Returns whether a cell must be written as a string to stay as it is. */
  public boolean isString(String cell) {
    return this == CODES || (this == TEXT && wouldBeAltered(cell));
  }

  private static boolean wouldBeAltered(String cell) {
    return ALTERED.matcher(cell).matches();
  }
}
