package clipit.stage;

import clipit.block.Block;
import clipit.block.HoldBack;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Turnstile;
import clipit.dsp.Levels;
import clipit.dsp.Zeros;
import clipit.meter.Timeline;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The ceiling: a look-ahead limiter with one gain for all channels. The gain moves slowly enough to
 * bring no aliasing back, and while it is idle the samples are left alone.
 */
public final class Limiter implements Processor {
  /** In this time the release decays by over 160 dB. */
  public static final double SETTLING_SECONDS = 0.3;

  /** The samples on each side that make most of a peak between two; they get the same gain. */
  private static final int TRUE_PEAK_GUARD = 32;

  private final PeakFinder finder;
  private final LimiterGain gain;
  private final HoldBack delay;
  private final Turnstile turnstile = new Turnstile();
  private final @Nullable Timeline timeline;
  private final LongPredicate inFile;
  private float leastGain = 1;

  /** How fast the gain moves, in seconds. */
  record Timing(double attack, double hold, double release) {}

  /**
   * The attack and the hold last about half a period of 40 Hz, so that the gain does not follow the
   * waveform of a steady tone.
   */
  private static final Timing CEILING = new Timing(0.003, 0.01, 0.015);

  /** This returns to unity within 50 ms. */
  private static final Timing BRIEF = new Timing(0.003, 0.01, 0.004);

  /** Returns a true-peak limiter for the few peaks that another stage has left. */
  public static Limiter brief(double ceiling, Layout layout) {
    return new Limiter(ceiling, true, BRIEF, layout, frame -> false, null);
  }

  /**
   * The timeline, if there is one, receives the reduction of each frame as a factor. It and the
   * least gain count only the frames that pass the test.
   */
  public Limiter(
      double ceiling,
      boolean truePeak,
      Layout layout,
      LongPredicate inFile,
      @Nullable Timeline timeline) {
    this(ceiling, truePeak, CEILING, layout, inFile, timeline);
  }

  private Limiter(
      double ceiling,
      boolean truePeak,
      Timing timing,
      Layout layout,
      LongPredicate inFile,
      @Nullable Timeline timeline) {
    this.inFile = inFile;
    finder = truePeak ? new TruePeakFinder(ceiling, layout) : new SamplePeakFinder(ceiling);
    gain = new LimiterGain(ceiling, timing, layout.sampleRate(), truePeak ? TRUE_PEAK_GUARD : 0);
    delay = new HoldBack(layout.channels(), gain.delay);
    this.timeline = timeline;
  }

  /** Returns the most frames that any limiter looks ahead. */
  public static int lookAhead(Layout layout) {
    return new Limiter(1, true, layout, frame -> true, null).latency();
  }

  @Override
  public void process(Block block) {
    float[] gains = block.scratch(Block.Scratch.LINKED, block.frames() + latency())[0];
    boolean over = finder.find(block, gains);
    int peaks = block.frames() + (block.isLast() ? gain.delay : 0);
    Zeros.clear(gains, block.frames(), peaks);
    delay.apply(block);
    int count = block.frames();

    turnstile.enter(block);
    boolean active = over || !gain.isIdle();
    if (active) {
      gain.follow(gains, peaks);
      // The first gains of a stream belong to frames before its start.
      System.arraycopy(gains, peaks - count, gains, 0, count);
    }
    record(active, gains, count, block.position());
    turnstile.leave();

    for (int channel = 0; active && channel < block.channels(); channel++) {
      multiply(gains, block.samples()[channel], count);
    }
  }

  private void record(boolean active, float[] gains, int count, long position) {
    for (int i = 0; active && gain.lowest() < leastGain && i < count; i++) {
      if (gains[i] < leastGain && inFile.test(position + i)) {
        leastGain = gains[i];
      }
    }
    for (int i = 0; timeline != null && i < count; i++) {
      if (inFile.test(position + i)) {
        timeline.add(active ? 1 / gains[i] : 1);
      }
    }
  }

  private static void multiply(float[] gains, float[] samples, int count) {
    for (int i = 0; i < count; i++) {
      samples[i] *= gains[i];
    }
  }

  /** Returns the most that it took from a finished stream. */
  public double reductionDb() {
    return Levels.toDecibels(1.0 / leastGain);
  }

  public @Nullable Timeline timeline() {
    return timeline;
  }

  @Override
  public int latency() {
    return finder.latency() + gain.delay;
  }
}
