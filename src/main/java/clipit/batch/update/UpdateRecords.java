package clipit.batch.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import clipit.io.file.Cleanup;
import clipit.io.file.IoErrors;
import clipit.io.file.Platform;
import clipit.key.StableHash;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each output was made from, in a hidden folder beside the outputs. Every output has a file of
 * its own there, so shards never meet. That the file exists makes the output clipit's to replace;
 * its text tells whether that is needed, so damage to it costs only a redo.
 */
public final class UpdateRecords {
  static final String FOLDER = ".clipit";

  private static final String HEADING = "clipit record ";

  /** These are the numbers of lines in formats 1 to 3. Each format adds lines at the end. */
  private static final List<Integer> LINES = List.of(5, 7, 8);

  private static final int LONGEST = 64 << 20;

  private UpdateRecords() {}

  /**
   * What one output was made from.
   *
   * @param sources a hash of all that the output depends on
   * @param before how many gapless neighbours before it are among those
   * @param after and how many after it
   * @param figures what reports say of it, packed; empty if there are none
   */
  public record Entry(
      String output, long sources, int before, int after, InputPaths input, String figures) {}

  /** Returns the record file of an output that has the given name below the output folder. */
  public static Path fileFor(Path output, Path name) {
    Path folder = output;
    for (int depth = name.getNameCount(); depth > 1; depth--) {
      folder = Objects.requireNonNull(folder.getParent());
    }
    return folder
        .resolveSibling(FOLDER)
        .resolve(Long.toHexString(StableHash.of(StableHash.portable(name))));
  }

  /** Returns null if there is no record, or none that this version can read. */
  public static @Nullable Entry read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String[] lines = new String(in.readNBytes(LONGEST), UTF_8).replace("\r", "").split("\n", -1);
      int format = LINES.indexOf(lines.length - 1) + 1;
      if (format == 0 || !lines[0].equals(HEADING + format)) {
        return null;
      }
      return new Entry(
          lines[1],
          Long.parseUnsignedLong(lines[2], 16),
          Integer.parseUnsignedInt(lines[3]),
          Integer.parseUnsignedInt(lines[4]),
          new InputPaths(
              format < 2 ? "" : URLDecoder.decode(lines[5], UTF_8),
              format < 3 ? "" : URLDecoder.decode(lines[7], UTF_8)),
          format < 2 ? "" : lines[6]);
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }

  /**
   * Gives an output its name under a record, so that a killed run leaves no unknown output. If that
   * fails, the name is another's, so the claim goes again, but never a record of another run.
   */
  public static void claiming(Path file, Cleanup.Work commit) throws IOException {
    boolean fresh = !Files.exists(file);
    write(file, "", CREATE, APPEND);
    try {
      commit.run();
    } catch (IOException e) {
      if (fresh && Files.exists(file) && Files.size(file) == 0) {
        Files.deleteIfExists(file);
      }
      throw e;
    }
  }

  public static void write(Path file, Entry entry) throws IOException {
    write(
        file,
        String.join(
            "\n",
            HEADING + LINES.size(),
            entry.output,
            Long.toHexString(entry.sources),
            "" + entry.before,
            "" + entry.after,
            escaped(entry.input.fromOutputs()),
            entry.figures,
            escaped(entry.input.fromWorkingFolder()) + "\n"));
  }

  private static String escaped(String path) {
    return URLEncoder.encode(path, UTF_8).replace("%2F", "/");
  }

  private static void write(Path file, String text, StandardOpenOption... options)
      throws IOException {
    try {
      Path folder = Objects.requireNonNull(file.getParent());
      if (!Files.isDirectory(folder)) {
        Platform.hide(Files.createDirectories(folder));
      }
      // A link there is none of clipit's making, and must not lead the text into another file.
      if (Files.isSymbolicLink(file)) {
        Files.delete(file);
      }
      Files.writeString(file, text, options);
    } catch (IOException e) {
      throw IoErrors.writing(file.toString(), file, e);
    }
  }

  /** Returns the output folder that a record belongs to. */
  public static Path outputFolder(Path record) {
    return Objects.requireNonNull(
        Objects.requireNonNull(record.toAbsolutePath().getParent()).getParent());
  }
}
