package io.github.nearquad.quadrature.family;

import com.google.common.collect.Sets;
import io.github.nearquad.formula.syntax.Template;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.Sampler;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The integrals of a formula for many values of its parameters. In a group of neighbours, a
 * parameter is a {@link Node.Varying}: the bounds on discs and at the ends hold for its whole
 * range, and so serve every member, and only the values are taken for each. A member that this does
 * not prove is taken alone.
 */
public final class FormulaFamily implements Pace.Ways {
  /** Bounds cost as much as a few members alone, so even a small group pays. */
  private static final int SMALLEST_GROUP = 6;

  /**
   * A group may have about so many nanoseconds for each member, which is what a hard one takes
   * alone.
   */
  private static final long WORK_PER_MEMBER = 60_000;

  /** It may have so many more for its bounds. */
  private static final long WORK_OF_BOUNDS = 400_000;

  private final Template f;
  private final ParameterTable table;
  private final Setting setting;
  private final MemberResults results;

  public FormulaFamily(Template f, ParameterTable table, Setting setting, MemberResults results) {
    this.f = f;
    this.table = table;
    this.setting = setting;
    this.results = results;
  }

  public void integrate(int[] members) {
    Set<Integer> parameters =
        Sets.union(f.parameters(), setting.ends().map(MemberEnds::parameters).orElse(Set.of()));
    for (int[] alike : setting.ends().map(ends -> ends.byKind(members)).orElse(List.of(members))) {
      Pace.run(table.byNearness(alike, parameters, 2 * SMALLEST_GROUP), SMALLEST_GROUP, this);
    }
  }

  @Override
  public int[] together(int[] members) {
    IntFunction<Node> values = table.of(members);
    MemberEnds ends = setting.ends().orElse(null);
    try {
      if (ends == null) {
        return setting
            .common()
            .filter(Integrator::isFormula)
            .map(integrator -> shared(f.with(values), members, integrator))
            .orElse(members);
      }
      MemberEnds.Kind kind = ends.kind(members[0]);
      return kind == MemberEnds.Kind.OTHER || !setting.breaks().isEmpty()
          ? members
          : shared(ends.mapped(f.with(values), kind, values), members, Integrator.on(kind.domain));
    } catch (Refusal ofSome) {
      return members;
    }
  }

  private int[] shared(Node formula, int[] members, Integrator integrator) {
    // No span can be cut at a switch that moves from member to member.
    if (Outline.of(formula).switches().stream()
        .flatMap(u -> u.all().stream())
        .anyMatch(Node.Varying.class::isInstance)) {
      return members;
    }
    return new Group(members, setting, results) {
      @Override
      Integrand integrand() {
        return new Integrand(formula, null, members.length);
      }

      @Override
      double unit(int member) {
        return 1;
      }

      @Override
      public int parts() {
        return 1;
      }

      @Override
      public boolean isSpent(Sampler sampler) {
        return sampler.work() > WORK_OF_BOUNDS + WORK_PER_MEMBER * members.length;
      }
    }.integrate(integrator);
  }

  @Override
  public void apart(int[] members) {
    for (int member : members) {
      Interrupts.check();
      results.attempt(
          member, () -> setting.alone().of(Integrand.of(f.with(table.of(member))), member));
    }
  }
}
