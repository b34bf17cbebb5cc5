package clipit.batch.update;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * What tells a file's content from any other that it is likely to have: its length and two CRCs.
 * These run as fast as the file can be read. They guard against change, not against forgery.
 */
public final class Fingerprint {
  private static final ThreadLocal<ByteBuffer> BUFFERS =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(128 * 1024));

  private Fingerprint() {}

  /** Empty for a file that cannot be read. */
  public static String of(Path file) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    ByteBuffer buffer = BUFFERS.get();
    long size = 0;
    try (FileChannel channel = FileChannel.open(file)) {
      while (channel.read(buffer.clear()) >= 0) {
        size += buffer.flip().remaining();
        first.update(buffer);
        second.update(buffer.rewind());
      }
    } catch (IOException e) {
      return "";
    }
    return size + ":" + Long.toHexString(first.getValue() << 32 | second.getValue());
  }
}
