package clipit.batch;

import clipit.io.FileKind;
import clipit.io.IoErrors;
import clipit.io.Source;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns files and folders into the inputs of a batch, in the same order on every machine. */
public final class InputFinder {
  private final @Nullable Path outputFolder;
  private final List<FoundInput> found = new ArrayList<>();
  private final List<Path> passedOver = new ArrayList<>();
  private final Set<Path> ancestors = new HashSet<>();

  /** The output folder is skipped, unless it is the only input. */
  public InputFinder(@Nullable Path outputFolder) {
    this.outputFolder = outputFolder == null ? null : FileIdentity.realPath(outputFolder);
  }

  /**
   * Adds a folder's audio files, or one file. One of several, as a wildcard gives them, is passed
   * over if neither its name nor its content is that of audio.
   */
  public void add(Path path, boolean oneOfSeveral) {
    if (Files.isDirectory(path)) {
      if (!oneOfSeveral || !FileIdentity.realPath(path).equals(outputFolder)) {
        walk(path, path.getFileSystem().getPath(""));
      }
    } else if (oneOfSeveral
        && !hasAudioName(path)
        && Files.isRegularFile(path)
        && FileKind.byContent(path) == null) {
      passedOver.add(path);
    } else {
      found.add(new FoundInput(Source.of(path), Objects.requireNonNull(path.getFileName()), null));
    }
  }

  public List<FoundInput> found() {
    return found;
  }

  /** The named files that are not audio. */
  public List<Path> passedOver() {
    return passedOver;
  }

  private void walk(Path folder, Path relative) {
    Path real = FileIdentity.realPath(folder);
    if (!ancestors.add(real)) {
      return;
    }
    try {
      for (Path entry : sortedEntries(folder)) {
        visit(entry, relative.resolve(entry.getFileName()));
      }
    } catch (IOException e) {
      found.add(new FoundInput(Source.of(folder), relative, IoErrors.describe(e)));
    }
    ancestors.remove(real);
  }

  private void visit(Path entry, Path relative) {
    if (isHidden(entry)) {
      return;
    }
    if (Files.isDirectory(entry)) {
      if (!leadsBack(entry)) {
        walk(entry, relative);
      }
    } else if (isAudio(entry)) {
      found.add(new FoundInput(Source.of(entry), relative, null));
    }
  }

  /** Whether a folder is the output folder, or a link to somewhere above itself. */
  private boolean leadsBack(Path folder) {
    Path real = FileIdentity.realPath(folder);
    for (Path ancestor : ancestors) {
      if (ancestor.startsWith(real)) {
        return true;
      }
    }
    return real.equals(outputFolder);
  }

  /** A broken link with the name of audio is reported; a pipe would block, so it is not opened. */
  private static boolean isAudio(Path entry) {
    if (hasAudioName(entry)) {
      return Files.isRegularFile(entry)
          || (!Files.exists(entry) && Files.exists(entry, LinkOption.NOFOLLOW_LINKS));
    }
    return FileKind.extension(entry).isEmpty()
        && Files.isRegularFile(entry)
        && FileKind.byContent(entry) != null;
  }

  private static boolean hasAudioName(Path file) {
    return FileKind.byName(file) != null && !isHidden(file);
  }

  private static boolean isHidden(Path file) {
    try {
      return String.valueOf(file.getFileName()).startsWith(".") || Files.isHidden(file);
    } catch (IOException e) {
      return false;
    }
  }

  private static List<Path> sortedEntries(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    Collections.sort(entries);
    return entries;
  }
}
