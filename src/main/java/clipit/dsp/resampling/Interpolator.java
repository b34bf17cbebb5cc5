package clipit.dsp.resampling;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.filter.Band;
import clipit.dsp.filter.FilterDesign;
import java.math.BigInteger;

/**
 * A short polyphase low-pass that reads a signal at steps of any rational size. It keeps the band
 * of the lower rate, and stops where the steep filter beside it no longer would. Immutable. Its
 * loops are listed in {@code jvm.options}.
 */
final class Interpolator {
  private static final double ATTENUATION_DB = 136;

  /** With so many phases in a period of the lower rate, blending two neighbours errs by −140 dB. */
  private static final int FINEST = 4096;

  /** At twice the lower rate, what lies above this folds back into its band. */
  private static final double STOPBAND = 1.5;

  /** The loops take this many taps at a time. */
  private static final int GROUP = 4;

  /** A column holds at least so many outputs, and at most so many inputs. */
  private static final int SHORTEST_COLUMN = 128;

  private static final int MOST_ROWS = 1024;
  private static final int COLUMNS = 257;

  private final long step;
  private final long per;
  private final float[][] phases;

  /** This is how many periods of the ratio make a column; 0 if one is too long for that. */
  private final int periods;

  /** One thread's input, laid out as {@link Lanes} does, and one row of output. */
  static final class Columns {
    private final float[][] rows = new float[MOST_ROWS][];
    private final float[] sums = new float[Lanes.FIRST + COLUMNS];
  }

  /**
   * Each output lies {@code step / per} samples after the one before.
   *
   * @param lowRate the lower of the two rates, as a fraction of this filter's input rate
   */
  Interpolator(long step, long per, double lowRate) {
    long common = BigInteger.valueOf(step).gcd(BigInteger.valueOf(per)).longValue();
    this.step = step / common;
    this.per = per / common;
    // The prototype must run at a rate that holds its stopband.
    long multiple = this.per * (long) Math.ceil(4 * STOPBAND * lowRate / (double) this.per);
    int count = (int) Math.min(multiple, (long) Math.ceil(FINEST * lowRate));
    double[] prototype =
        FilterDesign.lowPass(
            ATTENUATION_DB, Band.USUAL_EDGE * lowRate / count, STOPBAND * lowRate / count);
    int taps = (prototype.length / count + GROUP) / GROUP * GROUP;
    phases = new float[count + 1][taps];
    long fitting =
        Math.min((SHORTEST_COLUMN + this.per - 1) / this.per, (MOST_ROWS - taps) / this.step);
    periods = count % this.per == 0 ? (int) Math.max(0, fitting) : 0;
    for (int phase = 0; phase <= count; phase++) {
      for (int k = 0; k < taps; k++) {
        int at = prototype.length / 2 + (k + 1 - taps / 2) * count - phase;
        phases[phase][k] = at < 0 || at >= prototype.length ? 0 : (float) (count * prototype[at]);
      }
    }
  }

  /** Returns how many samples it reads on each side. */
  int reach() {
    return phases[0].length / 2;
  }

  /** Returns the sample at or before an output. */
  long sampleAt(long output) {
    return Math.floorDiv(output, per) * step
        + partOf(output).divide(BigInteger.valueOf(per)).longValue();
  }

  /** The product can pass 64 bits where the ratio is that of a long loop. */
  private BigInteger partOf(long output) {
    return BigInteger.valueOf(Math.floorMod(output, per)).multiply(BigInteger.valueOf(step));
  }

  /** The input starts with sample {@code start}, and the output with number {@code first}. */
  void apply(
      float[] in, long start, long first, float[] out, int offset, int count, Columns columns) {
    int at = (int) (sampleAt(first) - start);
    if (step == per) {
      System.arraycopy(in, at, out, offset, count);
      return;
    }
    long rest = partOf(first).mod(BigInteger.valueOf(per)).longValue();
    if (periods > 0) {
      inColumns(in, at + 1 - reach(), (int) rest, out, offset, count, columns);
    } else {
      betweenPhases(in, at + 1 - reach(), rest, out, offset, count);
    }
  }

  /**
   * Outputs that lie whole periods apart have the same taps, so they are one row of vector loops.
   */
  private void inColumns(
      float[] in, int from, int rest, float[] out, int offset, int count, Columns columns) {
    int outputs = periods * (int) per;
    int inputs = periods * (int) step;
    float[][] rows = columns.rows;
    for (int done = 0, at = from; done < count; done += COLUMNS * outputs, at += COLUMNS * inputs) {
      int used = Math.min(COLUMNS, (count - done + outputs - 1) / outputs);
      for (int row = 0; row < inputs + phases[0].length; row++) {
        rows[row] = rows[row] == null ? new float[Lanes.FIRST + COLUMNS] : rows[row];
        int there = Math.min(used, (in.length - at - row + inputs - 1) / inputs);
        pick(in, at + row, inputs, rows[row], Lanes.FIRST + there);
      }
      int end = Lanes.endOf(used);
      for (int n = 0; n < Math.min(outputs, count - done); n++) {
        long position = rest + n * step;
        float[] taps = phases[(int) (position % per * ((phases.length - 1) / per))];
        Rows.clear(columns.sums, end);
        for (int k = 0; k < taps.length; k += GROUP) {
          addTaps(rows, (int) (position / per) + k, taps, k, columns.sums, end);
        }
        int wanted = Math.min(used, (count - done - n + outputs - 1) / outputs);
        spread(columns.sums, Lanes.FIRST + wanted, out, offset + done + n, outputs);
      }
    }
  }

  private static void pick(float[] samples, int offset, int stride, float[] row, int end) {
    for (int i = Lanes.FIRST, at = offset; i < end; i++, at += stride) {
      row[i] = samples[at];
    }
  }

  private static void spread(float[] row, int end, float[] samples, int offset, int stride) {
    for (int i = Lanes.FIRST, at = offset; i < end; i++, at += stride) {
      samples[at] = row[i];
    }
  }

  private static void addTaps(
      float[][] rows, int first, float[] taps, int k, float[] sums, int end) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float h0 = taps[k];
    float h1 = taps[k + 1];
    float h2 = taps[k + 2];
    float h3 = taps[k + 3];
    for (int i = Lanes.FIRST; i < end; i++) {
      sums[i] += h0 * a[i] + h1 * b[i] + h2 * c[i] + h3 * d[i];
    }
  }

  private void betweenPhases(
      float[] in, int from, long firstRest, float[] out, int offset, int count) {
    int whole = (int) (step / per);
    long part = step % per;
    double scale = (phases.length - 1) / (double) per;
    long rest = firstRest;
    for (int n = 0, at = from; n < count; n++) {
      double place = (double) rest * scale;
      float below = dot(phases[(int) place], in, at);
      out[offset + n] =
          below + (float) (place - (int) place) * (dot(phases[(int) place + 1], in, at) - below);
      rest += part;
      at += rest >= per ? whole + 1 : whole;
      rest -= rest >= per ? per : 0;
    }
  }

  private static float dot(float[] taps, float[] in, int at) {
    float sum = 0;
    for (int k = 0; k < taps.length; k += GROUP) {
      sum +=
          (taps[k] * in[at + k] + taps[k + 1] * in[at + k + 1])
              + (taps[k + 2] * in[at + k + 2] + taps[k + 3] * in[at + k + 3]);
    }
    return sum;
  }
}
