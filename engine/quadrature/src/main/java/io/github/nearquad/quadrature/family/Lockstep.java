package io.github.nearquad.quadrature.family;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.integration.GatheredIntegral;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Members that each have their own panels. Every one is refined until it needs new values, and then
 * one call gets those of all.
 */
final class Lockstep {
  private final MemberFunction f;
  private final Setting setting;
  private final MemberResults results;
  private final List<Member> running = new ArrayList<>();

  Lockstep(MemberFunction f, Setting setting, MemberResults results) {
    this.f = f;
    this.setting = setting;
    this.results = results;
  }

  /**
   * One integral, and its callback, which has the gathered values ready and calls f for any other.
   */
  private final class Member implements Integrand.Batch {
    final int index;
    final int sign;
    @Nullable GatheredIntegral integral;
    List<double[]> points = List.of();
    double[] values = new double[0];
    int from;

    Member(int index, int sign) {
      this.index = index;
      this.sign = sign;
    }

    @Override
    public double[][] at(double[] x) {
      int start = from;
      for (double[] ready : points) {
        if (Arrays.equals(ready, x)) {
          return f.components(values, start, x.length);
        }
        start += ready.length;
      }
      return f.member(index).at(x);
    }

    /** Does some work, and returns whether it has ended. */
    boolean ends(Runnable work) {
      try {
        work.run();
        points = List.of();
        if (!requireNonNull(integral).awaited().isEmpty()) {
          return false;
        }
        results.set(index, sign < 0 ? integral.outcome().negated() : integral.outcome());
      } catch (Refusal refusal) {
        results.refuse(index, requireNonNull(refusal.getMessage()));
      }
      return true;
    }
  }

  /** Starts a member, whose integral is multiplied by a sign. */
  void add(int index, Integrator integrator, int sign) {
    Member member = new Member(index, sign);
    Integrand callback = new Integrand(Node.ONE, member);
    if (!member.ends(
        () ->
            member.integral =
                integrator.gathered(callback, setting.accuracy(), setting.breaks()))) {
      running.add(member);
    }
  }

  void run() {
    while (!running.isEmpty()) {
      Interrupts.check();
      int count = 0;
      for (Member member : running) {
        member.points = requireNonNull(member.integral).awaited();
        member.from = count;
        for (double[] panel : member.points) {
          count += panel.length;
        }
      }
      double[] values = gathered(count);
      running.removeIf(
          member -> {
            member.values = values;
            return member.ends(requireNonNull(member.integral)::resume);
          });
    }
  }

  private double[] gathered(int count) {
    int[] owners = new int[count];
    double[] x = new double[count];
    for (Member member : running) {
      int at = member.from;
      for (double[] panel : member.points) {
        System.arraycopy(panel, 0, x, at, panel.length);
        Arrays.fill(owners, at, at + panel.length, member.index);
        at += panel.length;
      }
    }
    return f.at(owners, x);
  }
}
