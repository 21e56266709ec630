package io.github.nearquad.app.output;

import io.github.nearquad.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written whole or not at all: into a hidden sibling, which takes its place on
 * {@link #commit}. A device, a pipe or a standard stream is written to directly.
 */
public final class WholeFile implements Closeable {
  private final Path target;
  private final Path draft;
  private final OutputStream stream;

  /** Opens the draft, so that a place that cannot be written to is refused before any work. */
  public WholeFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new InvalidInputException("cannot write " + path + ": it is a folder");
    }
    boolean regular = Files.isRegularFile(path);
    boolean direct =
        Files.exists(path) && (!regular || path.toString().matches("/dev/(std.*|fd/.*)"));
    target = regular && !direct ? path.toRealPath() : path;
    draft =
        direct
            ? target
            : target.resolveSibling(
                ".nearquad-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    try {
      if (regular && !Files.isWritable(target)) {
        throw new AccessDeniedException(path.toString());
      }
      stream =
          Files.newOutputStream(
              draft, direct ? StandardOpenOption.APPEND : StandardOpenOption.CREATE_NEW);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("cannot write " + path + ": its folder does not exist", e);
    } catch (FileSystemException e) {
      throw new InvalidInputException(
          "cannot write "
              + path
              + ": "
              + Objects.requireNonNullElse(e.getReason(), "no permission"),
          e);
    }
    if (!direct) {
      draft.toFile().deleteOnExit();
      if (regular && draft.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
    }
  }

  /** Returns the stream into the draft. */
  public OutputStream stream() {
    return stream;
  }

  /** Puts the draft in the file's place. */
  public void commit() throws IOException {
    stream.close();
    if (!draft.equals(target)) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Discards the draft, unless it was committed. */
  @Override
  public void close() throws IOException {
    stream.close();
    if (!draft.equals(target)) {
      Files.deleteIfExists(draft);
    }
  }
}
