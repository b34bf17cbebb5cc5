package clipit.render;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.stage.ChannelMix;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * An input with other channels or at another rate. It is read into a second block of each thread.
 */
final class ConvertedSource implements FrameSource {
  /** A block of the input is at most so many times as long as one of the output. */
  private static final int MOST_GROWTH = 4;

  private final FrameSource input;
  private final Processor inputSteps;
  private final AudioFormat format;
  private final @Nullable ChannelMix mix;
  private final Processor resampling;

  /** A block keeps one tool of each class, so the second block needs a class of its own. */
  private static final class Unconverted {
    private final Block block = new Block();
  }

  /** The steps see the input as it is. */
  ConvertedSource(
      FrameSource input,
      Processor inputSteps,
      AudioFormat format,
      @Nullable ChannelMix mix,
      Processor resampling) {
    this.input = input;
    this.inputSteps = inputSteps;
    this.format = format;
    this.mix = mix;
    this.resampling = resampling;
  }

  @Override
  public AudioFormat format() {
    return format;
  }

  @Override
  public long length() {
    return input.length() < 0
        ? -1
        : input.length() * format.sampleRate() / input.format().sampleRate();
  }

  @Override
  public boolean isLengthCertain() {
    return false;
  }

  @Override
  public void read(Block block, long index, int frames) throws IOException {
    Block own = block.tool(Unconverted.class, Unconverted::new).block;
    own.joinBeside(block, input.format().channels());
    double growth = (double) input.format().sampleRate() / format.sampleRate();
    int most = MOST_GROWTH * frames * format.channels() / input.format().channels();
    input.read(own, index, (int) Math.max(1, Math.min(most, growth * frames)));
    block.begin(index, 0, own.isLast());
  }

  @Override
  public void decode(Block block) throws IOException {
    Block own = block.tool(Unconverted.class, Unconverted::new).block;
    input.decode(own);
    inputSteps.process(own);
    block.setFrames(own.frames());
    if (mix != null) {
      mix.apply(own.samples(), block.samples(), own.frames());
    } else {
      for (int channel = 0; channel < block.channels(); channel++) {
        // Exchanging the arrays spares a copy.
        float[] spare = block.samples()[channel];
        block.samples()[channel] = own.samples()[channel];
        own.samples()[channel] = spare;
      }
    }
    resampling.process(block);
  }
}
