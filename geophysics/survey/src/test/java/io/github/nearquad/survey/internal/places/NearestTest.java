package io.github.nearquad.survey.internal.places;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NearestTest {
  @Test
  void findsWhatASearchOfAllFindsWhilePlacesAreTaken() {
    Random random = new Random(1);
    List<Place> places = Stream.generate(() -> place(random)).limit(300).toList();
    List<Place> left = new ArrayList<>(places);
    Nearest nearest = new Nearest(places);
    for (int trial = 0; trial < 600; trial++) {
      Place from = place(random);
      Optional<Place> expected =
          left.stream()
              .filter(to -> from.distanceTo(to) <= 2)
              .min(Comparator.comparingDouble(from::distanceTo));
      int found = nearest.to(from, 2);
      assertThat(found).isEqualTo(expected.map(places::indexOf).orElse(-1));
      if (found >= 0) {
        nearest.take(found);
        left.remove(places.get(found));
      }
    }
  }

  private static Place place(Random random) {
    return new Place(100 * random.nextDouble(), 10 * random.nextDouble());
  }
}
