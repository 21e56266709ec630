package io.github.nearquad.internal.sampling;

import com.google.common.base.Suppliers;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.quadrature.pieces.Fitter;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Samples any weight on a {@link WeightPartition}. Level L cuts each of its pieces into L + 1. */
final class AdaptiveSampler implements Sampling {

  /** Half of ε. */
  private static final double LOG_NEGLIGIBLE = Math.log(1e-16);

  /** As many as a {@link PlannedSampler} has. */
  private static final int LEVELS = 5;

  /** Just above 1, so that no two levels share a cut. */
  private static final double SHIFT = 1.01;

  private final FactoredWeight weight;
  private final int n;
  private final Solver solver;
  private final Supplier<WeightPartition> partition;

  AdaptiveSampler(FactoredWeight weight, int n, Solver solver) {
    this.weight = weight;
    this.n = n;
    this.solver = solver;
    partition = Suppliers.memoize(() -> new WeightPartition(weight, n, LOG_NEGLIGIBLE, solver));
  }

  @Override
  public int levels() {
    return LEVELS;
  }

  @Override
  public double origin() {
    return partition.get().placement().origin();
  }

  @Override
  public Points centred(int level) {
    if (level == 0) {
      return partition.get().points();
    }
    Fitter fitter = new Fitter(new Sampler(weight.integrand()), LegendrePanel.longer());
    List<Piece> pieces = new ArrayList<>();
    for (Piece piece : partition.get().pieces()) {
      Span span = piece.span();
      if (piece instanceof Piece.Fitted && !fitter.isNarrow(span)) {
        double[] cuts = new double[level];
        Arrays.setAll(cuts, j -> span.distance(2 * (j + SHIFT) / (level + 1) - 1));
        span.cutAt(cuts).forEach(part -> pieces.add(fitter.polynomial(part, 0)));
      } else {
        pieces.add(piece);
      }
    }
    return partition.get().placement().points(pieces);
  }

  @Override
  public Points kernel(int level) {
    return weight.isSigned()
        ? weight(level).merge(Sampling.of(weight.envelope(), n, solver).weight(level), -1)
        : weight(level);
  }
}
