package clipit.stage;

import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.block.Ticks;
import clipit.dsp.Levels;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A slow gain, or a threshold that moves. It is set at the borders of the ticks, and is a straight
 * line between them. Immutable.
 */
public final class GainCurve {
  public static final GainCurve NONE = new GainCurve(new float[] {1});

  /** The gain returns by at most this factor for each tick, which is 1.2 dB. */
  private static final float RETURN = 1.15f;

  private static final float NOTICED = (float) Levels.toFactor(-0.1);

  /** The gain leaves a seam within this share of a tick. */
  private static final float EASE_TICKS = 0.1f;

  private static final int STRETCHES = 160;

  private final float[] gains;

  public GainCurve(float[] gains) {
    this.gains = gains;
  }

  /** Returns the gain where a tick begins. */
  public float at(int tick) {
    return gains[Math.max(0, Math.min(gains.length - 1, tick))];
  }

  /** Returns the mean gain in a tick. */
  public float within(int tick) {
    return (at(tick) + at(tick + 1)) / 2;
  }

  /** Returns this with each of so many ticks lowered by a factor of 1 or more. */
  public GainCurve lowered(int ticks, IntToDoubleFunction by) {
    GainCurve lowered =
        under(
            ticks, tick -> by.applyAsDouble(tick) <= 1 ? 1 : within(tick) / by.applyAsDouble(tick));
    // Hours of a gain of 1 would take megabytes.
    return lowered.deepestDb() == 0 ? NONE : lowered;
  }

  /** Returns this with a gain at the borders that pass the test, however steep that is. */
  public GainCurve with(IntPredicate borders, float gain) {
    float[] now = gains.clone();
    for (int i = 0; i < now.length; i++) {
      now[i] = borders.test(i) ? gain : now[i];
    }
    return new GainCurve(now);
  }

  /** Returns this with each of so many ticks at most at a level. */
  public GainCurve under(int ticks, IntToDoubleFunction most) {
    float[] now = new float[ticks + 1];
    double before = 1;
    for (int i = 0; i <= ticks; i++) {
      double level = i < ticks ? most.applyAsDouble(i) : 1;
      now[i] = (float) Math.min(at(i), Math.min(before, level));
      now[i] = i > 0 ? Math.min(now[i], RETURN * now[i - 1]) : now[i];
      before = level;
    }
    for (int i = ticks - 1; i >= 0; i--) {
      now[i] = Math.min(now[i], RETURN * now[i + 1]);
    }
    return new GainCurve(now);
  }

  /** Returns this with one gain in two ticks, as a loop passes from one to the other. */
  public GainCurve matched(int first, int last) {
    float least = Math.min(Math.min(at(first), at(first + 1)), Math.min(at(last), at(last + 1)));
    float[] now = gains.clone();
    for (int border : new int[] {first, first + 1, last, last + 1}) {
      now[Math.max(0, Math.min(now.length - 1, border))] = least;
    }
    return new GainCurve(now).lowered(now.length - 1, tick -> 1);
  }

  public int ticks() {
    return gains.length - 1;
  }

  /** Returns points to draw over some ticks, in dB: the lowest and the highest of each stretch. */
  public float[] pointsDb(int first, int end) {
    int ticks = Math.max(1, end - first);
    int stretches = Math.min(STRETCHES, ticks);
    float[] points = new float[2 * stretches];
    for (int i = 0; i < stretches; i++) {
      int from = first + (int) ((long) ticks * i / stretches);
      int to = first + (int) ((long) ticks * (i + 1) / stretches);
      DoubleSummaryStatistics range =
          IntStream.range(from, to).mapToDouble(this::at).summaryStatistics();
      int lowest = at(from) <= at(to - 1) ? 0 : 1;
      points[2 * i + lowest] = (float) Levels.toDecibels(range.getMin());
      points[2 * i + 1 - lowest] = (float) Levels.toDecibels(range.getMax());
    }
    return points;
  }

  /** Returns the most that it takes, in dB. */
  public double deepestDb() {
    double least = IntStream.range(0, gains.length).mapToDouble(this::at).reduce(1, Math::min);
    return Levels.toDecibels(1 / (float) least);
  }

  /** Returns the share of the time in which it takes over 0.1 dB. */
  public double share() {
    return (double) IntStream.range(0, gains.length).filter(i -> gains[i] < NOTICED).count()
        / gains.length;
  }

  /**
   * Returns the processor for one pass.
   *
   * @param firstFrame where the stream begins, which may be before the file
   * @param seamAt the file's length, if nothing is to be taken at its two ends; otherwise 0
   */
  public Processor multiplying(Layout layout, long firstFrame, long seamAt) {
    return start(new Ticks(layout.sampleRate()), false, firstFrame, seamAt);
  }

  public Processor dividing(Layout layout, long firstFrame) {
    return start(new Ticks(layout.sampleRate()), true, firstFrame, 0);
  }

  private Processor start(Ticks ticks, boolean divides, long firstFrame, long seamAt) {
    return OrderedProcessor.of(
        (block, before) -> {
          for (int done = 0; done < block.frames(); ) {
            long position = firstFrame + before + done;
            int tick = ticks.of(position);
            int into = (int) (position - ticks.start(tick));
            int length = (int) (ticks.start(tick + 1L) - ticks.start(tick));
            // Beside a seam, each frame has a gain of its own.
            float eased = seamAt == 0 ? 1 : (float) Math.min(position, seamAt - position) / length;
            boolean near = seamAt > 0 && (position < length || position > seamAt - 2L * length);
            int count = near ? 1 : Math.min(length - into, block.frames() - done);
            float share = near ? Math.max(0, Math.min(1, eased / EASE_TICKS)) : 1;
            float from = 1 - share * (1 - at(tick));
            float slope = share * (at(tick + 1) - at(tick)) / length;
            for (int i = 0; (from != 1 || slope != 0) && i < count; i++) {
              float gain = from + slope * (float) (into + i);
              for (float[] samples : block.samples()) {
                samples[done + i] *= divides ? 1 / gain : gain;
              }
            }
            done += count;
          }
        });
  }
}
