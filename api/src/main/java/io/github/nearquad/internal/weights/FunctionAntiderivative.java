package io.github.nearquad.internal.weights;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.syntax.Template;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.family.Lookup;
import io.github.nearquad.quadrature.family.MemberResults;
import io.github.nearquad.quadrature.family.ParameterTable;
import io.github.nearquad.quadrature.integration.Cumulative;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The integrals of one function from its first end. They are read off its polynomials, and those
 * that are too small for that are taken as a family of their own.
 */
public final class FunctionAntiderivative implements Function<double[], MemberResults> {
  private final FamilyJob job;
  private final Domain domain;
  private final int direction;
  private final @Nullable Cumulative table;

  public FunctionAntiderivative(FamilyJob job) {
    this.job = job;
    Function<String, Measure> measures = job.place().measures();
    Optional<Integrator> integrator;
    if (measures == null) {
      FamilyJob.Range range = job.range(0);
      domain = range.domain();
      direction = range.direction() < 0 ? -1 : 1;
      integrator = Optional.of(Integrator.on(domain)).filter(any -> range.direction() != 0);
    } else {
      integrator = job.cut(measures.apply(job.place().spec().of(job.table(), 0)), 0).integrator();
      domain =
          integrator
              .map(Integrator::domain)
              .orElseGet(
                  () ->
                      job.place().points().isEmpty()
                          ? Domain.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                          : job.range(0).domain());
      direction = 1;
    }
    Integrand f =
        job.callback() == null
            ? Integrand.of(requireNonNull(job.formula()).with(job.table().of(0)))
            : new Integrand(Node.ONE, job.callback().member(0));
    table =
        integrator
            .map(each -> each.cumulative(f, job.accuracy(), job.place().breaks(), direction < 0))
            .orElse(null);
  }

  @Override
  public MemberResults apply(double[] points) {
    MemberResults results = job.results(points.length);
    Lookup lookup =
        table == null ? null : new Lookup(table, domain, direction, job.accuracy(), results);
    double[] inside = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      inside[i] = inside(points[i]);
      if (inside[i] == (direction > 0 ? domain.lower() : domain.upper())) {
        results.set(i, 0, 0, 0, Estimate.ZERO);
      } else if (lookup != null && !Double.isNaN(inside[i])) {
        lookup.take(i, inside[i]);
      }
    }
    int[] left = results.missing(IntStream.range(0, points.length).toArray());
    if (left.length > 0) {
      MemberResults direct =
          upTo(Arrays.stream(left).mapToDouble(i -> inside[i]).toArray()).integrate(left.length);
      for (int k = 0; k < left.length; k++) {
        results.take(left[k], direct, k);
      }
    }
    return results;
  }

  /** A weight is 0 outside its range, but nothing is known of a function there. */
  private double inside(double x) {
    if ((x < domain.lower() || x > domain.upper()) && job.place().measures() == null) {
      throw new Refusal.BadInput(
          "the point " + x + " lies outside the antiderivative's range, " + domain);
    }
    return Math.max(domain.lower(), Math.min(domain.upper(), x));
  }

  private FamilyJob upTo(double[] ends) {
    List<double[]> columns = new ArrayList<>(job.table().columns());
    columns.add(ends);
    FamilyJob.Place place = job.place();
    Anchor first = domain.points().get(direction > 0 ? 0 : domain.points().size() - 1);
    Node start =
        Double.isInfinite(first.value())
            ? Node.of(Math.signum(first.value())).over(Node.ZERO)
            : first.formula();
    List<Anchor> breaks = new ArrayList<>(place.breaks());
    breaks.addAll(domain.points().subList(1, domain.points().size() - 1));
    return new FamilyJob(
        job.formula(),
        job.callback() == null
            ? null
            : new CheckedFunctions(job.callback().functions(), job.callback().parts(), true),
        new FamilyJob.Place(
            List.of(Template.of(start), Template.of(new Node.Parameter(columns.size() - 1))),
            place.ranges(),
            place.spec(),
            place.measures(),
            breaks),
        new ParameterTable(columns),
        job.accuracy());
  }
}
