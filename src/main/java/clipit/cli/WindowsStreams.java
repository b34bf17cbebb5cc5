package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.IoErrors;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The standard streams on Windows, whose consoles and pipes are unlike those of Unix. */
final class WindowsStreams {
  private WindowsStreams() {}

  /** Returns the code page of a stream such as "stderr", or null if that is no console. */
  static @Nullable Charset consoleCharset(String stream) {
    // Java 17 names one only for a console. Later ones fall back on that of the system.
    String name = System.getProperty(stream + ".encoding");
    name =
        System.getProperty(
            "sun." + stream + ".encoding",
            System.getProperty("native.encoding").equals(name) ? null : name);
    return name == null ? null : Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
  }

  /**
   * A pipe claims that it can seek, and words its end in several ways and in the user's language.
   * So all that is no file on a disk is made a plain stream, whose every failure is a closed pipe.
   */
  static OutputStream plainUnlessFile(FileOutputStream out) {
    if (isFile(out.getChannel())) {
      return out;
    }
    return new FilterOutputStream(out) {
      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        try {
          out.write(bytes, from, count);
        } catch (IOException e) {
          throw new IoErrors.ClosedPipeException();
        }
      }
    };
  }

  /** Only a file can be locked. The place is far past its end, to be in no one's way. */
  private static boolean isFile(FileChannel channel) {
    try (FileLock ignored = channel.tryLock(Long.MAX_VALUE - 1, 1, false)) {
      return channel.position() >= 0;
    } catch (IOException e) {
      return false;
    }
  }
}
