package clipit.io.chunk;

import clipit.io.sample.PcmStream;
import clipit.io.sample.StoredFormat;
import clipit.notice.Warnings;
import java.io.IOException;

/** The audio of a chunk as plain PCM or float. */
final class DataStream extends PcmStream {
  private final DataExtent data;

  private final int alignment;
  private final Warnings warnings;

  DataStream(DataExtent data, StoredFormat stored, int alignment, Warnings warnings) {
    super(stored);
    this.data = data;
    this.alignment = alignment;
    this.warnings = warnings;
  }

  /** Fills the range with frames unless the audio ends; -1 if it has ended. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    StoredFormat stored = stored();
    int count = data.read(into, offset, length / stored.format().frameSize() * stored.frameSize());
    int partial = count % stored.frameSize();
    // Some programs count the chunk's padding as audio, and in a pipe there is no telling.
    if (partial > 0 && (partial >= alignment || data.length() % alignment != 0)) {
      warnings.addLoss(
          "the audio ends in the middle of a frame; dropped its " + partial + " bytes");
    }
    return count == partial ? -1 : stored.unpack(into, offset, count - partial);
  }

  @Override
  public long length() {
    return data.length() < 0 ? -1 : data.length() / stored().frameSize();
  }

  @Override
  public boolean isLengthCertain() {
    return data.isSettled();
  }
}
