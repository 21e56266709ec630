import io.github.nearquad.Complex;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Transform;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Station;
import io.github.nearquad.spi.BesselJ;
import io.github.nearquad.survey.Models;
import io.github.nearquad.survey.Survey;
import io.github.nearquad.survey.SurveyReader;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * A program that uses what nearquad 1.2.0 added. Expected values are closed forms. The surveys in
 * ../files are those of uniform ground, of 20 + k mS/m in row k, also by a closed form.
 *
 * <p>Arguments: the jar built from ../plugin, a scratch folder, and ../files.
 */
public final class Host {
  /** Tolerances are relative. */
  private static final double DEFAULT = 1e-10;

  private static final double FIT = 1e-3;
  private static int checks;

  public static void main(String[] args) throws IOException {
    try {
      Nearquad nearquad = Nearquad.load();
      integrals(nearquad);
      transforms(nearquad.transform("cos"));
      plugin(Path.of(args[0]));
      surveys(Files.createDirectories(Path.of(args[1])), Path.of(args[2]));
    } catch (RuntimeException | LinkageError e) {
      holds("after " + checks + " checks: " + e, false);
    }
    System.out.println(checks + " checks hold");
  }

  private static void integrals(Nearquad nearquad) {
    Interval unit = Interval.of(0, 1);
    Interval ray = Interval.parse("0,inf");
    near("plain", nearquad.integrate(Math::sqrt, 0, 1).value(), 2.0 / 3, DEFAULT);
    near(
        "reversed",
        nearquad.integrate(x -> Math.exp(-x), Double.POSITIVE_INFINITY, 0).value(),
        -1,
        DEFAULT);
    Integral<Double> formula =
        nearquad.integrate(Formula.parse("abs(t-1/3)"), unit, Tolerance.of(1e-12));
    near("a formula", formula.value(), 5.0 / 18, 1e-12);
    holds("a proof", formula.proved() && formula.caveat().isEmpty());
    Integral<Double> code =
        nearquad.integrate(x -> Math.abs(x - 0.25), Interval.of(0, 0.25, 1), Tolerance.DEFAULT);
    near("a break point", code.value(), 5.0 / 16, DEFAULT);
    holds("no proof for code", code.converged() && !code.proved() && code.caveat().isPresent());
    holds(
        "a formula diverges",
        nearquad.integrate(Formula.parse("1/x"), 0, 1).status() == Integral.Status.DIVERGENT);
    holds(
        "code diverges",
        nearquad.integrate(x -> 1 / x, 0, 1).status() == Integral.Status.DIVERGENT);
    near(
        "a pole",
        nearquad.principalValue(x -> 1 / (x - 0.25), unit, 0.25, Tolerance.DEFAULT).value(),
        Math.log(3),
        DEFAULT);
    near(
        "a pole as text",
        nearquad.principalValue(Formula.parse("1/(x-1/3)"), unit, "1/3", Tolerance.DEFAULT).value(),
        Math.log(2),
        DEFAULT);
    near("complex", nearquad.integrateComplex(x -> new Complex(1, x), 0, 2).value(), 2, 2);
    near(
        "complex on",
        nearquad.integrateComplex(x -> new Complex(x, 1), unit, Tolerance.DEFAULT).value(),
        0.5,
        1);
    near("arrays", nearquad.integrateArrays(Host::decay, 0, 1).value(), 1 - 1 / Math.E, DEFAULT);
    near(
        "arrays on",
        nearquad.integrateArrays(Host::decay, ray, Tolerance.DEFAULT).value(),
        1,
        DEFAULT);
    near(
        "complex arrays",
        nearquad.integrateComplexArrays(Host::parts, ray, Tolerance.DEFAULT).value(),
        1,
        2);
    near(
        "weighted complex arrays",
        nearquad
            .weight("laguerre")
            .integrateComplexArrays(Host::parts, Tolerance.DEFAULT, 1)
            .value(),
        0.5,
        1);

    Thread.currentThread().interrupt();
    try {
      nearquad.weight("fermi-dirac").rule(5000);
      holds("an interrupt did not end the call", false);
    } catch (CancellationException expected) {
      holds("the interrupt's flag", Thread.interrupted());
    }
  }

  private static void transforms(Transform cos) {
    near("ofComplexArrays", cos.ofComplexArrays(Host::parts, 1).complexValue(0), 0.5, 1);
    double[] x = IntStream.rangeClosed(0, 20).mapToDouble(k -> k / 20.0).toArray();
    Spectrum ramp = cos.ofCompleteTable(x, Formula.ofRows("x+2*y", x, x), 2);
    holds("a complete table", ramp.converged());
    near("a complete table", ramp.value(0), 3 * (2 * Math.sin(2) + Math.cos(2) - 1) / 4, 1e-4);
    Spectrum partly = cos.of(Formula.parse("1/(1+x)"), 0, 1);
    holds("one radius diverges", !partly.converged(0) && partly.converged(1));
    near("BesselJ", BesselJ.of(0.5).applyAsDouble(2), Math.sin(2) / Math.sqrt(Math.PI), 1e-13);
  }

  private static void plugin(Path jar) throws IOException {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, Host.class.getClassLoader())) {
      Nearquad nearquad = Nearquad.load(loader);
      holds("failures: " + nearquad.failures(), nearquad.failures().isEmpty());
      near(
          "a wave's text",
          nearquad.transform("compat-jay").of(Formula.parse("sin(x)/x"), 2).value(0),
          Math.PI / 6,
          DEFAULT);
      near(
          "a kernel's text",
          nearquad.weight("compat-sine").integrate(Formula.parse("sin(x)/x^2")).value(),
          Math.PI / 2,
          DEFAULT);
      near(
          "a solver",
          nearquad.weight("laguerre:alpha=2").withSolver("compat-patient").rule(1).node(0),
          3,
          1e-12);
    }
  }

  private static void surveys(Path scratch, Path files) throws IOException {
    holds("sourceOf", !Instrument.sourceOf("dualem-421").isEmpty());
    SurveyReader reader = new SurveyReader();
    Survey renamed =
        new SurveyReader()
            .columns("East=x,North=y", "Near=HCP1f9000h0[S/m]")
            .read(files.resolve("maker.csv"));
    near("columns", top(renamed.fit(Inversion.of(renamed.instrument())), 3), 0.023, FIT);
    near("points", top(reader.readModels(files.resolve("points.csv")), 3), 0.023, FIT);
    near(
        "stored models", top(reader.readModels(files.resolve("written-models.csv")), 2), 0.04, FIT);
    holds(
        "two meters",
        reader
                .merge(files.resolve("written-clean.csv"), files.resolve("second.csv"))
                .instrument()
                .coils()
                .size()
            == 4);

    Survey survey = reader.read(files.resolve("written-clean.csv"));
    Inversion inversion = Inversion.of(survey.instrument(), 2);
    holds(
        "choosesLateral",
        !inversion.choosesLateral() && inversion.withAutomaticLateral().choosesLateral());
    Models models = survey.fit(inversion);
    near("a cleaned row", top(models, 5), 0.025, FIT);
    survey.drawMap(scratch.resolve("readings.png"), 0.01, 0.05);
    models.drawMap(scratch.resolve("map.png"), 0.01, 0.05);
    models.drawSection(scratch.resolve("section.png"), 0.01, 0.05, 4);
    for (String name : new String[] {"readings.png", "map.png", "section.png"}) {
      holds(name, Files.size(scratch.resolve(name)) > 0);
    }

    // With the ground held, readings that are 4 % too high are 0.04 / (1.04 × 0.02) errors off.
    double[] high =
        survey.instrument().sound(Earth.of(new double[] {0.1, 0.1}, new double[] {50})).stream()
            .mapToDouble(reading -> 1.04 * reading.imaginary())
            .toArray();
    double[] shares = {0.02, 0.02, 0.02};
    near(
        "relative errors",
        Inversion.of(survey.instrument(), 500)
            .withFixed(0, 0.1)
            .fitStation(Station.of(high).withRelativeErrors(shares, shares))
            .orElseThrow()
            .chi2()
            .orElseThrow(),
        Math.pow(2 / 1.04, 2),
        0.05);
  }

  private static double top(Models models, int row) {
    return models.earths().get(row).orElseThrow().conductivities()[0];
  }

  private static double[] decay(double[] x) {
    return Arrays.stream(x).map(t -> Math.exp(-t)).toArray();
  }

  /** Returns (1 + 2i) e^(-x). */
  private static double[][] parts(double[] x) {
    return new double[][] {decay(x), Arrays.stream(decay(x)).map(t -> 2 * t).toArray()};
  }

  private static void near(String what, Complex got, double real, double imaginary) {
    holds(
        what + ": " + got + " is not (" + real + ", " + imaginary + ")",
        Math.hypot(got.real() - real, got.imaginary() - imaginary)
            <= DEFAULT * Math.hypot(real, imaginary));
  }

  private static void near(String what, double got, double expected, double tolerance) {
    holds(
        what + ": " + got + " is not " + expected + " to " + tolerance,
        Math.abs(got - expected) <= tolerance * Math.abs(expected));
  }

  private static void holds(String what, boolean condition) {
    if (!condition) {
      System.out.println("miss: " + what.replace('\n', ' '));
      System.exit(1);
    }
    checks++;
  }
}
