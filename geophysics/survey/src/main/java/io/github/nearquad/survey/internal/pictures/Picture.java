package io.github.nearquad.survey.internal.pictures;

import com.google.common.base.Ascii;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.output.WholeFile;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;

/** A PNG file that the user may have asked for. It is opened before the work, and drawn after. */
public final class Picture implements Closeable {
  private final @Nullable WholeFile file;

  private Picture(@Nullable WholeFile file) {
    this.file = file;
  }

  /** Opens the file; for a null path, nothing will be drawn. */
  public static Picture at(@Nullable Path path) throws IOException {
    if (path != null && !Ascii.toLowerCase(path.toString()).endsWith(".png")) {
      throw new InvalidInputException("plots are PNG files, so " + path + " must end in .png");
    }
    return new Picture(path == null ? null : new WholeFile(path));
  }

  /** Returns whether there is a file to draw into. */
  public boolean isWanted() {
    return file != null;
  }

  /** Draws a picture that is the whole job, so that missing fonts are a failure. */
  public static void save(Path path, Supplier<BufferedImage> painter) throws IOException {
    try (Picture picture = at(path)) {
      if (!picture.draw(painter, warning -> {})) {
        throw new IOException("cannot draw " + path + ": Java finds no fonts");
      }
    }
  }

  /** Draws and saves the picture, and returns whether it did. Missing fonts are only a warning. */
  public boolean draw(Supplier<BufferedImage> painter, Messages messages) throws IOException {
    if (file == null) {
      return false;
    }
    if (!hasFonts()) {
      messages.warn(
          "no picture was drawn, because Java finds no fonts; the numbers are complete."
              + " Install fontconfig and a font, such as DejaVu");
      return false;
    }
    ImageIO.setUseCache(false);
    ImageIO.write(painter.get(), "png", file.stream());
    file.commit();
    return true;
  }

  private static boolean hasFonts() {
    try {
      Graphics2D probe = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      return probe.getFontMetrics(new Font(Font.SANS_SERIF, Font.PLAIN, 12)).stringWidth("x") > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
