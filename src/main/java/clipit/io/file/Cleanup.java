package clipit.io.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Makes temporary files and child processes, and sees that none outlives the JVM. Creation shares a
 * lock with the shutdown hook, so nothing can be made behind the hook's back.
 */
public final class Cleanup {
  private static final int SIGNAL_NAPS = 12;
  private static final long NAP_NANOS = 8_000_000;
  private static final Set<Path> FILES = new LinkedHashSet<>();
  private static final Set<Process> PROCESSES = new HashSet<>();
  private static boolean hooked;
  private static boolean exiting;

  private Cleanup() {}

  /** Whether the JVM is going down, so that failures are to be expected. */
  public static synchronized boolean isExiting() {
    return exiting;
  }

  /** The system's folder for temporary files. */
  public static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** A new hidden file. Its name is short, as the name it stands in for may be at the limit. */
  static synchronized Path createFile(Path folder, FileAttribute<?>... attributes)
      throws IOException {
    arm();
    String name = ".clipit-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    Path file = Files.createFile(folder.resolve(name), attributes);
    FILES.add(file);
    return file;
  }

  /** A new hidden file that only its owner may read. */
  public static Path createPrivateFile(Path folder) throws IOException {
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    return posix ? createFile(folder, permitting("rw-------")) : createFile(folder);
  }

  /** Makes a folder that only its owner may enter. The one file that it will hold goes first. */
  static synchronized void createPrivateFolder(Path folder, Path content) throws IOException {
    arm();
    Files.createDirectory(folder, permitting("rwx------"));
    FILES.addAll(List.of(content, folder));
  }

  private static FileAttribute<?> permitting(String access) {
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(access));
  }

  public static void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    forget(file);
  }

  static synchronized void forget(Path file) {
    FILES.remove(file);
  }

  public static synchronized Process start(ProcessBuilder builder) throws IOException {
    arm();
    Process process = builder.start();
    PROCESSES.add(process);
    return process;
  }

  /**
   * Ends the process if it still runs, and waits so that it writes nothing afterwards. Its children
   * end too, as a package manager's ffmpeg may only be a shim that starts the real one.
   */
  public static void stop(Process process) {
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    children.forEach(ProcessHandle::destroyForcibly);
    try {
      process.destroyForcibly().waitFor(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (Cleanup.class) {
      PROCESSES.remove(process);
    }
  }

  /**
   * Gives a signal that came at the given {@link System#nanoTime} the time to arrive, and fails if
   * one has. It takes several naps, so that it lasts longer where threads wait for a processor.
   */
  static void awaitSignal(long sentAt) throws IOException {
    long naps = SIGNAL_NAPS - (System.nanoTime() - sentAt) / NAP_NANOS;
    for (long nap = 0; nap < Math.max(2, naps); nap++) {
      LockSupport.parkNanos(NAP_NANOS);
    }
    arm();
  }

  /** Some work on files. */
  public interface Work {
    void run() throws IOException;
  }

  /** Keeps the shutdown hook, and so the end of the JVM, waiting until the work is done. */
  static synchronized void delayingExit(Work work) throws IOException {
    arm();
    work.run();
  }

  /** Fails if the JVM is going down. */
  static synchronized void arm() throws IOException {
    if (!hooked) {
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::removeAll, "clipit-cleanup"));
        hooked = true;
      } catch (IllegalStateException alreadyShuttingDown) {
        exiting = true;
      }
    }
    if (exiting) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private static synchronized void removeAll() {
    exiting = true;
    Set.copyOf(PROCESSES).forEach(Cleanup::stop);
    FILES.forEach(Cleanup::deleteIfPossible);
  }

  /** At exit nobody is left to tell of a failure, and the other files must still go. */
  static boolean deleteIfPossible(Path file) {
    try {
      return Files.deleteIfExists(file);
    } catch (IOException e) {
      return false;
    }
  }
}
