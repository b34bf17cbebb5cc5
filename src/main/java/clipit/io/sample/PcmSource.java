package clipit.io.sample;

import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.UniversalAudioInputStream;
import clipit.block.Block;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Frames of PCM or float, which TarsosDSP reads and converts. A subclass gives their bytes. */
public abstract class PcmSource extends InputStream implements FrameSource {
  private final StoredFormat stored;
  private final UniversalAudioInputStream reader;
  private final TarsosDSPAudioFormat coding;

  /** One thread's undecoded bytes. */
  private static final class Undecoded {
    private byte[] bytes = new byte[0];
    private @Nullable TarsosDSPAudioFormat coding;
    private @Nullable SampleDecoder decoder;
  }

  protected PcmSource(StoredFormat stored) {
    this.stored = stored;
    reader = new UniversalAudioInputStream(this, stored.tarsos());
    coding = reader.getFormat();
  }

  public final StoredFormat stored() {
    return stored;
  }

  @Override
  public final AudioFormat format() {
    return stored.format();
  }

  /** Gives plain samples in whole frames. Only the last read returns less than was asked for. */
  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    throw new IOException("audio is read in whole frames");
  }

  @Override
  public void read(Block block, long index, int frames) throws IOException {
    Undecoded undecoded = block.tool(Undecoded.class, Undecoded::new);
    int size = frames * format().frameSize();
    if (undecoded.bytes.length < size) {
      undecoded.bytes = new byte[size];
    }
    int count = Math.max(0, reader.read(undecoded.bytes, 0, size));
    block.begin(index, count / format().frameSize(), count < size);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void decode(Block block) {
    Undecoded undecoded = block.tool(Undecoded.class, Undecoded::new);
    if (undecoded.decoder == null || undecoded.coding != coding) {
      undecoded.decoder = new SampleDecoder(coding);
      undecoded.coding = coding;
    }
    undecoded.decoder.decode(undecoded.bytes, block.frames(), block.samples());
  }
}
