package io.github.nearquad.formula.syntax;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;

/** What other programs write, and what pasting brings, in the characters that the parser knows. */
final class Spellings {
  /** Each is as long as ours, which keeps the places in a message. */
  private static final Map<String, String> OPERATORS =
      Map.of(".^", " ^", ".*", " *", "./", " /", "~=", "!=");

  private static final CharMatcher MINUS = CharMatcher.anyOf("−–—‐‑‒﹣");

  /** U+2062 is the invisible sign of a product. */
  private static final CharMatcher TIMES = CharMatcher.anyOf("×·⋅∙∗\u2062");

  private static final CharMatcher OVER = CharMatcher.anyOf("÷∕⁄");

  /** The digits in their order, and then the signs. */
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

  static final Pattern SUPERSCRIPT = Pattern.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+");

  private Spellings() {}

  static String ours(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    text.codePoints().forEach(c -> append(c, plain));
    String ours = plain.toString();
    for (Map.Entry<String, String> spelling : OPERATORS.entrySet()) {
      ours = ours.replace(spelling.getKey(), spelling.getValue());
    }
    return ours;
  }

  private static void append(int c, StringBuilder plain) {
    int end = plain.length() + Character.charCount(c);
    if (c < 0x80) {
      plain.append((char) c);
    } else if (Character.isBmpCodePoint(c) && MINUS.or(TIMES).or(OVER).matches((char) c)) {
      plain.append(MINUS.matches((char) c) ? '-' : TIMES.matches((char) c) ? '*' : '/');
    } else if (Character.getType(c) != Character.FORMAT) {
      // A letter in another face, as Julia's ℯ or an italic 𝑥, is that letter.
      String letter = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
      boolean isFace = Character.isLowerCase(c) || Character.isUpperCase(c);
      plain.append(isFace && letter.length() == 1 ? letter : Character.toString(c));
    }
    plain.append(" ".repeat(end - plain.length()));
  }

  /** Returns the number that a superscript stands for. */
  static String lowered(String superscript) {
    StringBuilder digits = new StringBuilder();
    superscript.chars().forEach(c -> digits.append("0123456789+-".charAt(RAISED.indexOf(c))));
    return digits.toString();
  }
}
