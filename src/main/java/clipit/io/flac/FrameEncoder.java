package clipit.io.flac;

import java.util.Arrays;

/** Encodes frames, for one thread. */
final class FrameEncoder {
  private static final int FIRST = Predictor.FIRST;
  private static final int MOST_CHANNELS = 8;

  /** A stereo frame keeps its two other candidates where a third and fourth channel would be. */
  private static final int MID = 2;

  private static final int SIDE = 3;

  /** An assignment, and the two signals that it codes. */
  private static final int[][] STEREO = {
    {1, 0, 1},
    {FrameHeader.LEFT_SIDE, 0, SIDE},
    {FrameHeader.SIDE_RIGHT, SIDE, 1},
    {FrameHeader.MID_SIDE, MID, SIDE}
  };

  private final long[][] signals = new long[MOST_CHANNELS][FIRST + StreamInfo.BLOCK_SIZE];
  private final LinearFit[] fits = new LinearFit[MOST_CHANNELS];
  private final int[] wasted = new int[MOST_CHANNELS];
  private final SubframeEncoder subframes = new SubframeEncoder();
  private final double[] fullTaper = new double[StreamInfo.BLOCK_SIZE / 4];
  private final double[] window = new double[FIRST + StreamInfo.BLOCK_SIZE];
  private final double[] windowed = new double[window.length];
  private int windowSize;

  FrameEncoder() {
    for (int i = 0; i < fullTaper.length; i++) {
      fullTaper[i] = 0.5 - 0.5 * StrictMath.cos(Math.PI * (i + 0.5) / fullTaper.length);
    }
    Arrays.setAll(fits, i -> new LinearFit());
  }

  /** Takes samples that are on the grid of so many bits, and returns them as whole numbers. */
  long[][] load(float[][] samples, int from, int count, int bits) {
    for (int channel = 0; channel < samples.length; channel++) {
      wasted[channel] =
          toCodes(samples[channel], from, count, Math.scalb(1f, bits - 1), signals[channel]);
    }
    return Arrays.copyOf(signals, samples.length);
  }

  /**
   * The highest 32-bit code is 1 as a float; the cast saturates it back. Returns the wasted bits.
   */
  private static int toCodes(float[] samples, int from, int count, float scale, long[] codes) {
    int all = 0;
    for (int i = 0; i < count; i++) {
      int code = (int) (samples[from + i] * scale);
      codes[FIRST + i] = code;
      all |= code;
    }
    return wastedBits(all);
  }

  private static int wastedBits(long all) {
    return all == 0 ? 0 : Long.numberOfTrailingZeros(all);
  }

  /** Appends a frame of the samples that were loaded. */
  void encode(BitWriter out, StreamInfo stream, int count, long number) {
    shapeWindow(count);
    int precision = SubframeEncoder.precision(stream.bits());
    int[] stereo = stream.channels() == 2 ? chooseStereo(count, stream.bits() + precision) : null;
    out.reserve(FrameHeader.LONGEST + stream.channels() * (64 + 5 * count));
    int start = out.size();
    FrameHeader.write(
        out, stream, count, stereo == null ? stream.channels() - 1 : stereo[0], number);
    for (int channel = 0; channel < stream.channels(); channel++) {
      int signal = stereo == null ? channel : stereo[1 + channel];
      if (stereo == null) {
        correlate(signal, count);
        fits[signal].solve(count, stream.bits() + precision, wasted[signal]);
      }
      int depth = stereo != null && signal == SIDE ? stream.bits() + 1 : stream.bits();
      subframes.write(out, signals[signal], count, depth, wasted[signal], fits[signal], precision);
    }
    out.padToByte();
    out.write(Crc.of16(0, out.bytes(), start, out.size()), 16);
  }

  /** Tukey's window, with a quarter of the frame for each slope. */
  private void shapeWindow(int count) {
    if (count == windowSize) {
      return;
    }
    windowSize = count;
    Arrays.fill(window, 1);
    for (int i = 0, slope = count / 4; i < slope; i++) {
      window[FIRST + i] = fullTaper[(2 * i + 1) * fullTaper.length / (2 * slope)];
      window[FIRST + count - 1 - i] = window[FIRST + i];
    }
  }

  private void correlate(int signal, int count) {
    applyWindow(signals[signal], window, windowed, count);
    fits[signal].correlate(windowed, count);
  }

  private static void applyWindow(long[] samples, double[] window, double[] out, int count) {
    for (int i = FIRST; i < FIRST + count; i++) {
      out[i] = (double) samples[i] * window[i];
    }
  }

  private int[] chooseStereo(int count, int bitsPerOrder) {
    midAndSide(signals[0], signals[1], signals[MID], signals[SIDE], count);
    correlate(0, count);
    correlate(1, count);
    correlate(SIDE, count);
    if (!fits[MID].correlateAsMid(fits[0], fits[1], fits[SIDE])) {
      correlate(MID, count);
    }
    double[] bits = new double[SIDE + 1];
    for (int signal = 0; signal <= SIDE; signal++) {
      bits[signal] = fits[signal].solve(count, bitsPerOrder, wasted[signal]);
    }
    int[] best = STEREO[0];
    for (int[] way : STEREO) {
      best = bits[way[1]] + bits[way[2]] < bits[best[1]] + bits[best[2]] ? way : best;
    }
    return best;
  }

  private void midAndSide(long[] left, long[] right, long[] mid, long[] side, int count) {
    long allMid = 0;
    long allSide = 0;
    for (int i = FIRST; i < FIRST + count; i++) {
      mid[i] = (left[i] + right[i]) >> 1;
      side[i] = left[i] - right[i];
      allMid |= mid[i];
      allSide |= side[i];
    }
    wasted[MID] = wastedBits(allMid);
    wasted[SIDE] = wastedBits(allSide);
  }
}
