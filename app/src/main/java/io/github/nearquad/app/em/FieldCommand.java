package io.github.nearquad.app.em;

import com.google.common.collect.ImmutableMap;
import io.github.nearquad.Complex;
import io.github.nearquad.Weight;
import io.github.nearquad.app.PluginOptions;
import io.github.nearquad.app.SolverOptions;
import io.github.nearquad.app.Subcommand;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.OutputOptions;
import io.github.nearquad.earth.Dipole;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Format;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "field",
    description = "Print the secondary field of a vertical magnetic dipole, in A/m.",
    footer = {
      "  nearquad em field --component Hz --offset 8 --height 0.4 --frequency 10000 \\",
      "      --conductivity 50,4.9,18.2 --thickness 2.5,0.5"
    })
final class FieldCommand extends Subcommand {
  @Option(
      names = "--component",
      required = true,
      paramLabel = "Hz|Hrho",
      description = "Vertical or radial.")
  private Dipole.Component component;

  @Option(
      names = "--offset",
      required = true,
      paramLabel = "R",
      description = "From the dipole, in m.")
  private double offset;

  @Option(
      names = "--height",
      required = true,
      paramLabel = "H",
      description = "Above the ground, in m.")
  private double height;

  @Option(names = "--frequency", required = true, paramLabel = "F", description = "In Hz.")
  private double frequency;

  @Option(
      names = "--conductivity",
      required = true,
      split = ",",
      hideParamSyntax = true,
      paramLabel = "LIST",
      description = "Of each layer from the top, in mS/m.")
  private double[] conductivities;

  @Option(
      names = "--thickness",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "LIST",
      description = "Of each layer but the last, in m.")
  private double[] thicknesses = {};

  @Option(
      names = "--susceptibility",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "LIST",
      description = "Of each layer, in SI. Default: 0.")
  private double[] susceptibilities = {};

  @Option(names = "--moment", paramLabel = "M", description = "In A m^2. Default: 1.")
  private double moment = 1;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "Use the paper's N-point rule, which converges slowly.")
  private @Nullable Integer n;

  @Mixin private SolverOptions solver;
  @Mixin private PluginOptions plugins;
  @Mixin private OutputOptions output;

  @Override
  protected int run() throws IOException {
    require(
        n != null || !solver.isGiven(), "--solver and --plain apply to the paper's rule; add -n N");
    for (double conductivity : conductivities) {
      require(
          conductivity >= 0,
          "the conductivity " + conductivity + " mS/m must be a number from 0 up");
    }
    Earth earth =
        Earth.of(Arrays.stream(conductivities).map(milli -> milli / 1000).toArray(), thicknesses);
    earth = susceptibilities.length == 0 ? earth : earth.withSusceptibilities(susceptibilities);
    Dipole dipole = new Dipole(component, offset, height, frequency, moment);
    try (Destination out = output.open(terminal(), Format.TABLE)) {
      Dipole.Field field = n == null ? dipole.field(earth) : byPapersRule(dipole, earth, n);
      out.values(
          ImmutableMap.of(
              "real", Cell.of(field.value().real()),
              "imaginary", Cell.of(field.value().imaginary()),
              "evaluations", Cell.of(field.evaluations())));
    }
    return DONE;
  }

  private Dipole.Field byPapersRule(Dipole dipole, Earth earth, int size) throws IOException {
    Weight weight = solver.apply(dipole.weight(plugins.load(terminal())));
    Dipole.Field field = dipole.field(earth, weight.kernelRule(size));
    solver.warnIfWrong(weight, size, terminal());
    Complex exact = dipole.field(earth).value();
    double error = field.value().minus(exact).abs() / exact.abs();
    if (error > 1e-8) {
      terminal()
          .warn(
              "this rule is off by %.1e relative; without -n the field is right to 1e-8"
                  .formatted(error));
    }
    return field;
  }
}
