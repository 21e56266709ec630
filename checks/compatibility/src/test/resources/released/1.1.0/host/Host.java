import io.github.nearquad.Base;
import io.github.nearquad.Complex;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Rule;
import io.github.nearquad.Samples;
import io.github.nearquad.Scheme;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Transform;
import io.github.nearquad.Weight;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Orientation;
import io.github.nearquad.earth.Station;
import io.github.nearquad.earth.StationFit;
import io.github.nearquad.survey.Correction;
import io.github.nearquad.survey.Models;
import io.github.nearquad.survey.Survey;
import io.github.nearquad.survey.SurveyReader;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A program that uses what nearquad 1.1.0 added. Expected values are closed forms, the models that
 * readings were made from, or the cells of a stored file.
 *
 * <p>Arguments: the jar built from ../plugin, a scratch folder, and ../files.
 */
public final class Host {
  /** Tolerances are relative, or absolute where the expected value is 0. */
  private static final double RULE = 1e-12;

  private static final double DEFAULT = 1e-10;
  private static int checks;

  public static void main(String[] args) throws IOException {
    try {
      Nearquad nearquad = Nearquad.load();
      weights(nearquad);
      transforms(nearquad);
      plugin(Path.of(args[0]));
      stations();
      surveys(Files.createDirectories(Path.of(args[1])), Path.of(args[2]));
    } catch (RuntimeException | LinkageError e) {
      holds("after " + checks + " checks: " + e, false);
    }
    System.out.println(checks + " checks hold");
  }

  private static void weights(Nearquad nearquad) {
    Weight formula = nearquad.weight(Formula.parse("-log(x)/sqrt(x)"), Interval.of(0, 1));
    near("a formula", formula.rule(4).integrate(x -> x * x), 0.16, RULE);
    Weight lambda = nearquad.weight(x -> Math.exp(-Math.abs(x)), Interval.parse("-inf,0,inf"));
    near("a lambda", lambda.recurrence(2).beta(1), 2, RULE);
    Weight half = nearquad.weight("normal").on(Interval.parse("0,inf")).normalized();
    near("a cut weight", half.rule(1).node(0), Math.sqrt(2 / Math.PI), RULE);
    Weight data = nearquad.weight(Samples.of(new double[] {1, 2, 4}, new double[] {1, 2, 1}));
    near("samples", data.rule(1).node(0), 2.25, RULE);
    near("streamed samples", nearquad.weight(sink -> sink.accept(5, 2)).rule(1).weight(0), 2, RULE);
    Weight moments = nearquad.weightOfMoments(List.of("1", "1/2", "1/3", "1/4"));
    near("moments", moments.rule(2).node(1), 0.5 + Math.sqrt(3) / 6, RULE);
    holds("largestSize", moments.largestSize().orElseThrow() == 2);
    near(
        "a map",
        nearquad.weight("jacobi", Map.of("alpha", 1, "beta", 1)).rule(1).weight(0),
        4.0 / 3,
        RULE);
    near("poisson", nearquad.weight("poisson:mean=3").integrate(x -> x * x).value(), 12, DEFAULT);

    Weight legendre = nearquad.weight("jacobi");
    Rule kronrod = legendre.rule(2, Scheme.kronrod());
    holds("Kronrod's size", kronrod.size() == 5);
    near("Kronrod's node", kronrod.node(4), Math.sqrt(6.0 / 7), RULE);
    near("Kronrod's weight", kronrod.weight(2), 28.0 / 45, RULE);
    near(
        "values at the nodes",
        kronrod.integrate(Arrays.stream(kronrod.nodes()).map(x -> x * x).toArray()),
        2.0 / 3,
        RULE);
    near("orthonormal", legendre.recurrence(3).orthonormal(0.5)[1], Math.sqrt(1.5) / 2, RULE);

    Weight laguerre = nearquad.weight("laguerre");
    Integral<Double> kinked = laguerre.integrate(x -> Math.abs(x - 1), Tolerance.DEFAULT, 1);
    holds("a break point", kinked.converged());
    near("a break point", kinked.value(), 2 / Math.E, DEFAULT);
    near(
        "a step",
        laguerre.integrate(Formula.parse("(1+sign(x-2))/2")).value(),
        Math.exp(-2),
        DEFAULT);
    near(
        "arrays",
        laguerre
            .integrateArrays(x -> Arrays.stream(x).map(Math::cos).toArray(), Tolerance.DEFAULT)
            .value(),
        0.5,
        DEFAULT);
    holds("Base.on", Base.on(2, 3).upper() == 3);
    try {
      nearquad.weight(Formula.parse("x"), Interval.of(-1, 1)).rule(2);
      holds("a negative weight was not refused", false);
    } catch (InvalidInputException expected) {
      checks++;
    }
  }

  private static void transforms(Nearquad nearquad) {
    Transform hankel = nearquad.transform("bessel:nu=0,alpha=1");
    double expected = Math.pow(2, -1.5); // of e^(-x) at r = 1
    Spectrum once = hankel.of(x -> Math.exp(-x), 0, 1);
    holds(
        "a spectrum",
        once.size() == 2 && once.converged() && once.converged(1) && once.errorEstimate(1) >= 0);
    near("Hankel at 0", once.value(0), 1, DEFAULT);
    near("Hankel", once.values()[1], expected, DEFAULT);
    near(
        "to",
        hankel.to(Tolerance.of(1e-6)).of(Formula.parse("exp(-x)"), 1).value(0),
        expected,
        1e-6);
    near(
        "ofComplex",
        hankel.ofComplex(x -> new Complex(0, Math.exp(-x)), 1).complexValue(0).imaginary(),
        expected,
        DEFAULT);
    near("ofArrays", hankel.ofArrays(Host::decay, 1).value(0), expected, DEFAULT);
    double[] x =
        IntStream.rangeClosed(0, 400).mapToDouble(k -> 1e-5 * Math.pow(5e6, k / 400.0)).toArray();
    near("ofTable", hankel.ofTable(x, decay(x), Transform.Ends.ZERO, 1).value(0), expected, 1e-4);
    Transform.Plan plan = hankel.plan(1, 2);
    double[] values = decay(plan.nodes());
    near("a plan", plan.apply(values).value(0), expected, DEFAULT);
    near("a complex plan", plan.apply(values, values).imaginaryParts()[0], expected, DEFAULT);
    near("cos", nearquad.transform("cos:c=1").of(t -> 1, 2).value(0), 0.2, DEFAULT);
    near("sin", nearquad.transform("sin:alpha=-1").of(t -> 1, 2).value(0), Math.PI / 2, DEFAULT);
    near(
        "spherical",
        nearquad.transform("spherical-bessel:l=0,alpha=2").of(t -> Math.exp(-t), 1).value(0),
        0.5,
        DEFAULT);
  }

  private static void plugin(Path jar) throws IOException {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, Host.class.getClassLoader())) {
      Nearquad nearquad = Nearquad.load(loader);
      holds("failures: " + nearquad.failures(), nearquad.failures().isEmpty());
      holds("waves", nearquad.waves().stream().anyMatch(wave -> wave.name().equals("compat-sinc")));
      near(
          "a wave",
          nearquad.transform("compat-sinc:a=4,c=1").of(x -> 1, 1).value(0),
          Math.PI,
          DEFAULT);
      near("a density", nearquad.weight("compat-ramp").rule(1).node(0), 2.0 / 3, RULE);
      Weight flat = nearquad.weight("compat-flat");
      near("a closed form", flat.rule(2).weight(0), 2, RULE);
      near(
          "a factor as text",
          flat.on(Interval.of(0, 1)).precise(30).recurrence(1).beta().get(0).doubleValue(),
          2,
          RULE);
      near(
          "undamped",
          nearquad.weight("compat-cosine").integrate(x -> Math.exp(-x)).value(),
          0.2,
          DEFAULT);
    }
  }

  private static void stations() {
    Earth earth = Earth.of(new double[] {0.02, 0.1}, new double[] {1.5});
    List<Complex> three =
        Instrument.of(
                List.of(Orientation.HCP, Orientation.VCP, Orientation.VCX).stream()
                    .map(orientation -> new Coil(orientation, 4, 1e4, 1))
                    .toList())
            .sound(earth);
    near(
        "VCX",
        three.get(2).imaginary(),
        (three.get(0).imaginary() - three.get(1).imaginary()) / 2,
        1e-5);

    Instrument meter = Instrument.named("dualem-421", 0.3);
    List<Complex> readings = meter.sound(earth.withSusceptibilities(0.002, 0.002), 0.5);
    double[] quadratures = readings.stream().mapToDouble(Complex::imaginary).toArray();
    double[] errors = Arrays.stream(quadratures).map(q -> q / 50).toArray();
    Station station =
        Station.of(quadratures)
            .atHeight(0.5)
            .withErrors(errors, errors)
            .withInPhase(readings.stream().mapToDouble(Complex::real).toArray());
    Inversion inversion = Inversion.of(meter, 1.5).withSmoothing(0).withSusceptibility();
    StationFit one = inversion.withUncertainty().fitStation(station).orElseThrow();
    near("a station", one.fit().earth().conductivities()[1], 0.1, 1e-3);
    near("its susceptibility", one.fit().earth().susceptibilities()[0], 0.002, 1e-3);
    near("chi2", one.chi2().orElseThrow(), 0, 1e-3);
    holds(
        "uncertainty",
        one.uncertainty().orElseThrow().factors().get(0) > 1
            && one.uncertainty().orElseThrow().doi() >= 0);
    FieldFit field =
        inversion
            .withLateral(0.01)
            .withSharpEdges()
            .fitAll(List.of(station.at(0, 0), station.at(1, 0), station));
    holds(
        "a field",
        field.failures().isEmpty()
            && field.alone() == 1
            && field.repeated() == 0
            && field.lateral() == 0.01);
    near(
        "tied stations",
        field.fits().get(1).orElseThrow().fit().earth().conductivities()[0],
        0.02,
        1e-3);
  }

  private static void surveys(Path scratch, Path files) throws IOException {
    // hi.dat and lo.dat are 0.9 × the readings over ground.csv, with 2 % of noise, plus 1 mS/m.
    SurveyReader reader = new SurveyReader().instrument("cmd-explorer").height(1).noise(0.02, 0);
    Survey survey = reader.merge(files.resolve("hi.dat"), files.resolve("lo.dat"));
    holds("merge", survey.stations().size() == 12 && survey.instrument().coils().size() == 6);
    List<Correction> corrections =
        survey.calibrate(
            reader.readModels(files.resolve("ground.csv")), new ArrayList<String>()::add);
    near("a correction", corrections.get(0).slope(), 1 / 0.9, 0.1);
    Survey corrected = survey.corrected(corrections);
    Models models = corrected.fit(Inversion.of(corrected.instrument(), 1.5).withLateral(1e-4));
    near("a fitted layer", models.earths().get(0).orElseThrow().conductivities()[1], 0.04, 0.15);
    holds(
        "an automatic tie",
        corrected
            .fit(Inversion.of(corrected.instrument(), 1.5).withAutomaticLateral())
            .fit()
            .orElseThrow()
            .fits()
            .stream()
            .allMatch(fit -> fit.isPresent()));

    models.write(scratch.resolve("models.csv"));
    near(
        "models read back",
        reader
            .readModels(scratch.resolve("models.csv"))
            .earths()
            .get(5)
            .orElseThrow()
            .conductivities()[0],
        models.earths().get(5).orElseThrow().conductivities()[0],
        1e-7);
    corrected.write(scratch.resolve("survey.csv"));
    near(
        "a survey read back",
        new SurveyReader().read(scratch.resolve("survey.csv")).stations().get(5).quadratures()[0],
        corrected.stations().get(5).quadratures()[0],
        1e-7);
    models.drawMap(scratch.resolve("map.png"));
    holds("a map", Files.size(scratch.resolve("map.png")) > 0);

    Earth stored =
        reader.readModels(files.resolve("written-magnetic.csv")).earths().get(0).orElseThrow();
    near("a stored layer", stored.conductivities()[0], 0.02073633148496, RULE);
    near("a stored susceptibility", stored.susceptibilities()[1], 0.002002129462811407, RULE);
  }

  private static double[] decay(double[] x) {
    return Arrays.stream(x).map(t -> Math.exp(-t)).toArray();
  }

  private static void near(String what, double got, double expected, double tolerance) {
    holds(
        what + ": " + got + " is not " + expected + " to " + tolerance,
        Math.abs(got - expected) <= tolerance * (expected == 0 ? 1 : Math.abs(expected)));
  }

  private static void holds(String what, boolean condition) {
    if (!condition) {
      System.out.println("miss: " + what.replace('\n', ' '));
      System.exit(1);
    }
    checks++;
  }
}
