package io.github.nearquad.formula.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.formula.arithmetic.Evaluation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private static double at(String formula, double x) {
    return Evaluation.careful(new Parser(formula).parse(), x);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
   np.exp(-x)*math.pi            ; exp(-x)*pi
   Exp[-k]*Sqrt[Pi]              ; exp(-x)*sqrt(pi)
   t.^2.*3./t                    ; 3*x
   2×x²\u200b−x⁻¹–π+√x              ; 2*x^2-1/x-pi+sqrt(x)
   ℯ^𝑥                           ; exp(x)
   E^2/(1+E)                     ; x^2/(1+x)
   E^x                           ; exp(x)
   2.^λ                          ; 2^x
   ||x|-1|*|x-3|                 ; abs(abs(x)-1)*abs(x-3)
   arctan(x)+ArcSinh[X]          ; atan(x)+asinh(x)
   np.sinc(x)                    ; sin(pi*x)/(pi*x)
   Sinc[x]                       ; sin(x)/x
   min(x,oo)+exp(-Infinity)      ; x
   sec(x)+2*csc(x)+3*cot(x)      ; 1/cos(x)+2/sin(x)+3/tan(x)
   sech(x)+2*csch(x)+3*coth(x)   ; 1/cosh(x)+2/sinh(x)+3*cosh(x)/sinh(x)
   hypot(3e200*x,4e200*x)        ; 5e200*x
   np.where(x>1,log(x-1),-x)     ; -x
   scipy.special.kv(0.5,x)       ; sqrt(pi/2/x)*exp(-x)
   """)
  void otherSpellingsMeanTheSame(String theirs, String ours) {
    assertThat(at(theirs, 0.7)).isCloseTo(at(ours, 0.7), withinPercentage(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "x<1,1,0,0",
    "x<=1,1,1,0",
    "x>1,0,0,1",
    "x≥1,0,1,1",
    "x==1,0,1,0",
    "x!=1,1,0,1",
    "0<x<2,0,1,0",
    "x+1<2*x,0,0,1",
    "'if(x-1,5,7)',5,7,5"
  })
  void aComparisonIsZeroOrOne(String formula, double atZero, double atOne, double atTwo) {
    assertThat(new double[] {at(formula, 0), at(formula, 1), at(formula, 2)})
        .containsExactly(atZero, atOne, atTwo);
  }

  @Test
  void aComparisonWithNanIsNan() {
    assertThat(at("log(x)>0", -1)).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
   a*x          ; 'a' and 'x'
   r*R          ; 'r' and 'R'
   hypto(x,1)   ; nearest is 'hypot'
   np.sqr(x)    ; nearest is 'sqrt'
   Log[2,x]     ; expected ']'
   y=x          ; ==
   besselk(x,1) ; constant
   """)
  void aFaultIsNamed(String formula, String cause) {
    assertThatThrownBy(() -> new Parser(formula).parse()).hasMessageContaining(cause);
  }

  @Test
  void aNestThatWouldGrowWithoutBoundIsRefused() {
    assertThatThrownBy(() -> new Parser("cot(".repeat(60) + "x" + ")".repeat(60)).parse())
        .hasMessageContaining("operations");
  }

  @ParameterizedTest
  @CsvSource({
    "exp(I*pi),real",
    "e^(2*pi*i),real",
    "exp(I*x),real",
    "exp(2j*x),real",
    "exp(im*x),real",
    "x.^2.^3,brackets",
    "2^-x.^3,brackets"
  })
  void whatWouldBeMisreadIsRefused(String formula, String word) {
    assertThatThrownBy(() -> new Parser(formula).parse()).hasMessageContaining(word);
  }

  @ParameterizedTest
  @CsvSource({"sinc(x).^2,1", "sinc(x)^2,0", "np.sinc(x).*2,0", "i^2*exp(-i),1", "x^2^3,0"})
  void whatMayBeMisreadHasAWarning(String formula, int warnings) {
    Parser parser = new Parser(formula);
    parser.parse();
    assertThat(parser.warnings()).hasSize(warnings);
  }
}
