package clipit.io.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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
    temporary = replaces ? Successor.of(target) : Cleanup.createFile(folder);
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

  /** Returns the name under which another program can open it before the commit. */
  public Path temporary() {
    return temporary;
  }

  /** Ends the writing. A file that replaces another is on the disk before the other goes. */
  public void seal(@Nullable FileTime time) throws IOException {
    if (replaces && channel.isOpen()) {
      channel.force(false);
      copyExtendedAttributes();
      Platform.copyAccess(target, temporary);
    }
    channel.close();
    if (time != null) {
      Files.setLastModifiedTime(temporary, time);
    }
  }

  /**
   * Lets sealed files replace their targets, all or none. A signal that comes meanwhile waits. Each
   * old file keeps a second name until the end, so that it can be put back.
   */
  public static void commitTogether(List<AtomicFile> files) throws IOException {
    Cleanup.delayingExit(
        () -> {
          Deque<Path> originals = new ArrayDeque<>();
          try {
            for (AtomicFile file : files) {
              originals.push(file.commitKeepingOriginal());
            }
          } catch (IOException e) {
            IOException failure = e;
            while (!originals.isEmpty()) {
              Path original = originals.pop();
              failure = files.get(originals.size()).restore(original, failure);
            }
            throw failure;
          }
          // All are replaced by now, so an old file that cannot be removed is no failure.
          originals.forEach(Cleanup::deleteIfPossible);
        });
  }

  /** Puts the original back and returns the failure, which says where it is if that fails too. */
  private IOException restore(Path original, IOException failure) {
    try {
      Platform.move(original, target, ATOMIC_MOVE, REPLACE_EXISTING);
      // A rename does nothing if both names are links to one file.
      Files.deleteIfExists(original);
      return failure;
    } catch (IOException e) {
      String place = "; the original of " + target + " could not be put back, and is " + original;
      return new IOException(failure.getMessage() + place, failure);
    }
  }

  private Path commitKeepingOriginal() throws IOException {
    Path original = temporary.resolveSibling(temporary.getFileName() + ".old");
    try {
      linkOrMove(original);
      commit();
      return original;
    } catch (IOException e) {
      IOException failure = IoErrors.writing(target.toString(), target, e);
      throw Files.exists(original) ? restore(original, failure) : failure;
    }
  }

  /** A link leaves no moment without the target, but not every file system has them. */
  private void linkOrMove(Path name) throws IOException {
    try {
      Files.createLink(name, target);
    } catch (FileSystemException | UnsupportedOperationException noLinks) {
      Platform.move(target, name, ATOMIC_MOVE);
    }
  }

  /** Gives the file its name. */
  public void commit() throws IOException {
    seal(null);
    Cleanup.arm();
    if (mayReplace) {
      Platform.move(temporary, target, ATOMIC_MOVE, REPLACE_EXISTING);
    } else {
      takeFreeName();
    }
    committed = true;
    Cleanup.forget(temporary);
  }

  /** A run beside this one may have just written the very same file, which is no obstacle. */
  private void takeFreeName() throws IOException {
    try {
      Platform.move(temporary, target);
    } catch (FileAlreadyExistsException taken) {
      if (!Files.isRegularFile(target) || Files.mismatch(temporary, target) >= 0) {
        throw taken;
      }
      Files.delete(temporary);
    }
  }

  private void copyExtendedAttributes() throws IOException {
    UserDefinedFileAttributeView from =
        Files.getFileAttributeView(target, UserDefinedFileAttributeView.class);
    UserDefinedFileAttributeView to =
        Files.getFileAttributeView(temporary, UserDefinedFileAttributeView.class);
    if (from == null || to == null) {
      return;
    }
    List<String> names;
    try {
      names = from.list();
    } catch (FileSystemException diskHasNone) {
      return;
    }
    for (String name : names) {
      ByteBuffer value = ByteBuffer.allocate(from.size(name));
      from.read(name, value);
      to.write(name, value.flip());
    }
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
