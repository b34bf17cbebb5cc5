package clipit.meter;

import clipit.block.Block;
import clipit.dsp.Levels;
import clipit.io.meta.Loop;
import clipit.key.Spelling;
import clipit.notice.Warnings;
import java.util.List;

/**
 * Finds the ticks that a codec leaves at seams. Its error differs on the two sides, so the wave
 * steps there. That is heard if the error nowhere else steps nearly as far.
 */
public final class SeamMeter {
  private static final double QUIETEST_TICK = Levels.toFactor(-60);
  private static final double STANDING_OUT = Levels.toFactor(10);

  private final List<Loop> spans;

  /** These are indexed by the span, by its first or last frame, and by the channel. */
  private final float[][][] errors;

  private final float[] latestErrors;
  private final long from;
  private final long to;
  private float largestStep;
  private long position;

  /**
   * Each span is a loop, or the whole of a gapless track. Seams are set against the frames from one
   * up to another.
   */
  public SeamMeter(List<Loop> spans, int channels, long from, long to) {
    this.from = from;
    this.to = to;
    this.spans = spans;
    errors = new float[spans.size()][2][channels];
    latestErrors = new float[channels];
  }

  /** Takes the next block. The original must have as many frames. */
  public void compare(Block decoded, float[][] original) {
    for (int channel = 0; !spans.isEmpty() && channel < original.length; channel++) {
      float[] samples = decoded.samples()[channel];
      for (int i = 0; i < decoded.frames(); i++) {
        float error = samples[i] - original[channel][i];
        boolean counts = position + i > from && position + i < to;
        float step = counts ? Math.abs(error - latestErrors[channel]) : 0;
        largestStep = Math.max(largestStep, step);
        latestErrors[channel] = error;
      }
      for (int end = 0; end < 2 * spans.size(); end++) {
        Loop span = spans.get(end / 2);
        long at = (end % 2 == 0 ? span.start() : span.end() - 1) - position;
        if (at >= 0 && at < decoded.frames()) {
          errors[end / 2][end % 2][channel] = samples[(int) at] - original[channel][(int) at];
        }
      }
    }
    position += decoded.frames();
  }

  /** Warns of a tick where each span follows the other meter's. For loops that is this one. */
  public void warnAfter(SeamMeter before, Warnings warnings) {
    double worst = 0;
    for (int span = 0; span < Math.min(errors.length, before.errors.length); span++) {
      for (int channel = 0; channel < latestErrors.length; channel++) {
        worst =
            Math.max(worst, Math.abs(errors[span][0][channel] - before.errors[span][1][channel]));
      }
    }
    if (worst > Math.max(QUIETEST_TICK, STANDING_OUT * Math.max(largestStep, before.largestStep))) {
      String seam = equals(before) ? "its loop's seam" : "the seam at its start";
      String tick = seam + " ticks at " + Spelling.fixed(Levels.toDecibels(worst), 0) + " dBFS";
      warnings.add("once decoded, " + tick + "; raise the bit rate, or choose another format");
    }
  }
}
