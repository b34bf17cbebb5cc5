package clipit.io;

import clipit.io.ffmpeg.Installed;
import clipit.io.file.AtomicFile;
import clipit.io.file.Cleanup;
import clipit.io.file.IoErrors;
import clipit.io.file.Source;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.lossy.LossyCodec;
import java.io.IOException;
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
    if (named != null && !kind.isWrittenAs(path)) {
      throw new UnsupportedAudioException(
          "it is not the name of a " + kind + " file; change the name or the format");
    }
    return new Target(path, null, kind, replace);
  }

  /** A file of the kind that its extension names; WAV if it has none. */
  public static Target file(Path path, boolean replace) throws UnsupportedAudioException {
    if (FileKind.hasVideoName(path) && !isSpecial(path)) {
      return new Target(path, null, FileKind.VIDEO, replace);
    }
    FileKind kind = FileKind.extension(path).isEmpty() ? FileKind.WAV : FileKind.byName(path);
    if (kind == null && isSpecial(path)) {
      kind = FileKind.WAV;
    }
    if (kind == null || !kind.isWrittenAs(path)) {
      String known = ".wav, .flac, .aiff, .w64, .caf, .mp3, .ogg, .opus or .m4a";
      String fix = " files; use " + known + ", or a video's own extension";
      throw new UnsupportedAudioException("cannot write ." + FileKind.extension(path) + fix);
    }
    return new Target(path, null, kind, replace);
  }

  /**
   * The input itself, which stays the kind of file it is whatever its name. A lossy one is replaced
   * only if it may be encoded again.
   */
  public static Target inPlace(Path path, boolean mayEncode, boolean mayLose) {
    FileKind like = mayEncode ? FileKind.toWriteLike(path) : null;
    boolean video =
        mayEncode && FileKind.hasVideoName(path) && (like == null || like == FileKind.M4A);
    return new Target(path, null, video ? FileKind.VIDEO : like, true, mayLose);
  }

  /** A channel, which is left open. If it can seek, it must be empty. */
  public static Target stream(WritableByteChannel channel, @Nullable FileKind kind) {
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

  /** Returns null unless the output is known to be lossy. */
  public @Nullable LossyCodec codec() {
    return kind == null ? null : kind.codec();
  }

  /** Fails if the output needs an encoder that is not there. */
  public void checkEncoder() throws IOException {
    LossyCodec codec = codec();
    if (codec != null) {
      codec.checkInstalled();
    }
  }

  /** Whether the output takes the place of that input. */
  public boolean replaces(Source input) throws IOException {
    Path other = input.path();
    boolean mayBe = path != null && other != null && replace && Files.isRegularFile(path);
    return mayBe && Files.isSameFile(path, other);
  }

  /** Fails now if no file can be made there, rather than after a long search. */
  public void probe() throws IOException {
    try {
      if (path != null && !isSpecial(path)) {
        new AtomicFile(replace ? AtomicFile.endOfLinks(path) : path, false).close();
      }
    } catch (IOException e) {
      throw IoErrors.writing(name(), path, e);
    }
  }

  /** Returns the kind of file and, as its bytes depend on that, the version of any encoder. */
  public String describeFormat() {
    return codec() == null && kind != FileKind.VIDEO
        ? String.valueOf(kind)
        : kind + " " + Installed.version();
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
    if (path == null || isSpecial(path) || path.toString().startsWith("/dev/")) {
      return Cleanup.temporaryFolder();
    }
    Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
    // An album is measured before its folders are made.
    while (!Files.isDirectory(folder) && folder.getParent() != null) {
      folder = folder.getParent();
    }
    return folder;
  }
}
