package clipit.io.sample;

import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import clipit.block.Block;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Frames from a TarsosDSP stream, of which only the last read returns less than was asked for. */
public final class PcmSource implements FrameSource {
  private final TarsosDSPAudioInputStream stream;
  private final TarsosDSPAudioFormat coding;
  private final AudioFormat format;
  private final BooleanSupplier certain;

  /** One thread's undecoded bytes. */
  private static final class Undecoded {
    private byte[] bytes = new byte[0];
    private @Nullable TarsosDSPAudioFormat coding;
    private @Nullable SampleDecoder decoder;
  }

  /** The supplier tells whether the stream's frame length is certain. */
  public PcmSource(TarsosDSPAudioInputStream stream, AudioFormat format, BooleanSupplier certain) {
    this.stream = stream;
    this.format = format;
    this.certain = certain;
    coding = stream.getFormat();
  }

  @Override
  public AudioFormat format() {
    return format;
  }

  @Override
  public long length() {
    return stream.getFrameLength();
  }

  @Override
  public boolean isLengthCertain() {
    return certain.getAsBoolean();
  }

  @Override
  public void read(Block block, long index, int frames) throws IOException {
    Undecoded undecoded = block.tool(Undecoded.class, Undecoded::new);
    int size = frames * format.frameSize();
    if (undecoded.bytes.length < size) {
      undecoded.bytes = new byte[size];
    }
    int count = Math.max(0, stream.read(undecoded.bytes, 0, size));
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
