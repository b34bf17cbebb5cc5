package clipit.dsp.perceptual;

import clipit.dsp.Levels;
import clipit.dsp.Zeros;
import java.util.Arrays;

/**
 * Where in time a correction may lie, in steps of a 32nd of a hop. The spectra alone would smear it
 * over a whole frame, which is heard before a stroke and around the peaks of a drum.
 */
final class Envelope {
  static final int STEPS_PER_HOP = 32;

  /** The correction is whole up to the first time from a peak, and is gone at the second. */
  private static final double WHOLE_MS = 25;

  private static final double GONE_MS = 45;

  /** Under this share of the threshold, the correction fades with the music. */
  private static final float QUIET = 0.03f;

  /**
   * A stroke begins with a jump of the power by more than the first of these, and surely by their
   * sum.
   */
  private static final double ONSET_FROM_DB = 10;

  private static final double ONSET_SPAN_DB = 6;
  private static final double ONSET_MS = 60;

  /** A stroke then dies away by as much, where a syllable goes on growing. */
  private static final double DECAY_FROM_DB = -1;

  private static final double DECAY_SPAN_DB = 3;

  /**
   * What a correction costs between the peaks of a stroke, and wherever the music has been quiet.
   */
  private static final double ONSET_COST = 0.35;

  private static final double QUIET_COST = 0.005;

  /**
   * A sound is steady if its crests, within this time on each side, stay within the first range,
   * and not if they pass the second.
   */
  private static final double STEADY_MS = 70;

  private static final double STEADY_DB = 1;
  private static final double UNSTEADY_DB = 4;

  /** This is half a period of 40 Hz, so that a bass tone's crests join up. */
  private static final double CREST_MS = 12;

  private final double stepsPerMs;
  private final int step;

  /** From 0 to 1: how surely each step lies just after an onset. */
  final float[] onsets;

  /** From 0 to 1: how surely each step lies in a sound that holds its level. */
  final float[] steadiness;

  /** What a correction costs, beside its cost against the mask. */
  final float[] costs;

  /** The share of the correction that is kept. */
  final float[] gates;

  /** The samples are scaled to a threshold of 1, and the peaks are 0 where they are under it. */
  Envelope(Hops hops, float[][] samples, float[] peaks) {
    step = hops.hop() / STEPS_PER_HOP;
    stepsPerMs = hops.sampleRate() / 1000.0 / step;
    int count = hops.length() / step;
    float[] power = new float[count];
    float[] heights = new float[count];
    float[] near = new float[count];
    for (int at = 0; at < count; at++) {
      for (int channel = 0; channel < 2; channel++) {
        measure(samples[channel], at, heights, power);
      }
      near[at] = Zeros.skip(peaks, at * step, (at + 1) * step) < (at + 1) * step ? 1 : 0;
    }
    double halfway = (WHOLE_MS + GONE_MS) / 2;
    near = mean(highest(near, halfway, halfway), GONE_MS - halfway, GONE_MS - halfway);
    onsets = onsets(power);
    steadiness = steadiness(highest(heights, CREST_MS, CREST_MS));
    costs = new float[count];
    gates = new float[count];
    float[] local = highest(heights, 0.5, 0.5);
    float[] recent = highest(heights, 12, 0.5);
    for (int at = 0; at < count; at++) {
      // A tone that is clipped like a stroke would be louder at its start.
      onsets[at] *= 1 - steadiness[at];
      double share = Math.min(1, local[at] * local[at]) + 1e-4;
      double heard = Math.min(1, recent[at] * recent[at]) + 1e-4;
      costs[at] =
          (float)
              (ONSET_COST * onsets[at] * onsets[at] / (share * share)
                  + QUIET_COST / (heard * heard));
      gates[at] = near[at] * Math.min(1, local[at] / QUIET);
    }
  }

  private void measure(float[] samples, int at, float[] heights, float[] power) {
    float highest = heights[at];
    float sum = 0;
    for (int i = at * step; i < (at + 1) * step; i++) {
      highest = Math.abs(samples[i]) > highest ? Math.abs(samples[i]) : highest;
      sum += samples[i] * samples[i];
    }
    heights[at] = highest;
    power[at] += sum / step;
  }

  /** An onset is a jump of the power against that of the 20 ms before. */
  private float[] onsets(float[] power) {
    float[] now = mean(power, 0, 2);
    float[] before = mean(power, 20, -2);
    float[] attack = mean(power, 0, 15);
    float[] later = mean(power, -25, 70);
    // What came before the segment is unknown, and a bass tone's zero crossing is no silence.
    Arrays.fill(before, 0, (int) (10 * stepsPerMs), attack[0]);
    for (int at = 0; at < now.length; at++) {
      now[at] =
          now[at] < 2 * before[at]
              ? 0
              : excess(now[at], before[at], ONSET_FROM_DB, ONSET_SPAN_DB)
                  * excess(attack[at], later[at], DECAY_FROM_DB, DECAY_SPAN_DB);
    }
    return mean(highest(now, ONSET_MS, 15), 5, 5);
  }

  /** All of a steady stretch counts, so a tone that starts abruptly does from its start. */
  private float[] steadiness(float[] crests) {
    float[] top = highest(crests, STEADY_MS, STEADY_MS);
    for (int at = 0; at < crests.length; at++) {
      crests[at] = 1 / (crests[at] + 1e-6f);
    }
    float[] underBottom = highest(crests, STEADY_MS, STEADY_MS);
    for (int at = 0; at < top.length; at++) {
      top[at] = 1 / (top[at] * underBottom[at] + 1e-6f);
    }
    float[] evenness = highest(top, STEADY_MS, STEADY_MS);
    for (int at = 0; at < evenness.length; at++) {
      double share = (UNSTEADY_DB + Levels.toDecibels(evenness[at])) / (UNSTEADY_DB - STEADY_DB);
      evenness[at] = (float) Math.max(0, Math.min(1, share));
    }
    return evenness;
  }

  /** Goes from 0 to 1 as one power stands higher above another. */
  private static float excess(float power, float other, double fromDb, double spanDb) {
    double overDb = 10 * StrictMath.log10((power + 1e-3) / (other + 1e-3));
    return (float) Math.max(0, Math.min(1, (overDb - fromDb) / spanDb));
  }

  /** Beyond its ends, the first and the last value go on. */
  private float[] mean(float[] values, double backMs, double aheadMs) {
    int back = (int) (backMs * stepsPerMs);
    int ahead = (int) (aheadMs * stepsPerMs);
    float[] means = new float[values.length];
    double sum = 0;
    int nonzero = 0;
    for (int at = -back - ahead; at < values.length; at++) {
      float entering = values[Math.max(0, Math.min(values.length - 1, at + ahead))];
      float leaving = at > 0 ? values[Math.max(0, Math.min(values.length - 1, at - back - 1))] : 0;
      sum += (double) entering - leaving;
      nonzero += (entering > 0 ? 1 : 0) - (leaving > 0 ? 1 : 0);
      // Roundings must not leave anything where all is zero.
      sum = nonzero == 0 ? 0 : Math.max(0, sum);
      if (at >= 0) {
        means[at] = (float) (sum / (back + ahead + 1));
      }
    }
    return means;
  }

  /** Each pass doubles the span that a value covers. */
  private float[] highest(float[] values, double backMs, double aheadMs) {
    int back = (int) Math.round(backMs * stepsPerMs);
    int span = back + (int) Math.round(aheadMs * stepsPerMs) + 1;
    float[] out = new float[values.length + span];
    System.arraycopy(values, 0, out, back, values.length);
    for (int covered = 1; covered < span; covered += Math.min(covered, span - covered)) {
      int by = Math.min(covered, span - covered);
      for (int i = 0; i + by < out.length; i++) {
        out[i] = out[i + by] > out[i] ? out[i + by] : out[i];
      }
    }
    return Arrays.copyOf(out, values.length);
  }

  /** Returns one of its curves at a frame, by a straight line between the steps. */
  float at(float[] curve, int frame) {
    int below = Math.max(0, frame - step / 2) / step;
    float share = (float) (Math.max(0, frame - step / 2) % step) / step;
    return curve[below] + share * (curve[Math.min(curve.length - 1, below + 1)] - curve[below]);
  }
}
