package io.github.nearquad.earth.internal.inversion;

import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.internal.forward.ForwardModel;
import io.github.nearquad.earth.internal.forward.Ground;
import io.github.nearquad.earth.internal.forward.Sounding;
import io.github.nearquad.numerics.math.Interrupts;
import java.util.Arrays;

/**
 * A model under trial, and its readings, in buffers for one thread. Its unknowns are logarithms
 * over a starting model: those of the free conductivities, then of the thicknesses if they are
 * free. Last may come asinh(1000 χ), for a susceptibility χ of all layers.
 */
final class Trial {
  /** An unknown stays within this of its start, a factor of 22,000. */
  static final double BOUND = 10;

  private static final double SUSCEPTIBILITY_UNIT = 1e-3;

  /** What an unknown stands for. */
  enum Kind {
    CONDUCTIVITY,
    THICKNESS,
    SUSCEPTIBILITY
  }

  final Settings settings;
  final ForwardModel model;
  private final Sounding sounding;
  private final Ground ground;

  /** Each unknown's first row in the derivatives. */
  private final int[] unknowns;

  /** The derivative of each unknown's value by the unknown. */
  private final double[] scales;

  private final double[] conductivities;
  private final Interfaces interfaces;
  private final double[] susceptibilities;
  private final double[] readings;
  private final double[][] derivatives;

  Trial(ForwardModel model, Settings settings) {
    this.model = model;
    this.settings = settings;
    sounding = new Sounding(model);
    interfaces = new Interfaces(settings);
    int layers = interfaces.thicknesses.length + 1;
    conductivities = new double[layers];
    susceptibilities = new double[layers];
    ground = new Ground().set(conductivities, interfaces.thicknesses, susceptibilities);
    boolean magnetic = settings.has(Settings.Choice.SUSCEPTIBILITY);
    readings = new double[2 * model.coilCount()];
    derivatives = new double[(magnetic ? 3 : 2) * layers - 1][readings.length];
    unknowns = settings.unknowns();
    scales = new double[unknowns.length];
  }

  int unknowns() {
    return unknowns.length;
  }

  Kind kind(int unknown) {
    int layers = conductivities.length;
    return unknowns[unknown] < layers
        ? Kind.CONDUCTIVITY
        : unknowns[unknown] < 2 * layers - 1 ? Kind.THICKNESS : Kind.SUSCEPTIBILITY;
  }

  /** Returns the layer of a conductivity or a thickness. */
  int layer(int unknown) {
    return unknowns[unknown] % conductivities.length;
  }

  /** Returns whether an unknown and the one before it are conductivities of layers that touch. */
  boolean touchesTheOneAbove(int unknown) {
    return unknown > 0
        && kind(unknown) == Kind.CONDUCTIVITY
        && unknowns[unknown] == unknowns[unknown - 1] + 1;
  }

  /** Sets the model, and computes its readings and their derivatives. */
  void sound(double[] x, Readings station) {
    Interrupts.check();
    for (int i = 0; i < x.length; i++) {
      scales[i] = scale(i, x[i], station);
      if (kind(i) == Kind.SUSCEPTIBILITY) {
        Arrays.fill(susceptibilities, Math.max(-0.9, scales[i] * Math.tanh(x[i])));
      } else if (kind(i) == Kind.CONDUCTIVITY) {
        conductivities[layer(i)] = scales[i];
      } else {
        interfaces.stretch(layer(i), scales[i]);
      }
    }
    settings
        .fixed()
        .forEach(
            (layer, held) ->
                conductivities[layer] = station.known.conductivities().getOrDefault(layer, held));
    interfaces.place(station.known);
    sounding.moveTo(station.height);
    sounding.sound(ground, readings, derivatives);
  }

  /** Returns the derivative of an unknown's value, which for a logarithm is the value itself. */
  private double scale(int unknown, double x, Readings station) {
    return switch (kind(unknown)) {
      case CONDUCTIVITY -> station.uniform * Math.exp(x);
      case THICKNESS -> Math.exp(x);
      // The quadrature alone says next to nothing of it.
      case SUSCEPTIBILITY -> station.haveInPhase() ? SUSCEPTIBILITY_UNIT * Math.cosh(x) : 0;
    };
  }

  double reading(int place) {
    return readings[place];
  }

  /** Returns the derivative of a reading by an unknown. */
  double slope(int place, int unknown) {
    if (kind(unknown) == Kind.THICKNESS) {
      return interfaces.slope(layer(unknown), derivatives, conductivities.length, place);
    }
    int first = unknowns[unknown];
    double slope = derivatives[first][place];
    if (kind(unknown) == Kind.SUSCEPTIBILITY) {
      for (int p = first + 1; p < derivatives.length; p++) {
        slope += derivatives[p][place];
      }
    }
    return slope * scales[unknown];
  }

  Earth earth() {
    return Earth.of(conductivities, interfaces.thicknesses).withSusceptibilities(susceptibilities);
  }
}
