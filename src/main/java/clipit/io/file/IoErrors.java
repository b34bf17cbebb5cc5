package clipit.io.file;

import clipit.notice.Notice;
import clipit.notice.Remedy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileStore;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The JDK's I/O exceptions, whose messages are often just a path, in words. */
public final class IoErrors {
  private static final long NEARLY_FULL = 1 << 20;

  private IoErrors() {}

  /** The reader of a pipe has gone away. */
  public static final class ClosedPipeException extends IOException {}

  /** The cause and, where there is an obvious one, the fix. The caller names the file. */
  public static String describe(IOException error) {
    if (error instanceof NoSuchFileException) {
      return "no such file or folder; check the name";
    }
    if (error instanceof AccessDeniedException) {
      return "permission denied; check its permissions";
    }
    if (error instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way; remove it or choose another name";
    }
    String reason =
        error instanceof FileSystemException system ? system.getReason() : error.getMessage();
    return reason == null ? error.getClass().getSimpleName() : reason;
  }

  /** Returns one line for any failure, which keeps the failure as its cause. */
  public static Notice notice(Throwable error) {
    if (error instanceof UncheckedIOException wrapped) {
      return notice(Objects.requireNonNull(wrapped.getCause()));
    }
    if (error instanceof Notice.Carrier carrier) {
      return carrier.notice();
    }
    if (error instanceof OutOfMemoryError) {
      return new Notice("out of memory or threads", Remedy.FEWER_THREADS, error);
    }
    return error instanceof IOException io
        ? new Notice(describe(io), Remedy.NONE, error)
        : new Notice("internal error (" + error + ")", Remedy.REPORT, error);
  }

  /** The error as one about writing the named output, which is at the path if it is a file. */
  public static IOException writing(String output, @Nullable Path path, IOException error) {
    String cause = describe(error);
    if (error instanceof NoSuchFileException) {
      cause = "its folder does not exist; make that first";
    } else if (path != null && !(error instanceof FileSystemException) && isFull(path)) {
      cause = "the disk is full; free some space";
    }
    return new WriteException("cannot write " + output + ": " + cause, error);
  }

  /** Returns the error as one about a temporary file in the folder. */
  public static IOException temporary(Path folder, IOException error) {
    return writing("a temporary file in " + folder, folder, error);
  }

  /** Asks the disk, as the system words its errors in the user's language. */
  public static boolean isFull(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      FileStore disk =
          Files.getFileStore(Files.exists(absolute) ? absolute : absolute.resolveSibling("."));
      return disk.getTotalSpace() > 0 && disk.getUsableSpace() < NEARLY_FULL;
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether the reader at the other end of a pipe has gone away. */
  public static boolean isClosedPipe(Throwable error) {
    Throwable cause = error.getCause() == null ? error : error.getCause();
    return cause instanceof ClosedPipeException
        || (!Platform.isWindows()
            && cause.getClass() == IOException.class
            && closedPipeMessage().equals(cause.getMessage()));
  }

  /** Java gives no error number, so this breaks a pipe to see what that is called here. */
  private static String closedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
