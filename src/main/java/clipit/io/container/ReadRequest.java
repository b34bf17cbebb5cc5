package clipit.io.container;

import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.sample.FrameSource;
import clipit.notice.Warnings;
import java.io.IOException;

/**
 * An input to open.
 *
 * @param bytes from the container's own first byte on
 * @param leadingTag an ID3 tag that was stuck in front of that; empty if there is none
 */
public record ReadRequest(
    ByteSource bytes, Bytes leadingTag, OtherCodecs otherCodecs, Warnings warnings) {
  /** Decodes this file's audio, if its container cannot. */
  public interface OtherCodecs {
    FrameSource decode(String codecName, StatedLength length) throws IOException;
  }

  /** What ffmpeg writes has no tag in front, and only a codec that clipit asked for. */
  public static ReadRequest fromFfmpeg(ByteSource pipe) {
    OtherCodecs none =
        (name, length) -> {
          throw new IOException("ffmpeg wrote " + name);
        };
    return new ReadRequest(pipe, Bytes.EMPTY, none, new Warnings());
  }
}
