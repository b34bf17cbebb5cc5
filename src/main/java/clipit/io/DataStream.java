package clipit.io;

import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import java.io.IOException;
import java.util.List;

/** The audio of a WAV file as a TarsosDSP stream of whole frames of plain PCM or float. */
final class DataStream implements TarsosDSPAudioInputStream {
  private final DataExtent data;
  private final StoredFormat stored;
  private final List<String> warnings;

  DataStream(DataExtent data, StoredFormat stored, List<String> warnings) {
    this.data = data;
    this.stored = stored;
    this.warnings = warnings;
  }

  /** Fills the range with frames unless the audio ends; -1 if it has ended. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = data.read(into, offset, length / stored.format().frameSize() * stored.frameSize());
    int partial = count % stored.frameSize();
    // A lone byte after an odd number of them is the pad byte of a chunk of unknown size.
    if (partial > 1 || (partial == 1 && data.length() % 2 == 1)) {
      warnings.add("the audio ends in the middle of a frame; dropped its " + partial + " bytes");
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

  /** As far as is known; -1 if not at all. */
  @Override
  public long getFrameLength() {
    return data.length() < 0 ? -1 : data.length() / stored.frameSize();
  }

  /** The source belongs to the file, whose last chunks are read after the audio. */
  @Override
  public void close() {}
}
