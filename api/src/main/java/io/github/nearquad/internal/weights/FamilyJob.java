package io.github.nearquad.internal.weights;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.formula.syntax.Template;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.family.CallbackFamily;
import io.github.nearquad.quadrature.family.FormulaFamily;
import io.github.nearquad.quadrature.family.MemberEnds;
import io.github.nearquad.quadrature.family.MemberResults;
import io.github.nearquad.quadrature.family.ParameterTable;
import io.github.nearquad.quadrature.family.Setting;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A family as its terms stand when the work starts. It sorts the members by their weight, and hands
 * each class to the engine.
 *
 * @param formula the integrand, if it is a formula
 * @param callback the integrands otherwise
 * @param place where they are integrated, and against what
 * @param table the values of the parameters
 * @param accuracy what each member must meet
 */
public record FamilyJob(
    @Nullable Template formula,
    @Nullable CheckedFunctions callback,
    Place place,
    ParameterTable table,
    Accuracy accuracy) {
  /** Members are sorted in blocks of this many, so that the memory for that stays the same. */
  private static final int BLOCK = 1 << 16;

  /**
   * Where members are integrated.
   *
   * @param points the ends and any points between; none for the whole range of a weight
   * @param ranges checks the values of those points
   * @param spec that of the weight
   * @param measures gives the weight of a spec; null if there is none
   * @param breaks further points
   */
  public record Place(
      List<Template> points,
      Function<List<Node>, Range> ranges,
      WeightSpec spec,
      @Nullable Function<String, Measure> measures,
      List<Anchor> breaks) {
    boolean hasOneRange() {
      return points.stream().allMatch(point -> point.parameters().isEmpty());
    }
  }

  /**
   * A range.
   *
   * @param domain its points, ascending
   * @param direction −1 if they were given descending, and 0 for equal ends
   */
  public record Range(Domain domain, int direction) {}

  public List<String> warnings() {
    return formula == null ? List.of() : formula.warnings();
  }

  public MemberResults integrate(int size) {
    MemberResults results = results(size);
    if (place.hasOneRange() && !place.points.isEmpty()) {
      range(0); // a wrong one is refused even if there is no member
    }
    Optional<MemberEnds> ends =
        place.measures == null && !place.hasOneRange() && place.points.size() == 2
            ? Optional.of(new MemberEnds(place.points.get(0), place.points.get(1), table, size))
            : Optional.empty();
    RuntimeException first = null;
    boolean hasAnyWeight = false;
    for (int from = 0; from < size; from += BLOCK) {
      int[] block = new int[Math.min(size - from, BLOCK)];
      for (int k = 0; k < block.length; k++) {
        block[k] = from + k;
      }
      for (Map.Entry<String, int[]> alike : place.spec.classes(table, block).entrySet()) {
        Setting setting;
        try {
          setting = setting(alike.getKey(), ends);
        } catch (InvalidInputException | Refusal e) {
          first = first == null ? e : first;
          Arrays.stream(alike.getValue())
              .forEach(member -> results.refuse(member, String.valueOf(e.getMessage())));
          continue;
        }
        hasAnyWeight = true;
        integrate(alike.getValue(), setting, results);
      }
    }
    if (first != null && !hasAnyWeight) {
      throw first;
    }
    return results;
  }

  /** Takes the members that are not proved again, in extended precision. */
  public MemberResults proved(MemberResults results) {
    for (int member = 0; formula != null && member < results.real().length; member++) {
      if (results.outcome(member).caveat() != null && results.refusal(member).isEmpty()) {
        int own = member;
        Node f = formula.with(table.of(member));
        results.attempt(member, () -> Proofs.proved(results.get(own), accuracy, precisely(f, own)));
      }
    }
    return results;
  }

  private Proofs.Precise precisely(Node f, int member) {
    if (place.measures != null) {
      return cut(place.measures.apply(place.spec.of(table, member)), member)
          .precisely(f, place.breaks);
    }
    Range range = range(member);
    return Proofs.plain(f, range.domain.brokenAt(place.breaks), range.direction);
  }

  MemberResults results(int size) {
    return new MemberResults(size, callback == null ? 1 : callback.parts());
  }

  private void integrate(int[] members, Setting setting, MemberResults results) {
    if (callback == null) {
      new FormulaFamily(requireNonNull(formula), table, setting, results).integrate(members);
    } else {
      new CallbackFamily(callback, setting, results).integrate(members);
    }
  }

  Range range(int member) {
    try {
      return place.ranges.apply(
          place.points.stream().map(point -> point.with(table.of(member))).toList());
    } catch (InvalidInputException e) {
      throw new Refusal.BadInput(String.valueOf(e.getMessage()));
    }
  }

  /** Returns a weight, cut to a member's range if there is one. */
  Measure cut(Measure whole, int member) {
    if (place.points.isEmpty()) {
      return whole;
    }
    Range range = range(member);
    if (range.direction <= 0) {
      throw new Refusal.BadInput("the range of a weight must ascend");
    }
    return whole.on(range.domain);
  }

  private Setting setting(String spec, Optional<MemberEnds> ends) {
    Optional<Integrator> common = Optional.empty();
    int sign = 1;
    Setting.Alone alone;
    if (place.measures == null) {
      Range one = place.hasOneRange() ? range(0) : null;
      if (one != null && one.direction != 0) {
        common = Optional.of(Integrator.on(one.domain));
        sign = one.direction;
      }
      alone = (f, member) -> plain(f, one == null ? range(member) : one);
    } else if (place.hasOneRange()) {
      Measure measure = cut(place.measures.apply(spec), 0);
      common = measure.integrator();
      alone = (f, member) -> measure.integrate(f, accuracy, place.breaks);
    } else {
      Measure whole = place.measures.apply(spec);
      alone = (f, member) -> cut(whole, member).integrate(f, accuracy, place.breaks);
    }
    return new Setting(common, sign, ends, place.breaks, accuracy, alone);
  }

  private Estimate plain(Integrand f, Range range) {
    if (range.direction == 0) {
      return Estimate.ZERO;
    }
    Domain domain = place.breaks.isEmpty() ? range.domain : range.domain.brokenAt(place.breaks);
    Estimate ascending = Integrator.plain(WeightedIntegrand.of(f), domain, accuracy);
    return range.direction < 0 ? ascending.negated() : ascending;
  }
}
