package io.github.nearquad.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The guard itself: a change that breaks a program must take a fact away. */
class SignaturesTest {
  public static final class Before {
    public enum Colour {
      RED
    }

    public sealed interface Shape {}

    public record Disc() implements Before.Shape {}
  }

  public static final class After {
    public enum Colour {
      RED,
      BLUE
    }

    public sealed interface Shape {}

    public record Disc() implements After.Shape {}

    public record Square() implements After.Shape {}
  }

  @Test
  void anEnumThatGainsACaseLosesAFact() throws Exception {
    assertThat(lost(Before.Colour.class, After.Colour.class))
        .singleElement()
        .asString()
        .contains("only the cases [RED]");
  }

  @Test
  void aSealedTypeThatGainsACaseLosesAFact() throws Exception {
    assertThat(lost(Before.Shape.class, After.Shape.class))
        .singleElement()
        .asString()
        .contains("only the cases");
  }

  private static List<String> lost(Class<?> before, Class<?> after) throws Exception {
    List<String> offered =
        Signatures.of(after).stream().map(fact -> fact.replace("After", "Before")).toList();
    return Signatures.of(before).stream().filter(fact -> !offered.contains(fact)).toList();
  }
}
