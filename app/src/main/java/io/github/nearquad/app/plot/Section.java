package io.github.nearquad.app.plot;

import com.google.common.collect.Lists;
import io.github.nearquad.earth.Fit;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The models along a survey line. A long line is thinned evenly, so memory stays fixed. */
public final class Section {
  private static final int MAX_STATIONS = 4000;

  /**
   * One row of the survey.
   *
   * @param distance its place along the line
   * @param fit its model, if it has one
   */
  record Station(double distance, Optional<Fit> fit) {}

  private final String distanceLabel;
  private List<Station> stations = new ArrayList<>();
  private long seen;
  private long stride = 1;

  /** Creates an empty section, with the label of its abscissa. */
  public Section(String distanceLabel) {
    this.distanceLabel = distanceLabel;
  }

  /** Adds the next station. */
  public void add(double distance, Optional<Fit> fit) {
    if (seen++ % stride == 0) {
      stations.add(new Station(distance, fit));
    }
    if (stations.size() == MAX_STATIONS) {
      stations =
          new ArrayList<>(Lists.transform(Lists.partition(stations, 2), pair -> pair.get(0)));
      stride *= 2;
    }
  }

  /** Draws the conductivities, with the misfit under them. There must be a station. */
  public BufferedImage draw() {
    List<Station> sorted =
        stations.stream().sorted(Comparator.comparingDouble(Station::distance)).toList();
    return new SectionPainter(sorted).paint(distanceLabel);
  }
}
