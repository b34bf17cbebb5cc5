package clipit.io.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A file that appears whole or not at all: it is written beside its target and renamed. Closing it
 * without a commit leaves no trace.
 */
public final class AtomicFile implements Closeable {
  private static final int MOST_LINKS = 40;

  private final Path target;
  private final boolean mayReplace;
  private final boolean replaces;
  private final Path temporary;
  private final FileChannel channel;
  private boolean committed;

  /** A target that is a symbolic link stays one: the file it points to is replaced. */
  public AtomicFile(Path name, boolean mayReplace) throws IOException {
    this.mayReplace = mayReplace;
    replaces = mayReplace && Files.exists(name);
    target = mayReplace ? endOfLinks(name) : name.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    temporary = replaces ? Cleanup.createPrivateFile(folder) : Cleanup.createFile(folder);
    try {
      channel = FileChannel.open(temporary, READ, WRITE);
    } catch (IOException e) {
      Cleanup.delete(temporary);
      throw e;
    }
  }

  /** Where a name leads, whether or not a file is there yet. */
  public static Path endOfLinks(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links go round in a circle; mend them");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  /** Writes a file's contents. */
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a whole file in one go, with any folders that it needs. */
  public static void write(Path name, boolean mayReplace, Contents contents) throws IOException {
    try {
      createFoldersFor(name);
      try (AtomicFile file = new AtomicFile(name, mayReplace)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file.channel));
        contents.writeTo(out);
        out.flush();
        file.commit();
      }
    } catch (IOException e) {
      throw IoErrors.writing(name.toString(), name, e);
    }
  }

  public static void createFoldersFor(Path file) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  public FileChannel channel() {
    return channel;
  }

  /** Gives the file its name. One that replaces another is on the disk before the other goes. */
  public void commit() throws IOException {
    if (replaces) {
      channel.force(false);
      copyOwnership();
    }
    channel.close();
    Cleanup.arm();
    if (mayReplace) {
      Files.move(temporary, target, ATOMIC_MOVE, REPLACE_EXISTING);
    } else {
      Files.move(temporary, target);
    }
    committed = true;
    Cleanup.forget(temporary);
  }

  private void copyOwnership() throws IOException {
    Set<String> views = target.getFileSystem().supportedFileAttributeViews();
    if (!views.contains("posix")) {
      return;
    }
    PosixFileAttributeView view =
        Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
    PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      // Looking up owners by name is slow, and nearly always needless.
      if (!views.contains("unix") || !ownerNumbers(target).equals(ownerNumbers(temporary))) {
        view.setGroup(old.group());
        view.setOwner(old.owner());
      }
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away, and some file systems have no permissions to set.
      return;
    }
  }

  private static Map<String, Object> ownerNumbers(Path file) throws IOException {
    return Files.readAttributes(file, "unix:uid,gid");
  }

  @Override
  public void close() throws IOException {
    if (!committed) {
      try {
        channel.close();
      } finally {
        Cleanup.delete(temporary);
      }
    }
  }
}
