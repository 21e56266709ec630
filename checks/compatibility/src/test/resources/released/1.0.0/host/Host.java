import io.github.nearquad.AccuracyException;
import io.github.nearquad.Base;
import io.github.nearquad.BreakdownException;
import io.github.nearquad.Complex;
import io.github.nearquad.Conditioning;
import io.github.nearquad.HermiteBase;
import io.github.nearquad.Integral;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.JacobiBase;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.Moments;
import io.github.nearquad.Nearquad;
import io.github.nearquad.PreciseRecurrence;
import io.github.nearquad.PreciseRule;
import io.github.nearquad.PreciseWeight;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Rule;
import io.github.nearquad.Scheme;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Weight;
import io.github.nearquad.earth.Calibration;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Dipole;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Fit;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Orientation;
import io.github.nearquad.earth.Sounder;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Preconditioner;
import io.github.nearquad.spi.Provider;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.Request;
import io.github.nearquad.spi.WeightFunction;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A program written against nearquad 1.0.0 that uses every public member of its exported packages.
 * Expected values are closed forms, or were computed with mpmath; none came from nearquad.
 *
 * <p>Arguments: the jar built from ../plugin, and a scratch folder.
 */
public final class Host {
  /** Tolerances are relative, or absolute where the expected value is 0. */
  private static final double TIGHT = 1e-12;

  /** The accuracy of an instrument's readings, relative to their modulus. */
  private static final double READING = 1e-7;

  /** The tolerance of results that were asked for to 40 digits. */
  private static final BigDecimal PRECISE = new BigDecimal("1e-38");

  private static final Precision P = Precision.ofDigits(40);
  private static final double ROOT_PI = Math.sqrt(Math.PI);
  private static int checks;

  public static void main(String[] args) throws IOException {
    try {
      Nearquad nearquad = Nearquad.load();
      values();
      enums();
      arithmetic();
      bases();
      recurrences();
      rules(nearquad);
      weights(nearquad);
      integrals(nearquad);
      precise(nearquad);
      kernels();
      providers(Path.of(args[0]), Path.of(args[1]));
      soundings();
      dipoles(nearquad);
      inversions();
    } catch (RuntimeException | LinkageError e) {
      miss("after " + checks + " checks: " + e);
    }
    System.out.println(checks + " checks hold");
  }

  private static void values() {
    Complex z = new Complex(3, 4);
    near("Complex.abs", z.abs(), 5);
    near("Complex arithmetic", z.plus(z).minus(new Complex(1, 1)).times(2), 10, 14, TIGHT);
    Complex z2 = new Complex(3, 4);
    value("Complex", z.equals(z2), z.hashCode() == z2.hashCode(), z.toString());

    Conditioning c = new Conditioning(3, 1);
    Conditioning c2 = new Conditioning(c.moments(), c.preconditioned());
    value("Conditioning", c.equals(c2), c.hashCode() == c2.hashCode(), c.toString());

    Tolerance t = Tolerance.of(1e-10);
    Tolerance t2 = new Tolerance(t.relative(), t.absolute());
    value("Tolerance", t.equals(t2), t.hashCode() == t2.hashCode(), t.toString());
    same("Tolerance.DEFAULT", Tolerance.DEFAULT, new Tolerance(1e-10, 0));
    refused("a negative tolerance", InvalidInputException.class, () -> new Tolerance(-1, 0));

    Rule.Truncated s = new Rule.Truncated(1.5, 2);
    Rule.Truncated s2 = new Rule.Truncated(s.value(), s.evaluations());
    value("Truncated", s.equals(s2), s.hashCode() == s2.hashCode(), s.toString());

    Moments m = new Moments(List.of(d("1")), List.of(d("2")), List.of(d("3")));
    Moments m2 = new Moments(m.core(), m.power(), m.modified());
    value("Moments", m.equals(m2), m.hashCode() == m2.hashCode(), m.toString());

    PreciseRecurrence r = new PreciseRecurrence(List.of(d("1")), List.of(d("2")));
    PreciseRecurrence r2 = new PreciseRecurrence(r.alpha(), r.beta());
    value("PreciseRecurrence", r.equals(r2), r.hashCode() == r2.hashCode(), r.toString());

    PreciseRule p = new PreciseRule(List.of(d("2")), List.of(d("1")), List.of(d("0")));
    PreciseRule p2 = new PreciseRule(p.nodes(), p.weights(), p.logWeights());
    value("PreciseRule", p.equals(p2), p.hashCode() == p2.hashCode(), p.toString());

    Dipole.Field f = new Dipole.Field(z, 7);
    Dipole.Field f2 = new Dipole.Field(f.value(), f.evaluations());
    value("Field", f.equals(f2), f.hashCode() == f2.hashCode(), f.toString());

    Fit fit = new Fit(Earth.halfSpace(0.1), 2, true);
    Fit fit2 = new Fit(fit.earth(), fit.misfitPercent(), fit.converged());
    value("Fit", fit.equals(fit2), fit.hashCode() == fit2.hashCode(), fit.toString());

    Coil k = new Coil(Orientation.HCP, 1.48, 1e4, 1);
    Coil k2 = new Coil(k.orientation(), k.offset(), k.frequency(), k.height());
    value("Coil", k.equals(k2), k.hashCode() == k2.hashCode(), k.toString());
    same("Coil.toString", k.atHeight(0.5).toString(), "HCP1.48f10000h0.5");

    RuntimeException cause = new AccuracyException("why");
    IllegalArgumentException bad = new InvalidInputException("what");
    same("messages", cause.getMessage() + bad.getMessage(), "whywhat");
    same("cause", new InvalidInputException("what", cause).getCause(), cause);
  }

  /** No switch has a default, so a new constant stops this file from compiling. */
  private static void enums() {
    for (Integral.Method v : Integral.Method.values()) {
      String name =
          switch (v) {
            case GAUSS -> "GAUSS";
            case GRADED -> "GRADED";
            case PANELS -> "PANELS";
            default -> v.name(); // 1.1.0 added EXTENDED and SUM
          };
      same("Method", Integral.Method.valueOf(name), v);
    }
    for (Integral.Status v : Integral.Status.values()) {
      String name =
          switch (v) {
            case CONVERGED -> "CONVERGED";
            case ROUNDING -> "ROUNDING";
            case UNRESOLVED -> "UNRESOLVED";
            case DIVERGENT -> "DIVERGENT";
          };
      same("Status", Integral.Status.valueOf(name), v);
    }
    for (Request.Source v : Request.Source.values()) {
      String name =
          switch (v) {
            case SAMPLES -> "SAMPLES";
            case MOMENTS -> "MOMENTS";
          };
      same("Source", Request.Source.valueOf(name), v);
    }
    for (Dipole.Component v : Dipole.Component.values()) {
      String name =
          switch (v) {
            case HZ -> "HZ";
            case HRHO -> "HRHO";
          };
      same("Component", Dipole.Component.valueOf(name), v);
    }
    for (Calibration v : Calibration.values()) {
      String name =
          switch (v) {
            case NONE -> "NONE";
            case F_0M -> "F_0M";
            case F_1M -> "F_1M";
          };
      same("Calibration", Calibration.valueOf(name), v);
    }
    for (Orientation v : Orientation.values()) {
      String name =
          switch (v) {
            case HCP -> "HCP";
            case VCP -> "VCP";
            case PRP -> "PRP";
            default -> v.name(); // 1.1.0 added VCX
          };
      same("Orientation", Orientation.valueOf(name), v);
    }
  }

  private static void arithmetic() {
    Precision again = Precision.ofDigits(40);
    value("Precision", P.equals(again), P.hashCode() == again.hashCode(), P.toString());
    holds("digits", P.digits() >= 40 && Precision.DOUBLE_DOUBLE.digits() >= 31);
    for (Precision p : List.of(Precision.DOUBLE, Precision.DOUBLE_DOUBLE, P)) {
      Real two = p.of(2);
      Real three = p.of(d("3"));
      same(p + " precision", p.of(P.of(2)).precision(), p);
      near(p + " plus", two.plus(three).plus(0.5), 5.5);
      near(p + " minus", two.minus(three).minus(0.5), -1.5);
      near(p + " times", two.times(three).times(0.5), 3);
      near(p + " over", two.over(three).over(0.5), 4.0 / 3);
      near(p + " abs", two.negate().abs(), 2);
      near(p + " square", three.square(), 9);
      near(p + " pow", two.pow(three), 8);
      near(p + " logAbs", two.negate().logAbs(), Math.log(2));
      holds(p + " signs", two.negate().signum() == -1 && p.zeros(2)[1].signum() == 0);
      holds(p + " isFinite", two.isFinite());
      near(p + " toString", Double.parseDouble(two.toString()), 2);
    }
    holds("1 / 0 in double", !Precision.DOUBLE.of(1).over(0).isFinite());
    refused("1 / 0 in 40 digits", ArithmeticException.class, () -> P.of(1).over(0));
    String ln2 = "0.693147180559945309417232121458176568075500";
    near("sqrt", P.of(2).sqrt().toDecimal(40), "1.41421356237309504880168872420969807856967");
    near("exp", P.of(1).exp().toDecimal(40), "2.71828182845904523536028747135266249775725");
    near("log", P.of(2).log().toDecimal(40), ln2);
    near("gamma", P.of(0.5).gamma().toDecimal(40), "1.77245385090551602729816748334114518279755");
    Real series = Real.hypergeometric(List.of(P.of(1), P.of(1)), List.of(P.of(2)), P.of(0.5));
    near("2F1(1, 1; 2; 1/2) / 2", series.over(2).toDecimal(40), ln2);
  }

  private static void bases() {
    LaguerreBase l = new LaguerreBase(d("1"), d("2"), d("3"));
    LaguerreBase l2 = new LaguerreBase(l.alpha(), l.c(), l.origin());
    value("LaguerreBase", l.equals(l2), l.hashCode() == l2.hashCode(), l.toString());
    holds("Laguerre range", l.lower() == 3 && l.upper() == Double.POSITIVE_INFINITY);
    near("Laguerre mass", l.mass(P), 0.25);
    near("Laguerre moment", l.moments(2, P)[1], 1);
    near("Laguerre alpha", l.recurrence(2, P).alpha(1), 5);

    HermiteBase h = new HermiteBase(d("0.125"), d("10")); // Normal(10, 2)
    HermiteBase h2 = new HermiteBase(h.c(), h.centre());
    value("HermiteBase", h.equals(h2), h.hashCode() == h2.hashCode(), h.toString());
    holds("Hermite range", h.lower() == -h.upper() && h.upper() == Double.POSITIVE_INFINITY);
    near("Hermite mass", h.mass(P), Math.sqrt(8) * ROOT_PI);
    near("Hermite moment", h.moments(3, P)[2], 104 * Math.sqrt(8) * ROOT_PI);
    Recurrence normal = h.recurrence(7, P);
    near("E x^2", normal.scaled(-normal.logMass()).rule().integrate(x -> x * x), 104);

    JacobiBase j = new JacobiBase(d("4"), d("1"), d("0"), d("1")); // Beta(2, 5)
    JacobiBase j2 = new JacobiBase(j.alpha(), j.beta(), j.from(), j.to());
    value("JacobiBase", j.equals(j2), j.hashCode() == j2.hashCode(), j.toString());
    holds("Jacobi range", j.lower() == 0 && j.upper() == 1);
    near("Jacobi mass", j.mass(P), 1.0 / 30);
    near("Jacobi moment", j.moments(2, P)[1], 1.0 / 105);
    near("Jacobi alpha", j.recurrence(1, P).alpha(0), 2.0 / 7);

    LaguerreBase laguerre = Base.laguerre(d("2"), d("1"));
    HermiteBase hermite = Base.hermite();
    JacobiBase jacobi = Base.jacobi(d("1"), d("0"));
    near("Base.laguerre", laguerre.mass(P), 2);
    near("Base.hermite", hermite.mass(P), ROOT_PI);
    Base base = jacobi;
    holds("Base range", base.lower() == -1 && base.upper() == 1);
    near("Base.mass", base.mass(P), 2);
    near("Base.moments", base.moments(2, P)[1], -2.0 / 3);
    near("Base.recurrence", base.recurrence(2).alpha(0), -1.0 / 3);
    near("Base.recurrence in a precision", base.recurrence(2, P).beta(1), 2.0 / 9);
  }

  /** Legendre's: alpha = 0, and beta = 2, 1/3, 4/15. */
  private static void recurrences() {
    Real[] moments = reals(2, 0, 2.0 / 3, 0, 0.4, 0);
    for (Recurrence r :
        List.of(
            Recurrence.of(new double[3], new double[] {2, 1.0 / 3, 4.0 / 15}),
            Recurrence.of(P.zeros(3), reals(2, 1.0 / 3, 4.0 / 15)),
            Recurrence.fromMoments(moments, P.zeros(5), P.zeros(5)))) {
      same("size", r.size(), 3);
      near("alpha", r.alpha(2), 0);
      near("beta", r.beta(2), 4.0 / 15);
      near("realAlpha", r.realAlpha(1), 0);
      near("realBeta", r.realBeta(1), 1.0 / 3);
      near("logMass", r.logMass(), Math.log(2));
      near("scaled", r.scaled(Math.log(3)).beta(0), 6);
      near("Gauss node", r.rule().node(2), Math.sqrt(0.6));
      near("Simpson", r.rule(Scheme.lobatto(d("-1"), d("1"))).weight(1), 4.0 / 3);
      near("polynomials", r.polynomials()[2][2], 1.5 * Math.sqrt(2.5));
      near("modifiedMoments", r.modifiedMoments(reals(1, 2, 4))[2], 4 - 1.0 / 3);
    }
    BreakdownException breakdown =
        refused(
            "a negative beta",
            BreakdownException.class,
            () -> Recurrence.of(new double[2], new double[] {1, -1}));
    AccuracyException kind = breakdown;
    holds("BreakdownException", breakdown.index() == 1 && kind.getMessage() != null);
  }

  private static void rules(Nearquad nearquad) {
    Weight legendre = nearquad.weight("jacobi");
    Rule rule = legendre.rule(3);
    holds("size and sign", rule.size() == 3 && rule.sign(0) == 1);
    near("node", rule.node(0), -Math.sqrt(0.6));
    near("nodes", rule.nodes()[2], Math.sqrt(0.6));
    near("weight", rule.weight(0), 5.0 / 9);
    near("weights", rule.weights()[1], 8.0 / 9);
    near("logWeight", rule.logWeight(1), Math.log(8.0 / 9));
    near("integrate", rule.integrate(x -> x * x * x * x), 0.4);
    near("integrate values", rule.integrate(new double[] {9, 0, 18}), 15);
    near("integrateComplex", rule.integrateComplex(x -> new Complex(1, x * x)), 2, 2.0 / 3, TIGHT);
    refused("f is NaN", InvalidInputException.class, () -> rule.integrate(x -> Double.NaN));
    Rule.Truncated cut = nearquad.weight("laguerre").rule(100).integrateTruncated(Math::cos);
    near("integrateTruncated", cut.value(), 0.5);
    holds("integrateTruncated skips nodes", cut.evaluations() < 100);
    near("gauss", legendre.rule(2, Scheme.gauss()).node(1), Math.sqrt(1.0 / 3));
    near("radau", legendre.rule(2, Scheme.radau(d("-1"))).node(1), 1.0 / 3);
    near("lobatto", legendre.rule(4, Scheme.lobatto()).node(2), Math.sqrt(0.2));
    near("antiGauss", legendre.rule(2, Scheme.antiGauss()).node(1), Math.sqrt(2.0 / 3));
  }

  private static void weights(Nearquad nearquad) {
    // The integral of e^(-cx) J_0(x) is 1 / sqrt(1 + c^2), and that of x times it c / (1 +
    // c^2)^1.5.
    Weight bessel = nearquad.weight("laguerre-bessel:nu=0,c=0.75");
    same("toString", nearquad.weight(bessel.toString()).toString(), bessel.toString());
    holds("signed, with moments", bessel.kernel().isSigned() && bessel.hasExactMoments());
    Moments moments = bessel.moments(2);
    near("core", moments.core().get(1).doubleValue(), 0.384);
    near("power", moments.power().get(0).doubleValue(), 0.8 + 4.0 / 3);
    near("modified", moments.modified().get(1).doubleValue(), 0.384 - 0.8 * 4 / 3);
    for (String solver : List.of("stieltjes", "chebyshev", "modchebyshev", "cramer")) {
      near(solver, bessel.withSolver(solver).recurrence(4).alpha(0), (0.384 + 16.0 / 9) * 15 / 32);
    }
    near("plain", bessel.withSolver("cramer").plain().recurrence(3).beta(0), 32.0 / 15);
    holds("plainDigits", bessel.withSolver("chebyshev").plainDigits(3)[0] >= 13);
    near("kernelRule", bessel.kernelRule(30).integrate(x -> Math.exp(-x / 4)), Math.sqrt(0.5));
    Rule signed = bessel.kernelRule(3, Scheme.gauss());
    same("a signed rule's size", signed.size(), 6);
    near("kernelRule of a scheme", signed.integrate(x -> x), 0.384);
    near(
        "gradedRule", bessel.gradedRule(30).integrate(x -> Math.exp(-x / 4)), Math.sqrt(0.5), 1e-9);
    near("gradedRule of a scale", bessel.gradedRule(30, 2).integrate(x -> x), 0.384, 1e-9);

    Weight legendre = nearquad.weight("jacobi");
    near("times", legendre.times(x -> 1 + x).recurrence(2).beta(1), 2.0 / 9);
    near("timesExp", legendre.timesExp(x -> x).recurrence(1).beta(0), 2 * Math.sinh(1));
    near("errorBound", legendre.errorBound(2, 24).doubleValue(), 8.0 / 45);
    near("conditioning of M", legendre.conditioning(2).moments(), 3);
    near("conditioning of Q", legendre.conditioning(2).preconditioned(), 1);
    refused("an unknown weight", InvalidInputException.class, () -> nearquad.weight("no-such"));
    refused("a negative factor", InvalidInputException.class, () -> legendre.times(x -> x).rule(2));
  }

  private static void integrals(Nearquad nearquad) {
    Weight laguerre = nearquad.weight("laguerre");
    int[] calls = {0};
    Integral<Double> integral =
        laguerre.integrate(
            x -> {
              calls[0]++;
              return Math.cos(x);
            });
    near("integral", integral.value(), 0.5, 1e-10);
    holds("converged", integral.converged() && integral.errorEstimate() <= 1e-10);
    same("status", integral.status(), Integral.Status.CONVERGED);
    same("evaluations", integral.evaluations(), calls[0]);
    holds("method and toString", integral.method() != null && !integral.toString().isEmpty());
    near(
        "a kink",
        laguerre.integrate(x -> Math.abs(x - 1), Tolerance.of(1e-8)).value(),
        2 / Math.E,
        1e-8);
    Integral<Complex> wave =
        laguerre.integrateComplex(
            x -> new Complex(Math.cos(2 * x), Math.sin(2 * x)), Tolerance.DEFAULT);
    near("a complex integral", wave.value(), 0.2, 0.4, 1e-10);
    same(
        "divergence", laguerre.integrate(x -> Math.exp(2 * x)).status(), Integral.Status.DIVERGENT);
  }

  private static void precise(Nearquad nearquad) {
    PreciseWeight legendre = nearquad.weight("jacobi").precise(40);
    String node = "0.577350269189625764509148780501957455647602";
    near("precise moments", legendre.moments(5).power().get(4), "0.4");
    near("precise recurrence", legendre.recurrence(2).beta().get(1), "0." + "3".repeat(42));
    near("precise rule", legendre.rule(2, Scheme.gauss()).nodes().get(1), node);
    near("precise kernelRule", legendre.kernelRule(2, Scheme.gauss()).weights().get(0), "1");
  }

  private static void kernels() {
    Base base = Base.jacobi(d("0"), d("0"));
    Kernel plain = Kernel.classical(base);
    holds("classical", plain.base().equals(base) && !plain.isSigned() && plain.frequency() == 0);
    near(
        "positive",
        Kernel.positive(base, x -> x).logFactor().orElseThrow().applyAsDouble(2),
        Math.log(2));
    near(
        "exponential",
        Kernel.exponential(base, x -> x).logFactor().orElseThrow().applyAsDouble(2),
        2);
    Kernel wave = Kernel.signed(base, Math::cos).withEndPowers(0.5, 1.5).withFrequency(3);
    near("signed", wave.signedFactor().orElseThrow().applyAsDouble(1), Math.cos(1));
    holds("hints", wave.lowerPower() == 0.5 && wave.upperPower() == 1.5 && wave.frequency() == 3);

    Parameter a = Parameter.named("a").above(-1).atMost(1000);
    same("name", a.name(), "a");
    same("range", a.range(), "-1 < a <= 1000");
    holds("no default", a.defaultValue().isEmpty() && a.toString().contains(a.range()));
    near(
        "default",
        Parameter.named("b").atLeast(0).byDefault(0.1).defaultValue().orElseThrow(),
        "0.1");
  }

  private static void providers(Path plugin, Path scratch) throws IOException {
    Path services = Files.createDirectories(scratch.resolve("META-INF/services"));
    Files.writeString(services.resolve(RecurrenceSolver.class.getName()), Spy.class.getName());
    URL[] urls = {plugin.toUri().toURL(), scratch.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, Host.class.getClassLoader())) {
      Nearquad nearquad = Nearquad.load(loader);
      same("failures", nearquad.failures(), List.of());

      // The plugin's weight at a = 1 has the moments 3/2, 5/4, 9/4, 51/8.
      WeightFunction family = named(nearquad.weightFunctions(), "compat-two-rates");
      same("parameters", family.parameters().get(0).name(), "a");
      Arguments arguments = Arguments.parse(family, "a=1");
      same("family", arguments.family(), "compat-two-rates");
      same("Arguments.toString", arguments.toString(), "compat-two-rates:a=1");
      near("Arguments.get", arguments.get("a"), "1");
      refused(
          "a is out of range", InvalidInputException.class, () -> Arguments.parse(family, "a=0"));
      Kernel kernel = family.kernel(arguments);

      MomentSource source = named(nearquad.momentSources(), "compat-two-rates");
      holds("MomentSource.serves", source.serves(arguments));
      Real[] core = source.core(arguments, 3, P);
      near("MomentSource.power", source.power(kernel, core)[2], 2.25);
      near("MomentSource.modified", source.modified(kernel, core)[1], -0.25);

      Preconditioner factor = named(nearquad.preconditioners(), "compat-laguerre");
      Base base = kernel.base();
      holds("Preconditioner.serves", factor.serves(base));
      near("Preconditioner.recurrence", factor.recurrence(base, 3, P).beta(2), 4);
      near("Preconditioner.moments", factor.moments(base, 4, P)[3], 6);
      near("Preconditioner.inverseFactor", factor.inverseFactor(base, 3, P)[2][1], -2);
      near("Preconditioner.precondition", factor.precondition(base, core, false)[1][1], 1.25);
      near("Preconditioner.precondition with I", factor.precondition(base, core, true)[1][1], 2.25);

      RecurrenceSolver simple = named(nearquad.solvers(), "compat-simple");
      same("default sources", simple.sources(), Set.of(Request.Source.SAMPLES));
      holds("default rank", simple.rank() > named(nearquad.solvers(), "stieltjes").rank());
      Spy.delegate = simple;

      Weight weight = nearquad.weight("compat-two-rates");
      for (String solver : List.of("compat-simple", "compat-spy", "stieltjes", "cramer")) {
        near("the plugin by " + solver, weight.withSolver(solver).recurrence(2).beta(1), 29.0 / 36);
      }
      for (String solver : List.of("compat-spy", "cramer")) {
        PreciseRecurrence digits = weight.withSolver(solver).precise(40).recurrence(2);
        near("the plugin's digits by " + solver, digits.beta().get(1), "0.80" + "5".repeat(40));
      }
      same("sources seen", Spy.SEEN, Set.of(Request.Source.SAMPLES, Request.Source.MOMENTS));
    }
  }

  /** Checks the requests that the framework makes for two pairs of the plugin's weight. */
  public static final class Spy implements RecurrenceSolver {
    static final Set<Request.Source> SEEN = ConcurrentHashMap.newKeySet();
    static RecurrenceSolver delegate;

    @Override
    public String name() {
      return "compat-spy";
    }

    @Override
    public String description() {
      return "checks its requests";
    }

    @Override
    public Set<Request.Source> sources() {
      return Set.of(Request.Source.SAMPLES, Request.Source.MOMENTS);
    }

    @Override
    public Recurrence solve(Request request) {
      // How often the framework asks is its own affair, so these checks are counted once.
      int before = checks;
      Recurrence result = inspect(request);
      if (!SEEN.add(request.source())) {
        checks = before;
      }
      return result;
    }

    private static Recurrence inspect(Request request) {
      int n = request.size();
      holds("sizeAbove", request.sizeAbove(n).isEmpty() && request.sizeAbove(n - 1).isPresent());
      holds("Request.base", request.base() instanceof LaguerreBase && !request.addsBase());
      holds(
          "Request.preconditioner", request.preconditioner().orElseThrow().serves(request.base()));
      if (request.source() == Request.Source.SAMPLES) {
        same("the precision of samples", request.precision(), Precision.DOUBLE);
        near("Request.samples", request.samples().integrate(x -> x * x), 2.25, 1e-9);
        same("default objection", delegate.objection(request), Optional.empty());
        return delegate.solve(request);
      }
      near("Request.coreMoments", request.coreMoments()[3], 51.0 / 8);
      near("Request.modifiedMoments", request.modifiedMoments()[1], -0.25);
      Real[] zeros = request.precision().zeros(2 * n);
      return Recurrence.fromMoments(request.powerMoments(), zeros, zeros);
    }
  }

  // Hs/Hp on 0.1 S/m ground at 10 kHz and 10 m, from the closed forms for a half-space.
  private static final Complex HCP = new Complex(0.06888405863395446, 0.07623205738260989);
  private static final Complex VCP = new Complex(0.04383219472749659, 0.13420228216002086);
  private static final Complex PRP = new Complex(0.04114774057653994, 0.17088316602928389);

  // HCP at 10 kHz, 2 m apart and 1 m above TWO_LAYERS, from mpmath's quadrature.
  private static final Complex LAYERED = new Complex(5.565561300763862e-4, 2.586750799559459e-3);
  private static final double[] SIGMA = {0.02, 0.1};
  private static final double[] THICKNESS = {1.5};
  private static final Earth TWO_LAYERS = Earth.of(SIGMA, THICKNESS);

  private static void soundings() {
    Earth copy = Earth.of(TWO_LAYERS.conductivities(), TWO_LAYERS.thicknesses());
    value(
        "Earth",
        TWO_LAYERS.equals(copy),
        TWO_LAYERS.hashCode() == copy.hashCode(),
        copy.toString());
    near("depths", Earth.of(new double[] {1, 2, 3}, new double[] {1, 2}).depths()[1], 3);
    holds(
        "limits",
        Earth.MAX_LAYERS >= 1000 && Earth.MAX_CONDUCTIVITY >= 1e9 && Earth.MAX_THICKNESS >= 1e7);
    refused("counts that do not fit", InvalidInputException.class, () -> Earth.of(SIGMA, SIGMA));
    Earth ground = Earth.halfSpace(0.1);
    Complex reflection = ground.reflection(1e4, new double[] {0.1}).get(0);
    near("reflection", reflection, -0.06220709058875035, -0.16802473089062117, TIGHT);

    Coil coil = new Coil(Orientation.HCP, 10, 1e4, 0);
    List<Coil> coils =
        List.of(coil, new Coil(Orientation.VCP, 10, 1e4, 0), new Coil(Orientation.PRP, 10, 1e4, 0));
    Instrument meter = Instrument.of(coils);
    same("coils", meter.coils(), coils);
    holds(
        "tolerance",
        meter.tolerance() == Instrument.DEFAULT_TOLERANCE && meter.tolerance() <= READING);
    List<Complex> expected = List.of(HCP, VCP, PRP);
    for (int c = 0; c < 3; c++) {
      near(coils.get(c).toString(), meter.sound(ground).get(c), expected.get(c), READING);
    }
    near("withTolerance", meter.withTolerance(1e-10).sound(ground).get(0), HCP, 1e-10);
    holds(
        "names",
        Instrument.names()
            .containsAll(
                List.of(
                    "cmd-mini-explorer",
                    "cmd-explorer",
                    "dualem-21",
                    "dualem-421",
                    "em31",
                    "em34")));
    same(
        "named",
        Instrument.named("em31", 1).coils().get(0),
        new Coil(Orientation.HCP, 3.66, 9800, 1));

    double perReading = 2 * Math.PI * 1e4 * 4e-7 * Math.PI * 100 / 4;
    near("apparentConductivity", coil.apparentConductivity(perReading), 1, 1e-9);
    near("NONE", Calibration.NONE.quadraturePerReading(coil), perReading, 1e-9);
    near("F_0M", Calibration.F_0M.quadraturePerReading(coil), 1.081402029394064, 1e-6);
    near("F_1M", Calibration.F_1M.quadraturePerReading(coil), 1.093176417984811, 1e-6);

    Sounder sounder = Instrument.of(List.of(new Coil(Orientation.HCP, 2, 1e4, 1))).newSounder();
    double[] readings = new double[2];
    double[][] derivatives = new double[3][2];
    sounder.sound(SIGMA, THICKNESS, readings, derivatives);
    near("Sounder", new Complex(readings[0], readings[1]), LAYERED, READING);
    holds("Sounder.evaluations", sounder.evaluations() > 0);
    for (int p = 0; p < 3; p++) {
      double[] quadrature = new double[2];
      double step = 0;
      for (int side = 0; side < 2; side++) {
        double[] model = {SIGMA[0], SIGMA[1], THICKNESS[0]};
        step = 1e-3 * model[p];
        model[p] += (2 * side - 1) * step;
        sounder.sound(new double[] {model[0], model[1]}, new double[] {model[2]}, readings);
        quadrature[side] = readings[1];
      }
      near(
          "derivative " + p, derivatives[p][1], (quadrature[1] - quadrature[0]) / (2 * step), 1e-3);
    }
  }

  private static void dipoles(Nearquad nearquad) {
    double primary = 2 / (4 * Math.PI * 1000);
    Earth ground = Earth.halfSpace(0.1);
    Dipole.Field hz = new Dipole(Dipole.Component.HZ, 10, 0, 1e4, 2).field(ground);
    near("Hz", hz.value(), HCP.times(-primary), 1e-8);
    holds("Field.evaluations", hz.evaluations() > 0);
    Dipole.Field hrho = new Dipole(Dipole.Component.HRHO, 10, 0, 1e4, 2).field(ground);
    near("Hrho", hrho.value(), PRP.times(primary), 1e-8);
    Dipole raised = new Dipole(Dipole.Component.HZ, 2, 1, 1e4, 1);
    Rule rule = raised.weight(nearquad).gradedRule(60, 0.1);
    near(
        "Hz by a rule",
        raised.field(TWO_LAYERS, rule).value(),
        LAYERED.times(-1 / (32 * Math.PI)),
        1e-6);
  }

  private static void inversions() {
    Instrument meter = Instrument.named("dualem-421", 0.3);
    double[] observed = meter.sound(TWO_LAYERS).stream().mapToDouble(Complex::imaginary).toArray();
    Fit free =
        Inversion.of(meter, 1.0).withFreeDepths().withSmoothing(0).fit(observed).orElseThrow();
    holds("a free fit converges", free.converged() && free.misfitPercent() < 0.01);
    near("the fitted depth", free.earth().depths()[0], 1.5, 1e-3);
    near("the fitted conductivity", free.earth().conductivities()[1], 0.1, 1e-3);
    Inversion fixed =
        Inversion.of(meter, 1.5).withFixed(0, 0.02).withSmoothing(Inversion.DEFAULT_SMOOTHING);
    near(
        "below a fixed layer",
        fixed.fit(observed).orElseThrow().earth().conductivities()[1],
        0.1,
        1e-3);
    near("DEFAULT_SMOOTHING", Inversion.DEFAULT_SMOOTHING, 0.001);
    holds(
        "isUsable",
        Inversion.isUsable(1e-3) && !Inversion.isUsable(-1) && !Inversion.isUsable(Double.NaN));
    holds("no usable reading", fixed.fit(new double[6]).isEmpty());
  }

  private static <T extends Provider> T named(List<T> providers, String name) {
    for (Provider provider : providers) {
      if (provider.name().equals(name)) {
        holds(name + " has a description", !provider.description().isEmpty());
        return providers.get(providers.indexOf(provider));
      }
    }
    throw new IllegalStateException("no provider " + name);
  }

  private static BigDecimal d(String text) {
    return new BigDecimal(text);
  }

  private static Real[] reals(double... values) {
    return Arrays.stream(values).mapToObj(v -> P.of(v)).toArray(Real[]::new);
  }

  private static void value(String type, boolean equal, boolean sameHash, String text) {
    holds(type + " is a value", equal && sameHash && !text.isEmpty());
  }

  private static void near(String what, Real got, double expected) {
    near(what, got.doubleValue(), expected);
  }

  private static void near(String what, double got, double expected) {
    near(what, got, expected, TIGHT);
  }

  private static void near(String what, double got, double expected, double tolerance) {
    holds(
        what + ": " + got + " is not " + expected + " to " + tolerance,
        Math.abs(got - expected) <= tolerance * (expected == 0 ? 1 : Math.abs(expected)));
  }

  private static void near(String what, Complex got, Complex expected, double tolerance) {
    near(what, got, expected.real(), expected.imaginary(), tolerance);
  }

  private static void near(
      String what, Complex got, double real, double imaginary, double tolerance) {
    holds(
        what + ": " + got + " is not (" + real + ", " + imaginary + ") to " + tolerance,
        Math.hypot(got.real() - real, got.imaginary() - imaginary)
            <= tolerance * Math.hypot(real, imaginary));
  }

  private static void near(String what, BigDecimal got, String expected) {
    holds(
        what + ": " + got + " is not " + expected + " to " + PRECISE,
        got.subtract(d(expected)).abs().compareTo(PRECISE.multiply(d(expected).abs())) <= 0);
  }

  private static void same(String what, Object got, Object expected) {
    holds(what + ": " + got + " is not " + expected, expected.equals(got));
  }

  private static <T extends RuntimeException> T refused(
      String what, Class<T> type, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      holds(what + ": " + e + " is not a " + type.getSimpleName(), type.isInstance(e));
      return type.cast(e);
    }
    miss(what + " was not refused");
    return null;
  }

  private static void holds(String what, boolean condition) {
    if (!condition) {
      miss(what);
    }
    checks++;
  }

  private static void miss(String reason) {
    System.out.println("miss: " + reason.replace('\n', ' '));
    System.exit(1);
  }
}
