package clipit.gear;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.Processor;
import clipit.dsp.Rows;
import clipit.dsp.resampling.Resampler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plays a capture at its own rate, whatever the audio's. A network that ran faster would have
 * another tone. So each phase of an oversampled signal is played on its own, which aliases far
 * less.
 */
public final class CaptureStage implements Processor {
  /** Real gear stays far under so many times full scale, or the input's peak. */
  private static final float BLOWN_UP = 32;

  private final Capture capture;
  private final int factor;
  private final int fileRate;
  private final float drive;
  private final float output;
  private final @Nullable Resampler up;
  private final @Nullable Resampler down;

  /** So many of the network's samples beyond each end of a block reach into it on the way down. */
  private final int margin;

  private final int before;
  private final int after;
  private final Lookaround lookaround;
  private final List<Network.Player> players = new ArrayList<>();

  /** One thread's memory. */
  private static final class Buffers {
    private final Resampler.Buffers resampling = new Resampler.Buffers();
    private float[] fast = {};
    private float[] phase = {};
  }

  /** The gains are factors. */
  public CaptureStage(Capture capture, int factor, double drive, double output, Layout layout) {
    this.capture = capture;
    this.factor = factor;
    this.drive = (float) drive;
    this.output = (float) output;
    fileRate = layout.sampleRate();
    int fastRate = capture.rate() * factor;
    up = fastRate == fileRate ? null : Resampler.between(fileRate, fastRate);
    down = fastRate == fileRate ? null : Resampler.between(fastRate, fileRate);
    margin = down != null ? down.reach() / factor + 2 : factor > 1 ? 1 : 0;
    after = (up == null ? 0 : up.reach()) + (margin == 0 ? 0 : inFile(margin + 2));
    before = after + inFile(capture.network().lookBack());
    lookaround = new Lookaround(layout.channels(), before, after);
    for (int i = 0; i < layout.channels() * factor; i++) {
      players.add(capture.network().player(2 * margin));
    }
  }

  private int inFile(int samples) {
    return (int) Math.ceil((double) samples * fileRate / capture.rate());
  }

  /** Returns how long a sample goes on to affect later ones. */
  public static double settlingSeconds(Capture capture) {
    return Math.max(Lstm.SETTLING_SECONDS, 1.1 * capture.network().lookBack() / capture.rate());
  }

  @Override
  public void process(Block block) {
    float[][] window = lookaround.advance(block);
    long position = block.position();
    int lookBack = capture.network().lookBack();
    long first = position * capture.rate() / fileRate - margin;
    int count = (int) ((position + block.frames()) * capture.rate() / fileRate + margin - first);
    int length = (lookBack + count) * factor;
    Buffers buffers = block.tool(Buffers.class, Buffers::new);
    if (buffers.fast.length < length || buffers.phase.length < lookBack + count) {
      buffers.fast = new float[length + length / 8];
      buffers.phase = new float[buffers.fast.length / factor];
    }
    float[] fast = buffers.fast;
    long start = (first - lookBack) * factor;
    for (int channel = 0; channel < window.length; channel++) {
      if (up == null) {
        System.arraycopy(window[channel], (int) (start - position + before), fast, 0, length);
      } else {
        up.apply(window[channel], position - before, start, fast, length, buffers.resampling);
      }
      for (int phase = 0; phase < factor; phase++) {
        play(players.get(channel * factor + phase), block, buffers, phase, count);
      }
      float[] out = block.samples()[channel];
      if (down == null) {
        System.arraycopy(fast, (int) (position - first * factor), out, 0, block.frames());
      } else {
        down.apply(fast, first * factor, position, out, block.frames(), buffers.resampling);
      }
    }
  }

  private void play(Network.Player player, Block block, Buffers buffers, int phase, int count) {
    float[] samples = buffers.phase;
    int given = capture.network().lookBack() + count;
    for (int i = 0; i < given; i++) {
      samples[i] = drive * buffers.fast[i * factor + phase];
    }
    float peak = Rows.highest(samples, 0, given);
    player.play(block, samples, count);
    if (!(Rows.highest(samples, 0, count) <= BLOWN_UP * Math.max(1, peak))) {
      throw new UncheckedIOException(
          new IOException(
              "the capture's network blows up, so it is damaged or driven too hard; try another"));
    }
    for (int i = 0; i < count; i++) {
      buffers.fast[i * factor + phase] = output * samples[i];
    }
  }

  @Override
  public int latency() {
    return after;
  }
}
