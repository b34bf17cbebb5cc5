package clipit.io.chunk;

import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import clipit.io.sample.StoredFormat;
import clipit.notice.Warnings;
import java.io.IOException;

/** The audio of a chunk as a TarsosDSP stream of whole frames of plain PCM or float. */
final class DataStream implements TarsosDSPAudioInputStream {
  private final DataExtent data;
  private final StoredFormat stored;
  private final int alignment;
  private final Warnings warnings;

  DataStream(DataExtent data, StoredFormat stored, int alignment, Warnings warnings) {
    this.data = data;
    this.stored = stored;
    this.alignment = alignment;
    this.warnings = warnings;
  }

  /** Fills the range with frames unless the audio ends; -1 if it has ended. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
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
  public long skip(long bytes) throws IOException {
    throw new IOException("audio is read once, from start to end");
  }

  @Override
  public TarsosDSPAudioFormat getFormat() {
    return stored.tarsos();
  }

  /** Returns the length as far as it is known, or -1. */
  @Override
  public long getFrameLength() {
    return data.length() < 0 ? -1 : data.length() / stored.frameSize();
  }

  /** The source belongs to the file, whose last chunks are read after the audio. */
  @Override
  public void close() {}
}
