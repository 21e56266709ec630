package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.source.Components;
import java.util.List;

/** The sums over all the parts of an integral, in units of e^logUnit. */
final class Totals {

  /** The relative error of a change of unit, in up to four steps. */
  private static final double RESCALING = 7 * EPSILON;

  final double logUnit;
  final Components value;
  final double magnitude;

  /** The error that more work would reduce. */
  final double open;

  /** Whether a part has no bound yet. */
  final boolean someUnbounded;

  /** The error that it would not. */
  final double closed;

  Totals(List<Piece> parts) {
    logUnit = unitOf(parts);

    double size = 0;
    double reducible = 0;
    boolean unbounded = false;
    double fixed = 0;
    for (int i = 0; i < parts.size(); i++) {
      Piece part = parts.get(i);
      double shift = part.logUnit() - logUnit;
      double mass = Elementary.timesExp(part.magnitude(), shift);
      // An error that underflows here is still not 0.
      double error =
          shift == 0 || part.error() == 0
              ? part.error()
              : Math.max(Double.MIN_VALUE, Elementary.timesExp(part.error(), shift));

      size += mass;
      fixed += Elementary.timesExp(part.rounding(), shift) + (shift == 0 ? 0 : RESCALING * mass);
      if (part.next() == null) {
        fixed += error;
      } else {
        reducible += error;
        unbounded |= part.error() == Double.POSITIVE_INFINITY;
      }
    }
    value = sum(parts, logUnit);
    magnitude = size;
    open = reducible;
    someUnbounded = unbounded;
    closed = fixed + (logUnit == 0 ? Rounding.UNIT : RESCALING) * value.norm();
  }

  private static Components sum(List<Piece> parts, double logUnit) {
    int count = 0;
    for (int i = 0; i < parts.size(); i++) {
      count = Math.max(count, parts.get(i).value().size());
    }
    double[] sums = new double[count];
    for (int k = 0; k < count; k++) {
      CompensatedSum sum = new CompensatedSum();
      for (int i = 0; i < parts.size(); i++) {
        Piece part = parts.get(i);
        sum.add(Elementary.timesExp(part.value().get(k), part.logUnit() - logUnit));
      }
      sums[k] = sum.value();
    }
    return new Components(sums);
  }

  /** Returns 0, unless the largest part is out of a double's range. */
  private static double unitOf(List<Piece> parts) {
    double plain = 0;
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < parts.size(); i++) {
      Piece part = parts.get(i);
      if (part.logUnit() == 0) {
        plain += part.magnitude();
      } else {
        top = Math.max(top, part.logUnit() + Math.log(part.magnitude()));
      }
    }
    return top == Double.NEGATIVE_INFINITY || Math.abs(Math.max(top, Math.log(plain))) < LOG_ROOMY
        ? 0
        : Math.rint(Math.max(top, Math.log(plain)));
  }

  /** Returns the error that an accuracy allows. */
  double allowed(Accuracy accuracy) {
    return Math.max(
        Elementary.timesExp(accuracy.absolute(), -logUnit), accuracy.relative() * value.norm());
  }

  /** Returns the whole error, with room for the rounding of its own sum. */
  double error() {
    return (open + closed) * (1 + Refinement.MAX_PIECES * EPSILON);
  }
}
