package clipit.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file in the system's temporary folder, which another program is to open by its name. */
public final class SharedFile implements Closeable {
  private final Path folder = Cleanup.temporaryFolder();
  private final Path path;
  private final SeekableByteChannel channel;

  public SharedFile(Bytes contents) throws IOException {
    try {
      path = Cleanup.createPrivateFile(folder);
      channel = Files.newByteChannel(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw IoErrors.temporary(folder, e);
    }
    try {
      contents.writeTo(channel);
    } catch (IOException e) {
      IOException named = explained(e);
      close();
      throw named;
    }
  }

  public Path path() {
    return path;
  }

  /**
   * Takes its name away once the other program has it open, so that not even a killed run leaves it
   * behind. Windows does not allow that.
   */
  public void unlink() throws IOException {
    if (!Platform.isWindows()) {
      Cleanup.delete(path);
    }
  }

  /** Returns what it holds now, which can be read until this is closed. */
  public Bytes read() throws IOException {
    return new FileSource(channel.position(0)).all();
  }

  /** Returns the error, or the full disk if that is behind it. */
  public IOException explained(IOException error) {
    return IoErrors.isFull(folder) ? IoErrors.temporary(folder, error) : error;
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Cleanup.delete(path);
  }
}
