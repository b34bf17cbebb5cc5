package clipit.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.DosFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** What differs between Linux, macOS and Windows, apart from the command line. */
public final class Platform {
  private static final String NAME = System.getProperty("os.name");

  /** A virus scanner or an indexer holds a new file for a moment; these add up to two seconds. */
  private static final int RENAME_TRIES = 8;

  private static final long FIRST_WAIT_NANOS = 16_000_000;

  private Platform() {}

  public static boolean isWindows() {
    return NAME.startsWith("Windows");
  }

  /** Names follow the file system, which need not be that of this machine. */
  public static boolean isWindows(FileSystem files) {
    return files.getSeparator().equals("\\");
  }

  /** Returns the name with forward slashes, where a backslash separates folders too. */
  public static String slashed(String name, FileSystem files) {
    return isWindows(files) ? name.replace('\\', '/') : name;
  }

  /** Orders names as Linux does. Windows would ignore their case. */
  public static int compareNames(Path first, Path second) {
    FileSystem files = first.getFileSystem();
    return isWindows(files)
        ? Arrays.compareUnsigned(
            slashed(first.toString(), files).getBytes(UTF_8),
            slashed(second.toString(), files).getBytes(UTF_8))
        : first.compareTo(second);
  }

  /** Returns the usual way to an ffmpeg with every encoder. Homebrew's plain one lacks Vorbis. */
  public static String ffmpegCommand() {
    if (isWindows()) {
      return "winget install ffmpeg";
    } else if (NAME.startsWith("Mac")) {
      return "brew install ffmpeg-full, and add its bin folder to the PATH";
    }
    return Files.exists(Path.of("/etc/debian_version"))
        ? "apt install ffmpeg"
        : "your package manager";
  }

  /** Hides a folder where the dot before its name does not. */
  public static void hide(Path folder) throws IOException {
    DosFileAttributeView view = Files.getFileAttributeView(folder, DosFileAttributeView.class);
    try {
      if (isWindows(folder.getFileSystem()) && view != null) {
        view.setHidden(true);
      }
    } catch (FileSystemException notOnThisDisk) {
      // A folder that shows does no harm.
      return;
    }
  }

  /**
   * Renames a file. Windows refuses while another program has either open, so that is waited for.
   */
  static void move(Path from, Path to, CopyOption... options) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        Files.move(from, to, options);
        return;
      } catch (NoSuchFileException | FileAlreadyExistsException e) {
        throw e;
      } catch (FileSystemException e) {
        if (!isWindows(to.getFileSystem())) {
          throw e;
        } else if (tries == RENAME_TRIES) {
          throw e instanceof AccessDeniedException && Files.isWritable(to)
              ? new FileSystemException(
                  to.toString(), null, "another program has it open; close that")
              : e;
        }
      }
      LockSupport.parkNanos(FIRST_WAIT_NANOS << (tries - 1));
    }
  }

  /** Gives a new file the permissions and the owner of an old one, as far as that is allowed. */
  static void copyAccess(Path old, Path fresh) throws IOException {
    Set<String> views = old.getFileSystem().supportedFileAttributeViews();
    try {
      if (views.contains("posix")) {
        PosixFileAttributeView view =
            Files.getFileAttributeView(fresh, PosixFileAttributeView.class);
        PosixFileAttributes wanted = Files.readAttributes(old, PosixFileAttributes.class);
        view.setPermissions(wanted.permissions());
        // Looking up owners by name is slow, and nearly always needless.
        if (!views.contains("unix") || !ownerNumbers(old).equals(ownerNumbers(fresh))) {
          view.setGroup(wanted.group());
          view.setOwner(wanted.owner());
        }
      } else if (views.contains("acl")) {
        AclFileAttributeView view = Files.getFileAttributeView(fresh, AclFileAttributeView.class);
        List<AclEntry> wanted =
            Files.getFileAttributeView(old, AclFileAttributeView.class).getAcl();
        // Setting a list that is only inherited would cut it off from its folder's.
        if (!wanted.isEmpty() && !wanted.equals(view.getAcl())) {
          view.setAcl(wanted);
        }
      }
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away, and some file systems have no permissions to set.
      return;
    }
  }

  private static Map<String, Object> ownerNumbers(Path file) throws IOException {
    return Files.readAttributes(file, "unix:uid,gid");
  }
}
