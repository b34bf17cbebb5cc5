package clipit.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where audio comes from: a path, which may be a named pipe, or a stream. */
public final class Source {
  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private @Nullable Spool kept;

  /** What the file was when it was first opened. */
  private volatile @Nullable String firstState;

  private Source(@Nullable Path path, @Nullable InputStream stream) {
    this.path = path;
    this.stream = stream;
  }

  public static Source of(Path path) {
    return new Source(path, null);
  }

  public static Source of(InputStream stream) {
    return new Source(null, stream);
  }

  /** Null for a stream. */
  public @Nullable Path path() {
    return path;
  }

  /** Returns the name as the user would write it. */
  public String name() {
    return path == null ? "-" : path.toString();
  }

  /** Whether it can be opened again for the same bytes. */
  public boolean isRepeatable() {
    return kept != null || (path != null && Files.isRegularFile(path));
  }

  /** Makes a pipe repeatable until the result is closed, by putting all of it aside now. */
  public Closeable keep() throws IOException {
    PipeSource pipe = (PipeSource) open();
    try {
      kept = pipe.spoolAll();
      return pipe;
    } catch (IOException e) {
      pipe.close();
      throw e;
    }
  }

  public ByteSource open() throws IOException {
    if (kept != null) {
      // Closing this view leaves the bytes open for the next reader.
      return new SkippedSource(kept, 0);
    }
    if (path == null) {
      return new PipeSource(Objects.requireNonNull(stream));
    }
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new IOException("it is a folder; name a file");
    }
    if (!attributes.isRegularFile()) {
      return new PipeSource(Files.newInputStream(path));
    }
    checkUnchanged();
    firstState = firstState == null ? stateOf(attributes) : firstState;
    return new FileSource(Files.newByteChannel(path));
  }

  /** Fails if the file has been written to or exchanged since it was first opened. */
  public void checkUnchanged() throws IOException {
    String first = firstState;
    if (path != null
        && first != null
        && !first.equals(stateOf(Files.readAttributes(path, BasicFileAttributes.class)))) {
      throw new IOException(
          "it changed while it was being processed, so nothing was written for it; try again");
    }
  }

  private static String stateOf(BasicFileAttributes file) {
    long time = file.lastModifiedTime().to(TimeUnit.MICROSECONDS);
    return file.fileKey() + " " + file.size() + " " + time;
  }
}
