package clipit.io;

import clipit.io.file.Cleanup;
import clipit.io.file.UnsupportedAudioException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where audio goes: a path, which may be a named pipe or a device, or a channel.
 *
 * @param kind null to write the kind of file that was read
 * @param replace whether an existing file may be replaced
 * @param mayLose whether it may lack frames, channels or metadata of the input
 */
public record Target(
    @Nullable Path path,
    @Nullable WritableByteChannel channel,
    @Nullable FileKind kind,
    boolean replace,
    boolean mayLose) {
  /** One that leaves the input as it is, so that nothing can be lost for good. */
  public Target(
      @Nullable Path path,
      @Nullable WritableByteChannel channel,
      @Nullable FileKind kind,
      boolean replace) {
    this(path, channel, kind, replace, true);
  }

  /** A file of the given kind, whose extension must not say otherwise. */
  public static Target file(Path path, FileKind kind, boolean replace)
      throws UnsupportedAudioException {
    FileKind named = FileKind.byName(path);
    if (named != null && named != kind) {
      throw new UnsupportedAudioException(
          "it is not the name of a " + kind + " file; change the name or the format");
    }
    return new Target(path, null, kind, replace);
  }

  /** A file of the kind that its extension names; WAV if it has none. */
  public static Target file(Path path, boolean replace) throws UnsupportedAudioException {
    FileKind kind = FileKind.extension(path).isEmpty() ? FileKind.WAV : FileKind.byName(path);
    if (kind == null && isSpecial(path)) {
      kind = FileKind.WAV;
    }
    if (kind == null || !kind.isWritable()) {
      throw new UnsupportedAudioException(
          "cannot write ."
              + FileKind.extension(path)
              + " files; use .wav, .flac, .aiff, .w64 or .caf, or - to pipe WAV to an encoder");
    }
    return new Target(path, null, kind, replace);
  }

  /** The input itself, which stays the kind of file it is whatever its name. */
  public static Target inPlace(Path path, boolean mayLose) {
    return new Target(path, null, null, true, mayLose);
  }

  /** A channel, which is left open. If it can seek, it must be empty. */
  public static Target stream(WritableByteChannel channel, FileKind kind) {
    return new Target(null, channel, kind, false);
  }

  /** The same kind of file under another name. */
  public Target at(Path other) {
    return new Target(other, null, kind, replace, mayLose);
  }

  /** Returns this target with permission to replace an existing file. */
  public Target replacing() {
    return new Target(path, channel, kind, true, mayLose);
  }

  /** Whether the path is a pipe or a device: written to directly, and never "replaced". */
  public static boolean isSpecial(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** Returns the name as the user would write it. */
  public String name() {
    return path == null ? "-" : path.toString();
  }

  /** Where large temporary data belongs: on the disk that must have room for the output anyway. */
  public Path spoolFolder() {
    return path == null || isSpecial(path) || path.toString().startsWith("/dev/")
        ? Cleanup.temporaryFolder()
        : Objects.requireNonNull(path.toAbsolutePath().getParent());
  }
}
