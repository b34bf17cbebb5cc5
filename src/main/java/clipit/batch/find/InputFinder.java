package clipit.batch.find;

import clipit.io.FileKind;
import clipit.io.file.IoErrors;
import clipit.io.file.Platform;
import clipit.io.file.Source;
import clipit.key.SettingException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns files and folders into the inputs of a batch, in the same order on every machine. */
public final class InputFinder {
  /** These begin as M4A does. */
  private static final Set<String> PICTURES = Set.of("avif", "heic", "heif", "cr3");

  private static final String UNNAMED =
      "it may hold audio, but has no audio file's extension; name it to have it read";

  private static final String UNREAD = "clipit does not read this kind of audio; convert it to WAV";

  private final @Nullable Path outputFolder;
  private final @Nullable Path base;
  private final boolean natural;
  private final boolean takesVideos;
  private final List<FoundInput> found = new ArrayList<>();
  private final List<Path> passedOver = new ArrayList<>();
  private final Listing listing = new Listing();
  private final Set<Path> ancestors = new HashSet<>();

  /**
   * The output folder is skipped, unless it is the only input. A folder's names are in natural
   * order, or else in that of their characters. With a base, each input keeps its path below that.
   */
  public InputFinder(
      @Nullable Path outputFolder, @Nullable Path base, boolean natural, boolean takesVideos) {
    this.takesVideos = takesVideos;
    this.base = base;
    this.natural = natural;
    this.outputFolder = outputFolder == null ? null : FileIdentity.realPath(outputFolder);
  }

  /**
   * Adds a folder's audio files, or one file. One of several, as a wildcard gives them, is passed
   * over if neither its name nor its content is that of audio.
   */
  public void add(Path path, boolean oneOfSeveral) {
    if (Files.isDirectory(path)) {
      if (!oneOfSeveral || !FileIdentity.realPath(path).equals(outputFolder)) {
        walk(
            base == null
                ? at(path, FileIdentity.realPath(path), path.getFileSystem().getPath(""))
                : named(path));
      }
      return;
    }
    if (!oneOfSeveral && FileList.isPlaylist(path)) {
      throw SettingException.naming("a playlist is no audio file; give it to {}", "files-from")
          .in(path.toString());
    }
    if (!oneOfSeveral || hasUsualName(path) || isTakenVideo(path) || !Files.isRegularFile(path)) {
      found.add(named(path));
    } else {
      addOneOfSeveral(path);
    }
  }

  private void addOneOfSeveral(Path path) {
    FileKind kind = FileKind.byContent(path);
    if (kind == null && FileKind.isUnreadAudio(path)) {
      found.add(named(path).leftOut(UNREAD));
    } else if (kind == null
        && Files.isReadable(path)
        && (FileKind.byName(path) == null || isHidden(path))) {
      passedOver.add(path);
    } else {
      found.add(named(path).asOptional(kind == null || !kind.isUsual()));
    }
  }

  private boolean isTakenVideo(Path path) {
    return takesVideos && FileKind.hasVideoName(path) && !isHidden(path);
  }

  private FoundInput named(Path path) {
    return base == null
        ? FoundInput.of(path)
        : at(path, FileIdentity.realPath(base), below(base, path));
  }

  private static FoundInput at(Path path, Path root, Path relative) {
    return new FoundInput(Source.of(path), root, relative, false, null);
  }

  /** The two paths are compared as they are spelled or, failing that, with their links followed. */
  private static Path below(Path base, Path path) {
    Path root = base.toAbsolutePath().normalize();
    Path full = path.toAbsolutePath().normalize();
    if (!full.startsWith(root)) {
      root = FileIdentity.realPath(base);
      full = FileIdentity.realPath(path);
    }
    if (!full.startsWith(root)) {
      throw new SettingException(
          path + " is not below the base " + base + "; choose a base that holds every input");
    }
    return root.relativize(full);
  }

  /** If all are of rare kinds, they are what was meant, and none is optional. */
  public List<FoundInput> found() {
    return found.stream().allMatch(FoundInput::optional)
        ? found.stream().map(input -> input.asOptional(input.problem() != null)).toList()
        : found;
  }

  /** The named files that are not audio. */
  public List<Path> passedOver() {
    return passedOver;
  }

  /** Returns all that was seen in folders, audio or not. */
  public Listing listing() {
    return listing;
  }

  private void walk(FoundInput folder) {
    Path path = folder.path();
    Path real = FileIdentity.realPath(path);
    if (!ancestors.add(real)) {
      return;
    }
    try {
      List<Path> entries = sortedEntries(path);
      listing.add(folder.root(), folder.relative(), entries);
      for (Path entry : entries) {
        visit(entry, at(entry, folder.root(), folder.relative().resolve(entry.getFileName())));
      }
    } catch (IOException e) {
      String problem = IoErrors.describe(e);
      found.add(new FoundInput(folder.source(), folder.root(), folder.relative(), false, problem));
    }
    ancestors.remove(real);
  }

  private void visit(Path entry, FoundInput input) {
    if (isHidden(entry)) {
      return;
    }
    if (Files.isDirectory(entry)) {
      if (!leadsBack(entry)) {
        walk(input);
      }
    } else if (hasUsualName(entry) ? isFileOrBrokenLink(entry) : Files.isRegularFile(entry)) {
      visitFile(entry, input);
    } else if (FileKind.byName(entry) != null) {
      found.add(input.leftOut("it is no regular file; name it to have it read"));
    }
  }

  private void visitFile(Path file, FoundInput input) {
    FileKind kind = FileKind.byName(file);
    boolean bare = FileKind.extension(file).isEmpty();
    FileKind content = kind == null ? FileKind.byContent(file) : null;

    if (isTakenVideo(file)) {
      found.add(input);
    } else if (content != null && FileKind.hasVideoName(file)) {
      found.add(input.leftOut(UNNAMED + ", or add --video"));
    } else if (kind != null || (bare && content != null)) {
      boolean usual = content == null ? hasUsualName(file) : content.isUsual();
      found.add(input.asOptional(!usual));
    } else if (content != null && !PICTURES.contains(FileKind.extension(file))) {
      found.add(input.leftOut(UNNAMED));
    } else if (FileKind.isUnreadAudio(file)) {
      found.add(input.leftOut(UNREAD));
    }
  }

  /** Whether a folder is the output folder, or a link to somewhere above itself. */
  private boolean leadsBack(Path folder) {
    Path real = FileIdentity.realPath(folder);
    return real.equals(outputFolder) || ancestors.stream().anyMatch(up -> up.startsWith(real));
  }

  /** A broken link with the name of audio is reported; a pipe would block, so it is not opened. */
  private static boolean isFileOrBrokenLink(Path entry) {
    return Files.isRegularFile(entry)
        || (!Files.exists(entry) && Files.exists(entry, LinkOption.NOFOLLOW_LINKS));
  }

  private static boolean hasUsualName(Path file) {
    return FileKind.hasUsualName(file) && !isHidden(file);
  }

  public static boolean isHidden(Path file) {
    try {
      return String.valueOf(file.getFileName()).startsWith(".") || Files.isHidden(file);
    } catch (IOException e) {
      return false;
    }
  }

  private List<Path> sortedEntries(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    entries.sort(natural ? new NaturalOrder() : Platform::compareNames);
    return entries;
  }
}
