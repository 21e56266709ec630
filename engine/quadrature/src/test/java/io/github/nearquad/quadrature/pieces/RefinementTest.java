package io.github.nearquad.quadrature.pieces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RefinementTest {
  /**
   * Halves spans until none is longer than 1e-3 of its distance from 0.3, or than 1e-6, and counts
   * how often it is asked about one.
   */
  private static final class Grading implements Refinement.Goal<Span> {
    int asked;

    @Override
    public boolean isMet(List<Span> spans) {
      return false;
    }

    @Override
    public double urgency(Span span) {
      asked++;
      return Math.log(span.length() / (1e-6 + 1e-3 * Math.abs(span.near() - 0.3)));
    }

    @Override
    public double threshold(double worst) {
      return 0;
    }

    @Override
    public List<Span> refine(Span span) {
      return span.halves();
    }
  }

  @Test
  void piecesStayInOrderAndEachIsLookedAtAFewTimes() {
    Refinement<Span> refinement = new Refinement<>(List.of(new Span(Anchor.ZERO, 1, 0, 1)));
    Grading goal = new Grading();
    refinement.towards(goal);
    List<Span> spans = refinement.pieces();
    assertThat(goal.asked).isLessThan(8 * spans.size());
    assertThat(spans).hasSizeGreaterThan(10_000).allMatch(span -> goal.urgency(span) < 0);
    assertThat(IntStream.range(1, spans.size()))
        .allMatch(i -> spans.get(i).near() == spans.get(i - 1).far());
  }
}
