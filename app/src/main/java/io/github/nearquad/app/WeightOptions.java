package io.github.nearquad.app;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.primitives.Booleans;
import io.github.nearquad.Family;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Weight;
import io.github.nearquad.app.output.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which weight a command works on. */
final class WeightOptions {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "WEIGHT",
      description = "name[:key=value,...], see 'nearquad list'; or with --on, a formula in x.")
  private @Nullable String spec;

  @Option(
      names = "--on",
      paramLabel = "A,B",
      description =
          "The interval, also as [A, B], with any break points between its ends; inf and -inf are ends too.")
  private @Nullable String on;

  @Option(
      names = "--times",
      paramLabel = "FORMULA",
      description = "Multiply the weight by a positive function of x.")
  private @Nullable String times;

  @Option(names = "--normalize", description = "Scale the weight to mass 1.")
  private boolean normalize;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "In the place of WEIGHT: samples, one a row.")
  private @Nullable Path data;

  @Option(
      names = "--moments",
      paramLabel = "FILE",
      description = "In the place of WEIGHT: power moments, one a row.")
  private @Nullable Path moments;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The column of the samples, the moments or the table.")
  private @Nullable String column;

  @Option(
      names = "--weights",
      paramLabel = "NAME",
      description = "The column of the samples' masses. Default: 1 each.")
  private @Nullable String weights;

  @Mixin private EncodingOption encoding;
  @Mixin private PluginOptions plugins;

  Nearquad load(Terminal terminal) throws IOException {
    return plugins.load(terminal);
  }

  /** Returns the file that stands in the place of WEIGHT. */
  Optional<Path> file() {
    return Optional.ofNullable(data != null ? data : moments);
  }

  /** Returns whether the first argument is a formula with its interval, and no weight's name. */
  boolean isFormulaOnInterval(Nearquad nearquad) {
    return spec != null && on != null && file().isEmpty() && !isName(spec, nearquad);
  }

  Interval interval() {
    return Interval.parse(requireNonNull(on));
  }

  /** Returns whether any option but the interval was given. */
  boolean isChanged() {
    return times != null || normalize || column != null || weights != null;
  }

  /** Makes the weight 1, after the first argument has been taken for the integrand. */
  void takeOne() {
    spec = "1";
  }

  /**
   * Where a file is the weight, or there is none, the first argument is the command's own; this
   * takes it away.
   */
  @Nullable String takeArgument() {
    String argument = spec;
    spec = null;
    return argument;
  }

  Weight weight(Nearquad nearquad, Terminal terminal) throws IOException {
    Subcommand.require(
        Booleans.countTrue(spec != null, data != null, moments != null) == 1,
        "give one weight: WEIGHT, --data FILE or --moments FILE");
    Subcommand.require(column == null || spec == null, "--column needs --data or --moments");
    Subcommand.require(weights == null || data != null, "--weights needs --data");
    Interval interval = on == null ? null : Interval.parse(on);
    Weight weight;
    if (spec != null && interval != null && !isName(spec, nearquad)) {
      weight = nearquad.weight(terminal.formula(spec), interval);
    } else {
      weight = spec != null ? named(spec, nearquad) : fromFile(nearquad, terminal);
      weight = interval == null ? weight : weight.on(interval);
    }
    return changed(weight, terminal);
  }

  private Weight changed(Weight weight, Terminal terminal) {
    Weight product = times == null ? weight : weight.times(terminal.formula(times));
    return normalize ? product.normalized() : product;
  }

  /**
   * Returns what makes the family of a formula against this weight, or against none. A formula as
   * the weight may hold parameters too, and is then a factor of the integrand.
   */
  Supplier<Family> family(
      Nearquad nearquad,
      String formula,
      Set<String> names,
      UnaryOperator<Weight> solver,
      Terminal terminal)
      throws IOException {
    boolean isNamed = spec != null && file().isEmpty() && (on == null || isName(spec, nearquad));
    boolean isFactor =
        !isNamed
            && file().isEmpty()
            && !isChanged()
            && (spec == null
                || Splitter.onPattern("[^\\p{L}\\d_]")
                    .splitToStream(spec + " " + on)
                    .anyMatch(names::contains));
    if (!isNamed && !isFactor) {
      Weight common = solver.apply(weight(nearquad, terminal));
      return () -> nearquad.family(formula).against(common);
    }
    Subcommand.require(column == null && weights == null, "--column and --weights need --data");
    String text = isFactor && spec != null ? "(" + spec + ")*(" + formula + ")" : formula;
    return () -> {
      Family family = on == null ? nearquad.family(text) : nearquad.family(text).on(on);
      return isFactor
          ? family
          : family.against(requireNonNull(spec), weight -> solver.apply(changed(weight, terminal)));
    };
  }

  /**
   * Returns the rows of a table of f, for which only the interval and the column are taken from
   * here.
   */
  TableFile.Rows table(Path path, @Nullable String xColumn, Terminal terminal) throws IOException {
    Subcommand.require(
        file().isEmpty() && times == null && !normalize && weights == null,
        "--table takes no weight; give a FORMULA such as 'y*exp(-x)' to multiply its rows");
    return new TableFile(xColumn, column, true).read(path, encoding, spec, terminal);
  }

  boolean hasInterval() {
    return on != null;
  }

  private static boolean isName(String spec, Nearquad nearquad) {
    return spec.contains(":")
        || spec.strip().matches("(?i)[a-z]{3,}(-[a-z]{3,})*")
        || nearquad.weightFunctions().stream()
            .anyMatch(family -> family.name().equalsIgnoreCase(spec.strip()));
  }

  private static Weight named(String spec, Nearquad nearquad) {
    Subcommand.require(!spec.startsWith("--"), "unknown option '" + spec + "'");
    Subcommand.require(
        isName(spec, nearquad) || !spec.matches(".*[(^*/+].*|[-\\d.x]+"),
        "a formula as the weight needs its interval; add --on A,B");
    return nearquad.weight(spec);
  }

  private Weight fromFile(Nearquad nearquad, Terminal terminal) throws IOException {
    if (data != null) {
      return nearquad.weight(DataFiles.samples(encoding.file(data, terminal), column, weights));
    }
    Weight weight =
        nearquad.weightOfMoments(
            DataFiles.moments(encoding.file(requireNonNull(moments), terminal), column));
    terminal.say("to 1e-12, these moments support n up to " + weight.largestSize().orElseThrow());
    return weight;
  }
}
