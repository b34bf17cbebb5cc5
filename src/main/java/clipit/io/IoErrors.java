package clipit.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** The JDK's I/O exceptions, whose messages are often just a path, in words. */
public final class IoErrors {
  private IoErrors() {}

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
    if (reason == null) {
      return error.getClass().getSimpleName();
    }
    String lower = reason.toLowerCase(Locale.ROOT);
    return lower.startsWith("no space left") || lower.startsWith("out of disk space")
        ? "the disk is full; free some space"
        : reason;
  }

  /** The error as one about writing the named output. */
  public static IOException writing(String output, IOException error) {
    return new IOException("cannot write " + output + ": " + describe(error), error);
  }

  /** Whether the reader at the other end of a pipe has gone away. */
  public static boolean isClosedPipe(Throwable error) {
    String message = String.valueOf(error.getMessage());
    return message.endsWith("Broken pipe")
        || message.contains("pipe is being closed")
        || message.contains("pipe has been ended");
  }
}
