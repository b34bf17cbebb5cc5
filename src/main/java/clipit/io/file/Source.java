package clipit.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where audio comes from: a path, which may be a named pipe, or a stream. */
public final class Source {
  private final @Nullable Path path;
  private final @Nullable InputStream stream;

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

  /** As the user would write it. */
  public String name() {
    return path == null ? "-" : path.toString();
  }

  public ByteSource open() throws IOException {
    if (path == null) {
      return new PipeSource(Objects.requireNonNull(stream), Cleanup.temporaryFolder());
    }
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new IOException("it is a folder; name a file");
    }
    return attributes.isRegularFile()
        ? new FileSource(Files.newByteChannel(path))
        : new PipeSource(Files.newInputStream(path), Cleanup.temporaryFolder());
  }
}
