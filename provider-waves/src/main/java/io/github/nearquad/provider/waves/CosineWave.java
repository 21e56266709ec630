package io.github.nearquad.provider.waves;

import com.google.auto.service.AutoService;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Wave;
import io.github.nearquad.spi.Waveform;
import java.util.List;
import java.util.Optional;

/** cos z. */
@AutoService(Wave.class)
public final class CosineWave implements Wave {
  @Override
  public String name() {
    return "cos";
  }

  @Override
  public String description() {
    return "cos(rx), for the Fourier cosine transform";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public Waveform form(Arguments arguments) {
    return new Waveform(Math::cos, 0, 0);
  }

  @Override
  public Optional<String> formula(Arguments arguments) {
    return Optional.of("cos(x)");
  }
}
