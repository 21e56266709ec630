package io.github.nearquad.tables.input;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import io.github.nearquad.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Other names for the columns of a job's files, as in {@code
 * AppCond=HCP3.66f9800[S/m],Lat=latitude}. It serves one job, on one thread.
 */
public final class Renaming {
  /** A name, and the unit in brackets that it may end in. */
  private static final Pattern WITH_UNIT = Pattern.compile("(?s)(.*?)(\\h*[(\\[][^(\\[]*[)\\]])?");

  private final Map<String, String> names = new LinkedHashMap<>();
  private final Set<String> folded = new HashSet<>();
  private final Set<String> found = new HashSet<>();
  private final Set<String> seen = new LinkedHashSet<>();
  private int filesLeft;

  /**
   * Reads lists of OLD=NEW.
   *
   * @param files how many the job has; a name that none of them has is refused at the last
   * @param spelling gives a new name as the job knows it
   */
  public Renaming(List<String> lists, int files, UnaryOperator<String> spelling) {
    filesLeft = files;
    // A comma parts two pairs only after the first has had its sign, since an old name may hold
    // one.
    for (String list : lists) {
      String pair = "";
      for (String piece : Splitter.on(',').omitEmptyStrings().split(list)) {
        pair += piece;
        if (pair.contains("=")) {
          add(pair, spelling);
          pair = "";
        } else {
          pair += ",";
        }
      }
      if (!pair.isEmpty() || names.isEmpty()) {
        add(CharMatcher.is(',').trimTrailingFrom(pair), spelling);
      }
    }
  }

  public static Renaming none() {
    return new Renaming(List.of(), 1, name -> name);
  }

  private void add(String pair, UnaryOperator<String> spelling) {
    List<String> sides = Splitter.on('=').trimResults().omitEmptyStrings().splitToList(pair);
    if (sides.size() != 2) {
      throw new InvalidInputException(
          "--columns takes OLD=NEW, such as AppCond=HCP3.66f9800, not '" + pair + "'");
    }
    folded.add(Header.folded(sides.get(0)));
    if (names.put(sides.get(0), spelling.apply(sides.get(1))) != null) {
      throw new InvalidInputException("--columns renames '" + sides.get(0) + "' twice");
    }
  }

  boolean mentions(String cell) {
    return !folded.isEmpty()
        && (folded.contains(Header.folded(cell)) || folded.contains(Header.folded(part(cell, 1))));
  }

  /** Returns a header with its new names. A column keeps its unit, unless the new name has one. */
  List<String> applied(List<String> header) {
    Header table = new Header(header);
    List<String> renamed = new ArrayList<>(header);
    Set<Integer> changed = new LinkedHashSet<>();
    names.forEach(
        (old, name) -> {
          if (!table.columnsOrNumber(old).isEmpty()) {
            int c = table.column(old);
            String unit =
                header.get(c).equalsIgnoreCase(old) || table.columns(old).isEmpty()
                    ? part(header.get(c), 2)
                    : header.get(c).substring(old.length());
            if (!changed.add(c)) {
              throw new InvalidInputException("--columns renames '" + header.get(c) + "' twice");
            }
            renamed.set(c, part(name, 2).isEmpty() ? name + unit : name);
            found.add(old);
          }
        });
    Multiset<String> counts = HashMultiset.create(Lists.transform(renamed, Header::folded));
    for (int c : changed) {
      if (counts.count(Header.folded(renamed.get(c))) > 1) {
        throw new InvalidInputException(
            "with --columns, it would have two columns named '" + renamed.get(c) + "'");
      }
    }
    seen.addAll(header);
    Set<String> missing = Sets.difference(names.keySet(), found);
    if (--filesLeft == 0 && !missing.isEmpty()) {
      throw new InvalidInputException(
          "--columns names '"
              + missing.iterator().next()
              + "', but there is no such column among "
              + String.join(", ", seen));
    }
    return renamed;
  }

  private static String part(String name, int group) {
    Matcher parts = WITH_UNIT.matcher(name);
    return parts.matches() ? Strings.nullToEmpty(parts.group(group)) : "";
  }

  /** Returns the end of a message about columns that are not understood. */
  public static String advice(List<String> header) {
    return "rename with --columns 'OLD=NEW,OLD=NEW[unit]'; the file has "
        + String.join(", ", header);
  }
}
