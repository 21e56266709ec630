package io.github.nearquad.quadrature.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SearchTest {
  @Test
  void inOrderFindsTheFirstAndWidestFirstTheShallowest() {
    Function<String, Search.Look<String>> look =
        path ->
            path.equals("aab") || path.equals("b")
                ? Search.Look.found()
                : path.length() == 3
                    ? Search.Look.clear()
                    : Search.Look.into(List.of(path + "a", path + "b"));
    assertThat(Search.inOrder(List.of(""), 100, look).found()).contains("aab");
    assertThat(Search.widestFirst(List.of(""), 100, look).found()).contains("b");
  }

  @Test
  void aSearchThatRunsOutIsNotClear() {
    Function<Integer, Search.Look<Integer>> look =
        k -> k == 0 ? Search.Look.clear() : Search.Look.into(List.of(k - 1));
    assertThat(Search.inOrder(List.of(9), 10, look).isClear()).isTrue();
    assertThat(Search.inOrder(List.of(10), 10, look))
        .isEqualTo(new Search<>(Optional.empty(), true));
  }
}
