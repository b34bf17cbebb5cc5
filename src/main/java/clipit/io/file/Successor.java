package clipit.io.file;

import clipit.block.Threads;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;

/**
 * Makes the empty file that is to replace another, with the other's access list and extended
 * attributes. Java can neither read nor write a POSIX access list, but its copy of a file has it.
 */
final class Successor {
  /** Copying more than this costs more than starting a program that copies only attributes. */
  private static final long LARGEST_COPIED = 16 << 20;

  private Successor() {}

  /** Only its owner may read it, until it is given the permissions of the old file. */
  static Path of(Path old) throws IOException {
    Path fresh = Cleanup.createPrivateFile(Objects.requireNonNull(old.getParent()));
    if (Platform.isWindows() || !old.getFileSystem().equals(FileSystems.getDefault())) {
      return fresh;
    }
    // The copy is made where no one else can open it, as it gets its list only when it is whole.
    Path folder = fresh.resolveSibling(fresh.getFileName() + ".new");
    Path copy = folder.resolve("copy");
    try {
      Cleanup.createPrivateFolder(folder, copy);
      if (Files.size(old) <= LARGEST_COPIED || !copyAttributes(old, copy)) {
        Files.copy(
            old, copy, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
      }
      makePrivate(copy);
      Files.write(copy, new byte[0]);
      Files.move(copy, fresh, StandardCopyOption.ATOMIC_MOVE);
      return fresh;
    } catch (AccessDeniedException mayNotBeRead) {
      return fresh;
    } catch (IOException e) {
      Cleanup.delete(fresh);
      throw e;
    } finally {
      Cleanup.delete(copy);
      Cleanup.delete(folder);
    }
  }

  private static void makePrivate(Path file) throws IOException {
    try {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    } catch (FileSystemException diskHasNoPermissions) {
      return;
    }
  }

  /** Returns false where that cannot be done, as only GNU's cp has these options. */
  private static boolean copyAttributes(Path old, Path copy) throws IOException {
    ProcessBuilder cp = new ProcessBuilder("cp", "--attributes-only", "--preserve=mode", "--");
    cp.command().addAll(List.of(old.toString(), copy.toString()));
    cp.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    try {
      return cp.start().waitFor() == 0;
    } catch (IOException noProgram) {
      return false;
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }
}
