package clipit.io.sample;

import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.UniversalAudioInputStream;
import clipit.block.Block;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Frames of PCM or float, read and converted by TarsosDSP. */
public final class PcmSource implements FrameSource {
  private final PcmStream samples;
  private final UniversalAudioInputStream reader;
  private final TarsosDSPAudioFormat coding;
  private final AudioFormat format;

  /** One thread's undecoded bytes. */
  private static final class Undecoded {
    private byte[] bytes = new byte[0];
    private @Nullable TarsosDSPAudioFormat coding;
    private @Nullable SampleDecoder decoder;
  }

  public PcmSource(PcmStream samples) {
    this.samples = samples;
    reader = new UniversalAudioInputStream(samples, samples.stored().tarsos());
    coding = reader.getFormat();
    format = samples.stored().format();
  }

  @Override
  public AudioFormat format() {
    return format;
  }

  @Override
  public long length() {
    return samples.length();
  }

  @Override
  public boolean isLengthCertain() {
    return samples.isLengthCertain();
  }

  @Override
  public void read(Block block, long index, int frames) throws IOException {
    Undecoded undecoded = block.tool(Undecoded.class, Undecoded::new);
    int size = frames * format.frameSize();
    if (undecoded.bytes.length < size) {
      undecoded.bytes = new byte[size];
    }
    int count = Math.max(0, reader.read(undecoded.bytes, 0, size));
    block.begin(index, count / format.frameSize(), count < size);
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
