package io.github.nearquad.crossprovider;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/**
 * A random continuous function with kinks, in apfloat, and the texts of it and of its derivative.
 * So the derivative is a whole random formula whose integrals are known.
 */
record DrawnPrimitive(String text, String slope, UnaryOperator<Apfloat> value) {
  private static final int DIGITS = 50;

  /** The values are right to this. */
  static final double ERROR = 1e-35;

  BigDecimal at(BigDecimal x) {
    return new BigDecimal(value.apply(new Apfloat(x, DIGITS)).toString());
  }

  static DrawnPrimitive draw(Random random, int depth) {
    if (depth == 0) {
      Apfloat a = new Apfloat(BigDecimal.valueOf(random.nextInt(1, 300), 2), DIGITS);
      Apfloat b = new Apfloat(BigDecimal.valueOf(random.nextInt(-10, 10), 1), DIGITS);
      return new DrawnPrimitive("(" + a + "*x+" + b + ")", a.toString(), x -> a.multiply(x).add(b));
    }
    DrawnPrimitive u = draw(random, depth - 1);
    DrawnPrimitive v = draw(random, random.nextInt(depth));
    Apfloat small = new Apfloat("1e-" + random.nextInt(8), DIGITS);
    return switch (random.nextInt(12)) {
      case 0 -> u.with(v, "U+V", "u+v", Apfloat::add);
      case 1 -> u.with(v, "U*V", "u*V+U*v", Apfloat::multiply);
      case 2 -> u.with(v, "max(U,V)", "if(U>V,u,v)", ApfloatMath::max);
      case 3 -> u.under("abs(U)", "sign(U)", ApfloatMath::abs);
      case 4 -> u.under("max(0,U)", "sign(max(0,U))", y -> ApfloatMath.max(y, Apfloat.ZERO));
      case 5 -> u.under("sin(U)", "cos(U)", ApfloatMath::sin);
      case 6 ->
          u.under(
              "exp(-U^2)",
              "-2*U*exp(-U^2)",
              y -> ApfloatMath.exp(y.multiply(y).negate().precision(DIGITS)));
      case 7 ->
          u.under(
              "atan(U/" + small + ")",
              small + "/(U^2+" + small + "^2)",
              y -> ApfloatMath.atan(y.divide(small)));
      case 8 ->
          u.under(
              "log(U^2+" + small + ")",
              "2*U/(U^2+" + small + ")",
              y -> ApfloatMath.log(y.multiply(y).add(small)));
      case 9 -> u.under("tanh(U)", "sech(U)^2", y -> ApfloatMath.tanh(y.precision(DIGITS)));
      case 10 ->
          u.under(
              "abs(U)^1.5",
              "1.5*sign(U)*sqrt(abs(U))",
              y -> ApfloatMath.abs(y).multiply(ApfloatMath.sqrt(ApfloatMath.abs(y))));
      default -> u.under("floor(U)*(U-(floor(U)+1)/2)", "floor(U)", DrawnPrimitive::staircase);
    };
  }

  private static Apfloat staircase(Apfloat y) {
    Apfloat k = y.floor().precision(DIGITS);
    return k.multiply(y.subtract(k.add(Apfloat.ONE).divide(new Apfloat(2))));
  }

  private DrawnPrimitive under(String outer, String ofOuter, UnaryOperator<Apfloat> function) {
    return with(this, outer, "(" + ofOuter + ")*u", (y, any) -> function.apply(y));
  }

  /** U and V stand for the operands, and u and v for their derivatives. */
  private DrawnPrimitive with(
      DrawnPrimitive other, String whole, String ofWhole, BinaryOperator<Apfloat> operation) {
    Map<String, String> parts = Map.of("U", text, "V", other.text, "u", slope, "v", other.slope);
    UnaryOperator<String> filled =
        pattern ->
            "("
                + Pattern.compile("[UVuv]")
                    .matcher(pattern)
                    .replaceAll(name -> parts.get(name.group()))
                + ")";
    return new DrawnPrimitive(
        filled.apply(whole),
        filled.apply(ofWhole),
        x -> operation.apply(value.apply(x), other.value.apply(x)).precision(DIGITS));
  }
}
