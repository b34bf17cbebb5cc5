package clipit.testing;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.chain.ChainSpec;
import clipit.chain.ChainUse;
import clipit.chain.PreparedChain;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;

/** Sends signals through processors. */
public final class Streams {
  private Streams() {}

  public static Processor chain(String spec, int rate, int channels) {
    PreparedChain chain = new PreparedChain(ChainSpec.parse(spec));
    return new Series(
        chain.stages(chain.sites(ChainUse.of(new Layout(rate, channels), ChainUse.Purpose.FILE))));
  }

  public static float[] through(String spec, float[] mono) {
    return through(chain(spec, Signals.RATE, 1), mono)[0];
  }

  public static float[][] through(Processor processor, float[]... channels) {
    return inBlocks(processor, () -> 20_000, channels);
  }

  /** The output is as long as the processor made it, so that tests can see a wrong length. */
  public static float[][] inBlocks(Processor processor, IntSupplier sizes, float[]... channels) {
    int frames = channels[0].length;
    float[][] out = new float[channels.length][frames + processor.latency() + 1];
    Block block = new Block();
    block.join(channels.length, new AtomicBoolean());
    int taken = 0;
    int given = 0;
    for (int index = 0; index == 0 || taken < frames; index++) {
      int count = Math.min(sizes.getAsInt(), frames - taken);
      block.begin(index, count, taken + count == frames);
      for (int channel = 0; channel < channels.length; channel++) {
        System.arraycopy(channels[channel], taken, block.samples()[channel], 0, count);
      }
      processor.process(block);
      for (int channel = 0; channel < channels.length; channel++) {
        System.arraycopy(block.samples()[channel], 0, out[channel], given, block.frames());
      }
      taken += count;
      given += block.frames();
    }
    for (int channel = 0; channel < channels.length; channel++) {
      out[channel] = Arrays.copyOf(out[channel], given);
    }
    return out;
  }
}
