package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.formula.syntax.Template;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.internal.weights.CheckedFunctions;
import io.github.nearquad.internal.weights.FamilyJob;
import io.github.nearquad.internal.weights.FunctionAntiderivative;
import io.github.nearquad.internal.weights.Measure;
import io.github.nearquad.internal.weights.WeightSpec;
import io.github.nearquad.quadrature.family.ParameterTable;
import io.github.nearquad.quadrature.source.Anchor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Many integrals that differ in their parameters, their ends or their functions. They are far
 * quicker together than in a loop. Each meets the tolerance by its own size, a formula's members
 * are proved as they would be alone, and one that fails spoils no other.
 *
 * <pre>{@code
 * Integrals curve = nearquad.family("x^p*exp(-x)").with("p", 0.5, 1, 1.5).on("0,inf").integrate();
 * }</pre>
 *
 * <p>This is a builder, for one thread. Each array has a value for every member, or one for all.
 * There may be up to 10,000,000 members.
 */
public final class Family {
  private static final int MOST_MEMBERS = 10_000_000;

  private final Nearquad nearquad;
  private final @Nullable String formula;
  private final @Nullable Functions functions;
  private final List<String> names = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private int size;
  private boolean proves;
  private List<Supplier<Template>> points = List.of();
  private @Nullable Weight weight;
  private @Nullable String spec;
  private UnaryOperator<Weight> change = UnaryOperator.identity();
  private double[] breaks = new double[0];
  private Tolerance tolerance = Tolerance.DEFAULT;

  Family(Nearquad nearquad, @Nullable String formula, @Nullable Functions functions, int size) {
    this.nearquad = nearquad;
    this.formula = formula;
    this.functions = functions;
    this.size = 1;
    fit(size);
  }

  private void fit(int count) {
    if (count < 0 || count > MOST_MEMBERS) {
      throw new InvalidInputException(
          "a family has up to " + MOST_MEMBERS + " members, not " + count);
    }
    if (count != 1 && size != 1 && count != size) {
      throw new InvalidInputException(
          "the family has " + size + " members, but an array has " + count + " values");
    }
    size = count == 1 ? size : count;
  }

  private int column(String name, double[] values) {
    fit(values.length);
    names.add(name);
    columns.add(values.clone());
    return columns.size() - 1;
  }

  /**
   * Names a parameter, which may stand in the formula, in an end or as a parameter of the weight.
   * Each value is taken as the decimal that it prints as.
   */
  public Family with(String name, double... values) {
    if (names.contains(name)) {
      throw new InvalidInputException("the parameter '" + name + "' is given twice");
    }
    return translated(
        () -> {
          Template.requireFree(name);
          column(name, values);
          return this;
        });
  }

  /**
   * Sets the range as {@link Interval#parse} reads it, in which parameters may stand. It cuts a
   * weight.
   */
  public Family on(String interval) {
    points =
        translated(() -> Interval.split(interval)).stream()
            .<Supplier<Template>>map(text -> () -> Template.ofNumber(text, names))
            .toList();
    return this;
  }

  /** Sets each member's two ends, which may be infinite, reversed or equal. */
  public Family between(double[] lower, double[] upper) {
    points = List.of(end(lower), end(upper));
    return this;
  }

  private Supplier<Template> end(double[] values) {
    Template parameter = Template.of(new Node.Parameter(column("", values)));
    return () -> parameter;
  }

  /** Sets one weight for all members. */
  public Family against(Weight common) {
    weight = common;
    spec = null;
    return this;
  }

  /**
   * Sets the weight by its spec, in which a value may be a parameter's name, as in {@code
   * laguerre-bessel:nu=0,c=c}. Members that have the same weight share it.
   */
  public Family against(String weightSpec) {
    return against(weightSpec, UnaryOperator.identity());
  }

  /** Does the same, and changes each of those weights, as by {@link Weight#normalized}. */
  public Family against(String weightSpec, UnaryOperator<Weight> changed) {
    weight = null;
    spec = weightSpec;
    change = changed;
    return this;
  }

  /** Names points at which every member may have a jump, a kink, a singularity or a narrow peak. */
  public Family withBreakPoints(double... places) {
    breaks = places.clone();
    return this;
  }

  /** Sets a tolerance other than 1e-10. */
  public Family to(Tolerance other) {
    tolerance = other;
    return this;
  }

  /** Has each member of a formula that is not proved go on as {@link Nearquad#prove} does. */
  public Family proving() {
    proves = true;
    return this;
  }

  /**
   * Returns all the integrals.
   *
   * @throws InvalidInputException if the formula, the range or the weight is wrong for every member
   */
  public Integrals integrate() {
    return translated(
        () -> {
          FamilyJob job = job();
          return new Integrals(
              proves ? job.proved(job.integrate(size)) : job.integrate(size), job.warnings());
        });
  }

  /**
   * Returns the integrals of the one member from its first end, or that of its weight, up to any
   * point. The function is sampled now, and later only for a point where that is not accurate
   * enough.
   */
  public Antiderivative antiderivative() {
    if (size != 1) {
      throw new InvalidInputException("an antiderivative is of one function, not of " + size);
    }
    return translated(() -> new Antiderivative(new FunctionAntiderivative(job())));
  }

  private FamilyJob job() {
    if (points.isEmpty() && weight == null && spec == null) {
      throw new InvalidInputException("a family needs its range, or a weight");
    }
    Template f = formula == null ? null : Template.ofFunction(formula, names);
    List<Template> ends = points.stream().map(Supplier::get).toList();
    WeightSpec weights = new WeightSpec(spec == null ? "" : spec, names);
    Set<Integer> used = new HashSet<>(weights.parameters());
    Stream.concat(Stream.ofNullable(f), ends.stream())
        .forEach(each -> used.addAll(each.parameters()));
    for (int k = 0; k < names.size(); k++) {
      if (!used.contains(k) && !names.get(k).isEmpty()) {
        throw new InvalidInputException(
            "the parameter '"
                + names.get(k)
                + "' is in neither the formula, the range nor the weight");
      }
    }
    Weight common = weight;
    UnaryOperator<Weight> changed = change;
    Function<String, Measure> measures =
        common != null
            ? any -> common.measure()
            : spec == null ? null : text -> changed.apply(nearquad.weight(text)).measure();
    return new FamilyJob(
        f,
        functions == null ? null : new CheckedFunctions(functions),
        new FamilyJob.Place(ends, this::range, weights, measures, Anchor.allAt(breaks)),
        new ParameterTable(List.copyOf(columns)),
        tolerance.accuracy());
  }

  private FamilyJob.Range range(List<Node> constants) {
    Interval interval = new Interval(constants.stream().map(Interval::anchor).toList());
    return new FamilyJob.Range(interval.ascending(formula != null), interval.direction());
  }
}
