package clipit.render.path;

import clipit.block.Block;
import clipit.io.meta.Timebase;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.io.sample.Speakers;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import clipit.render.settings.Channels;
import clipit.render.settings.Delivery;
import clipit.stage.ChannelMix;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The step to other channels and another rate.
 *
 * @param format what comes out
 * @param mix null if the channels stay
 * @param resampling null if the rate stays
 */
public record Convert(
    AudioFormat format, @Nullable ChannelMix mix, @Nullable RateConversion resampling)
    implements Step {
  /** A block of the input is at most so many times as long as one of the output. */
  private static final int MOST_GROWTH = 4;

  /** Returns the step to the channels that the settings ask for, at the input's rate. */
  static Convert toChannels(AudioFormat input, Delivery delivery) {
    Channels wanted = delivery.find(Delivery.CHANNELS);
    int channels = wanted == null ? input.channels() : wanted == Channels.STEREO ? 2 : 1;
    if (wanted == null || channels == input.channels()) {
      return new Convert(input, null, null);
    }
    ChannelMix mix =
        wanted.isOneSide()
            ? ChannelMix.ofSide(input.speakers(), wanted == Channels.RIGHT)
            : new ChannelMix(input.speakers(), channels);
    return new Convert(
        input.with(Speakers.ofMask(Speakers.usualMask(channels), channels)), mix, null);
  }

  Convert with(RateConversion conversion) {
    return new Convert(format.at(conversion.timebase().newRate()), mix, conversion);
  }

  @Override
  public Signal apply(Signal input) {
    if (mix == null && resampling == null) {
      return input;
    }
    Signal mixed = input.from(new Mixed(input, format, mix), format);
    return resampling == null ? mixed : mixed.then(resampling.start(format.channels()));
  }

  @Override
  public Timebase move(Timebase before) {
    return resampling == null ? before : resampling.timebase();
  }

  /** A block keeps one tool of each class, so the second block needs a class of its own. */
  private static final class Unconverted {
    private final Block block = new Block();
  }

  /** The input is read into a second block of each thread, in lengths that suit the new rate. */
  private record Mixed(FrameSource input, AudioFormat format, @Nullable ChannelMix mix)
      implements FrameSource {
    @Override
    public long length() {
      return input.length() < 0
          ? -1
          : input.length() * format.sampleRate() / input.format().sampleRate();
    }

    @Override
    public void read(Block block, long index, int frames) throws IOException {
      Block unmixed = block.tool(Unconverted.class, Unconverted::new).block;
      unmixed.joinBeside(block, input.format().channels());
      double growth = (double) input.format().sampleRate() / format.sampleRate();
      int most = MOST_GROWTH * frames * format.channels() / input.format().channels();
      input.read(unmixed, index, (int) Math.max(1, Math.min(most, growth * frames)));
      block.begin(index, 0, unmixed.isLast());
    }

    @Override
    public void decode(Block block) throws IOException {
      Block unmixed = block.tool(Unconverted.class, Unconverted::new).block;
      input.decode(unmixed);
      block.setFrames(unmixed.frames());
      if (mix != null) {
        mix.apply(unmixed.samples(), block.samples(), unmixed.frames());
        return;
      }
      for (int channel = 0; channel < block.channels(); channel++) {
        // Exchanging the arrays spares a copy.
        float[] spare = block.samples()[channel];
        block.samples()[channel] = unmixed.samples()[channel];
        unmixed.samples()[channel] = spare;
      }
    }
  }
}
