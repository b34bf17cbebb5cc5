package clipit.batch;

import clipit.io.file.AtomicFile;
import clipit.io.file.IoErrors;
import clipit.key.StableHash;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each output was made from, in a hidden folder beside the outputs. Every output has a file of
 * its own there, so shards never meet. That the file exists makes the output clipit's to replace;
 * its text tells whether that is needed, so damage to it costs only a redo.
 */
final class UpdateRecords {
  private static final String FOLDER = ".clipit";
  private static final String HEADING = "clipit record 1";
  private static final int LONGEST = 256;

  private UpdateRecords() {}

  /**
   * @param sources a hash of all that the output depends on
   * @param before how many gapless neighbours before it are among those
   * @param after and how many after it
   */
  record Entry(String output, long sources, int before, int after) {}

  private static Path fileFor(Job job) {
    Path folder = Objects.requireNonNull(job.target().path());
    for (int depth = job.name().getNameCount(); depth > 1; depth--) {
      folder = Objects.requireNonNull(folder.getParent());
    }
    return folder
        .resolveSibling(FOLDER)
        .resolve(Long.toHexString(StableHash.of(StableHash.portable(job.name()))));
  }

  static boolean knows(Job job) {
    return Files.exists(fileFor(job));
  }

  /** Null if there is none, or none that this version can read. */
  static @Nullable Entry read(Job job) {
    try (InputStream in = Files.newInputStream(fileFor(job))) {
      String[] lines =
          new String(in.readNBytes(LONGEST), StandardCharsets.UTF_8)
              .replace("\r", "")
              .split("\n", -1);
      return lines.length != 6 || !lines[0].equals(HEADING)
          ? null
          : new Entry(
              lines[1],
              Long.parseUnsignedLong(lines[2], 16),
              Integer.parseUnsignedInt(lines[3]),
              Integer.parseUnsignedInt(lines[4]));
    } catch (IOException | NumberFormatException e) {
      return null;
    }
  }

  /** Before the output gets its name, so that a run which is killed leaves none that is unknown. */
  static void claim(Job job) throws IOException {
    write(job, "");
  }

  static void write(Job job, Entry entry) throws IOException {
    write(
        job,
        HEADING
            + "\n"
            + entry.output
            + "\n"
            + Long.toHexString(entry.sources)
            + "\n"
            + entry.before
            + "\n"
            + entry.after
            + "\n");
  }

  private static void write(Job job, String text) throws IOException {
    Path file = fileFor(job);
    try {
      AtomicFile.createFoldersFor(file);
      // A link there is none of clipit's making, and must not lead the text into another file.
      if (Files.isSymbolicLink(file)) {
        Files.delete(file);
      }
      Files.writeString(file, text);
    } catch (IOException e) {
      throw IoErrors.writing(file.toString(), file, e);
    }
  }
}
