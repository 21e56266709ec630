package io.github.nearquad.quadrature.family;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.List;
import java.util.Optional;

/** The integrals of many callbacks, in few calls. */
public final class CallbackFamily implements Pace.Ways {
  /** Members that go on apart still share their calls, so a smaller group would be no quicker. */
  private static final int SMALLEST_GROUP = 24;

  private final MemberFunction f;
  private final Setting setting;
  private final MemberResults results;

  public CallbackFamily(MemberFunction f, Setting setting, MemberResults results) {
    this.f = f;
    this.setting = setting;
    this.results = results;
  }

  public void integrate(int[] members) {
    if (f.areAllTheSame()) {
      lookUp(members);
    }
    int[] left = results.missing(members);
    for (int[] alike : setting.ends().map(ends -> ends.byKind(left)).orElse(List.of(left))) {
      Pace.run(alike, SMALLEST_GROUP, this);
    }
  }

  /**
   * Takes members that are all one function, and have one end in common, from its antiderivative.
   * It is sampled in spans that double with their lengths, and so about as closely as each would be
   * alone.
   */
  private void lookUp(int[] members) {
    MemberEnds ends = setting.ends().orElse(null);
    if (ends != null && members.length >= Pace.FEWEST) {
      int first = members[0];
      boolean sharesLower = ends.hasOneLower();
      if (sharesLower || ends.hasOneUpper()) {
        for (int side : new int[] {1, -1}) {
          new CommonEnd(
                  sharesLower ? ends.lower(first) : ends.upper(first),
                  sharesLower ? ends::upper : ends::lower,
                  side,
                  sharesLower ? side : -side)
              .integrate(new Integrand(Node.ONE, f.member(first)), members, setting, results);
        }
      }
    }
  }

  @Override
  public int[] together(int[] members) {
    Optional<Integrator> integrator =
        setting
            .common()
            .or(
                () ->
                    setting
                        .ends()
                        .map(ends -> ends.kind(members[0]))
                        .filter(kind -> kind != MemberEnds.Kind.OTHER && setting.breaks().isEmpty())
                        .map(kind -> Integrator.on(kind.domain)));
    return integrator
        .map(new CallbackGroup(f, members, setting, results)::integrate)
        .orElse(members);
  }

  @Override
  public void apart(int[] members) {
    for (int from = 0; from < members.length; from += Pace.MOST) {
      Lockstep lockstep = new Lockstep(f, setting, results);
      for (int k = from; k < Math.min(members.length, from + Pace.MOST); k++) {
        start(members[k], lockstep);
      }
      lockstep.run();
    }
  }

  private void start(int member, Lockstep lockstep) {
    MemberEnds ends = setting.ends().orElse(null);
    if (setting.common().filter(integrator -> !integrator.isSigned()).isPresent()) {
      lockstep.add(member, setting.common().get(), setting.sign());
    } else if (ends != null && ends.kind(member) != MemberEnds.Kind.OTHER) {
      double a = ends.lower(member);
      double b = ends.upper(member);
      lockstep.add(
          member, Integrator.on(Domain.of(Math.min(a, b), Math.max(a, b))), a < b ? 1 : -1);
    } else {
      results.attempt(
          member, () -> setting.alone().of(new Integrand(Node.ONE, f.member(member)), member));
    }
  }
}
