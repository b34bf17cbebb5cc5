package clipit.io.flac;

import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.Container;
import clipit.io.container.ReadRequest;
import clipit.io.container.WriteRequest;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import java.io.IOException;

/** The FLAC container. */
public final class Flac implements Container {
  static final String SIGNATURE = "fLaC";

  private static final int MOST_CHANNELS = 8;
  private static final int FEWEST_BITS = 4;

  /** Whether the bytes at the position are the header of a frame that can be decoded by itself. */
  public static boolean isFrameAt(byte[] bytes, int position) {
    FrameHeader header = FrameHeader.parse(bytes, position, bytes.length);
    return header != null && header.sampleRate() > 0 && header.bits() > 0;
  }

  @Override
  public AudioReader read(ReadRequest request) throws IOException {
    return new FlacReader(request);
  }

  @Override
  public AudioFormat storable(AudioFormat format) throws IOException {
    if (format.channels() > MOST_CHANNELS) {
      throw new UnsupportedAudioException("FLAC holds at most 8 channels; write WAV or W64");
    }
    if (format.encoding().isFloat() || format.validBits() < FEWEST_BITS) {
      return format.with(format.encoding().isFloat() ? Encoding.PCM_24 : Encoding.PCM_8);
    }
    return format.packed();
  }

  @Override
  public AudioWriter write(WriteRequest request) throws IOException {
    return new FlacWriter(request);
  }
}
