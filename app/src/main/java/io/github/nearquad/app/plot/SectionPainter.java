package io.github.nearquad.app.plot;

import com.google.common.primitives.Doubles;
import io.github.nearquad.earth.Fit;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Paints a {@link Section} with Java2D, since no chart type has cells of uneven size. */
final class SectionPainter {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 600;
  private static final int LEFT = 75;
  private static final int RIGHT = 960;
  private static final int BAR_LEFT = 985;
  private static final int BAR_RIGHT = 1005;

  /** Nine even stops of viridis, the perceptually uniform scale of Smith and van der Walt (CC0). */
  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private final List<Section.Station> stations;
  private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
  private final Graphics2D graphics = image.createGraphics();
  private final Axis distance;
  private final Axis depth;
  private final Axis misfit;

  /** The colour bar, in log₁₀ of mS/m. */
  private final Axis colour;

  SectionPainter(List<Section.Station> stations) {
    this.stations = stations;
    List<Fit> fits = stations.stream().flatMap(station -> station.fit().stream()).toList();
    double first = stations.get(0).distance();
    double last = stations.get(stations.size() - 1).distance();
    double margin = last > first ? (last - first) / (stations.size() - 1) / 2 : 0.5;
    distance = new Axis(first - margin, last + margin, LEFT, RIGHT);
    double[] bottoms =
        sorted(
            fits,
            fit ->
                Arrays.stream(fit.earth().depths())
                    .skip(Math.max(0, fit.earth().depths().length - 1)));
    depth = new Axis(0, 1.4 * quantile(bottoms, 0.95), 20, 380);
    double[] misfits = sorted(fits, fit -> DoubleStream.of(fit.misfitPercent()));
    misfit = new Axis(0, Math.max(0.1, 1.1 * quantile(misfits, 1)), 540, 410);
    // A few wild cells should not take the colours from all the others.
    double[] logs =
        sorted(
            fits, fit -> Arrays.stream(fit.earth().conductivities()).map(SectionPainter::logMilli));
    colour =
        new Axis(
            quantile(logs, 0.01) - 0.03, quantile(logs, 0.99) + 0.03, depth.to(), depth.from());
  }

  BufferedImage paint(String distanceLabel) {
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, WIDTH, HEIGHT);
    for (int i = 0; i < stations.size(); i++) {
      int left = i == 0 ? LEFT : boundary(i);
      int right = i + 1 == stations.size() ? RIGHT : boundary(i + 1);
      stations.get(i).fit().ifPresent(fit -> column(fit, left, right - left));
    }
    colourBar();
    frame(depth, 7, "depth (m)");
    frame(misfit, 4, "misfit (%)");
    for (BigDecimal tick : distance.ticks(10)) {
      int x = distance.pixel(tick.doubleValue());
      graphics.drawLine(x, depth.to(), x, depth.to() + 5);
      graphics.drawLine(x, misfit.from(), x, misfit.from() + 5);
      text(label(tick), x, misfit.from() + 16, 0.5);
    }
    text(distanceLabel, (LEFT + RIGHT) / 2, HEIGHT - 20, 0.5);
    graphics.dispose();
    return image;
  }

  private int boundary(int i) {
    return distance.pixel((stations.get(i - 1).distance() + stations.get(i).distance()) / 2);
  }

  private void column(Fit fit, int left, int width) {
    double[] conductivities = fit.earth().conductivities();
    double[] depths = fit.earth().depths();
    for (int j = 0; j < conductivities.length; j++) {
      int top = depth.pixel(j == 0 ? 0 : Math.min(depths[j - 1], depth.high()));
      graphics.setColor(shade(logMilli(conductivities[j])));
      graphics.fillRect(left, top, width, depth.to() - top);
    }
    int top = misfit.pixel(fit.misfitPercent());
    graphics.setColor(Color.GRAY);
    graphics.fillRect(left, top, Math.max(1, width), misfit.from() - top);
  }

  private void colourBar() {
    for (int y = colour.to(); y < colour.from(); y++) {
      graphics.setColor(shade(colour.value(y)));
      graphics.drawLine(BAR_LEFT, y, BAR_RIGHT, y);
    }
    graphics.setColor(Color.BLACK);
    graphics.drawRect(BAR_LEFT, colour.to(), BAR_RIGHT - BAR_LEFT, colour.from() - colour.to());
    for (BigDecimal tick : colourTicks()) {
      int y = colour.pixel(Math.log10(tick.doubleValue()));
      graphics.drawLine(BAR_RIGHT, y, BAR_RIGHT + 5, y);
      text(label(tick), BAR_RIGHT + 9, y, 0);
    }
    upright("conductivity (mS/m)", WIDTH - 22, (colour.from() + colour.to()) / 2);
  }

  private List<BigDecimal> colourTicks() {
    double decades = colour.high() - colour.low();
    if (decades < 1) {
      return new Axis(Math.pow(10, colour.low()), Math.pow(10, colour.high()), 0, 1).ticks(7);
    }
    List<Integer> leads = decades < 4 ? List.of(1, 2, 5) : List.of(1);
    return IntStream.rangeClosed((int) Math.floor(colour.low()), (int) Math.ceil(colour.high()))
        .boxed()
        .flatMap(power -> leads.stream().map(lead -> BigDecimal.valueOf(lead, -power)))
        .filter(
            tick ->
                Math.log10(tick.doubleValue()) >= colour.low()
                    && Math.log10(tick.doubleValue()) <= colour.high())
        .toList();
  }

  private void frame(Axis axis, int ticks, String title) {
    graphics.drawRect(
        LEFT, Math.min(axis.from(), axis.to()), RIGHT - LEFT, Math.abs(axis.to() - axis.from()));
    for (BigDecimal tick : axis.ticks(ticks)) {
      int y = axis.pixel(tick.doubleValue());
      graphics.drawLine(LEFT - 5, y, LEFT, y);
      text(label(tick), LEFT - 9, y, 1);
    }
    upright(title, 18, (axis.from() + axis.to()) / 2);
  }

  private Color shade(double log) {
    double share =
        Doubles.constrainToRange((log - colour.low()) / (colour.high() - colour.low()), 0, 1);
    int stop = Math.min((int) (share * (VIRIDIS.length - 1)), VIRIDIS.length - 2);
    float blend = (float) (share * (VIRIDIS.length - 1) - stop);
    float[] a = new Color(VIRIDIS[stop]).getRGBColorComponents(null);
    float[] b = new Color(VIRIDIS[stop + 1]).getRGBColorComponents(null);
    return new Color(
        a[0] + blend * (b[0] - a[0]), a[1] + blend * (b[1] - a[1]), a[2] + blend * (b[2] - a[2]));
  }

  /** Writes text that is centred on y, with the share {@code anchor} of it to the left of x. */
  private void text(String text, int x, int y, double anchor) {
    graphics.drawString(
        text, (int) (x - anchor * graphics.getFontMetrics().stringWidth(text)), y + 5);
  }

  private void upright(String text, int x, int y) {
    graphics.rotate(-Math.PI / 2, x, y);
    text(text, x, y, 0.5);
    graphics.rotate(Math.PI / 2, x, y);
  }

  private static String label(BigDecimal tick) {
    return tick.stripTrailingZeros().toPlainString();
  }

  private static double logMilli(double conductivity) {
    return Math.log10(1000 * conductivity);
  }

  private static double[] sorted(List<Fit> fits, Function<Fit, DoubleStream> values) {
    return fits.stream().flatMapToDouble(values).filter(Double::isFinite).sorted().toArray();
  }

  private static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? 1 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
