package clipit.stage;

import clipit.dsp.Levels;
import clipit.key.Spelling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An estimate of how far the perceptual stage's correction stands above the mask, and where most.
 */
public final class MaskGauge {
  /** Up to this estimate, in dB, a correction is unlikely to be heard. */
  public static final double UNHEARD_DB = -3;

  /** From this estimate on, a correction has four times the power that the sound can hide. */
  private static final double PLAIN_DB = 6;

  /** So much less bass is taken to be just audible. */
  private static final double AUDIBLE_CUT_DB = 1.5;

  private static final double WINDOW_SECONDS = 0.1;

  /** Ratios are summed as whole numbers, so that the order of the threads cannot matter. */
  private static final double UNIT = 1e-6;

  private static final double HIGHEST_RATIO = 1e6;

  private final int sampleRate;
  private final int window;
  private long[] sums = new long[0];

  /**
   * The correction's power against the mask, in dB.
   *
   * @param meanDb over the tenths of a second that have a correction
   * @param worstDb in the worst of those, which starts at {@code worstSeconds}
   */
  public record Reading(double meanDb, double worstDb, double worstSeconds) {
    /** Returns the estimate in a listener's words. */
    public String verdict() {
      String when = " be heard at " + Spelling.clock(worstSeconds);
      String heard = (worstDb < PLAIN_DB ? "may" : "likely to") + when;
      return worstDb <= UNHEARD_DB ? "unlikely to be heard" : heard;
    }

    @Override
    public String toString() {
      return "%s; the change is %s what the sound hides, and at worst %s it (%s)"
          .formatted(verdict(), against(meanDb), against(worstDb), Spelling.clock(worstSeconds));
    }

    private static String against(double decibels) {
      return Spelling.fixed(Math.abs(decibels), 1) + (decibels > 0 ? " dB over" : " dB under");
    }
  }

  public MaskGauge(int sampleRate) {
    this.sampleRate = sampleRate;
    window = (int) (WINDOW_SECONDS * sampleRate);
  }

  synchronized void add(long frame, int frames, double ratio) {
    int at = (int) (frame / window);
    sums = at < sums.length ? sums : Arrays.copyOf(sums, 2 * at + 1);
    sums[at] += 1 + (long) (Math.min(ratio, HIGHEST_RATIO) * frames / window / UNIT);
  }

  void addLessBass(long frame, int frames, double decibels) {
    add(frame, frames, decibels * decibels / (AUDIBLE_CUT_DB * AUDIBLE_CUT_DB));
  }

  /** Returns null if nothing was corrected. */
  public synchronized @Nullable Reading reading() {
    int worst = 0;
    for (int at = 0; at < sums.length; at++) {
      worst = sums[at] > sums[worst] ? at : worst;
    }
    double mean = Arrays.stream(sums).filter(sum -> sum > 0).asDoubleStream().average().orElse(0);
    return mean == 0
        ? null
        : new Reading(
            decibels(mean), decibels((double) sums[worst]), (double) worst * window / sampleRate);
  }

  private static double decibels(double sum) {
    return Levels.toDecibels(sum * UNIT) / 2;
  }
}
