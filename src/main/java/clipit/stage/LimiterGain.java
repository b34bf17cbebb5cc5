package clipit.stage;

import clipit.dsp.Zeros;
import java.util.Arrays;

/**
 * Turns peaks into a smooth gain that is never above what any of them needs: the least needed gain
 * within a moving window, an exponential release, then two moving averages shorter than the window.
 * Gains are fixed-point numbers, so the running sums are exact and return to exactly unity.
 */
final class LimiterGain {
  private static final long UNITY = 1L << 44;

  /** The release aims this far above its goal, so that it arrives in finite time. */
  private static final long OVERSHOOT = UNITY / 1000;

  /** Covers the rounding of the gain and of its product with a sample. */
  private static final double SAFETY = 1 - 0x1p-22;

  private static final float[] ONES = new float[256];

  static {
    Arrays.fill(ONES, 1);
  }

  /** A gain comes so many frames after the peak of the frame it belongs to. */
  final int delay;

  private final double aim;
  private final int averageBits;
  private final int window;
  private final double release;
  private final long[] firstAverage;
  private final long[] secondAverage;

  /** A queue of rising gains with the frames at which they expire; its head is the least. */
  private long[] needed = new long[0];

  private long[] expiry = new long[0];
  private int head;
  private int tail;
  private long frame;
  private long released = UNITY;
  private long firstSum;
  private long secondSum;
  private float lowest;

  /** The gain is flat for {@code guard} frames on each side of a peak. */
  LimiterGain(double ceiling, Limiter.Timing timing, int sampleRate, int guard) {
    aim = ceiling * SAFETY * UNITY;
    int length =
        Integer.highestOneBit(Math.max(1, (int) (timing.attack() * sampleRate / Math.sqrt(2))));
    averageBits = Integer.numberOfTrailingZeros(length);
    delay = 2 * (length - 1) + guard;
    window = delay + guard + (int) (timing.hold() * sampleRate);
    release = 1 / (timing.release() * sampleRate);
    firstAverage = new long[length];
    secondAverage = new long[length];
    Arrays.fill(firstAverage, UNITY);
    Arrays.fill(secondAverage, UNITY);
    firstSum = UNITY << averageBits;
    secondSum = UNITY << averageBits;
  }

  /** Whether the gain is unity and stays so until the next peak. */
  boolean isIdle() {
    return head == tail && released == UNITY && secondSum == UNITY << averageBits;
  }

  /** Replaces each peak, which is 0 where it is under the ceiling, by a gain. */
  void follow(float[] peaks, int count) {
    if (needed.length == 0) {
      needed = new long[2 * Integer.highestOneBit(window + 1)];
      expiry = new long[needed.length];
    }
    lowest = 1;
    for (int at = 0; at < count; ) {
      int end = isIdle() ? Zeros.skip(peaks, at, count) : at;
      for (; at < end; at += ONES.length) {
        System.arraycopy(ONES, 0, peaks, at, Math.min(ONES.length, end - at));
      }
      at = Math.min(count, end + ONES.length);
      follow(peaks, end, at);
    }
  }

  /** The lowest of the gains that were last given. */
  float lowest() {
    return lowest;
  }

  private void follow(float[] peaks, int from, int to) {
    int slots = firstAverage.length - 1;
    for (int i = from; i < to; i++) {
      long least = least(peaks[i]);
      released = Math.min(least, released + (long) ((least + OVERSHOOT - released) * release));
      int slot = (int) frame++ & slots;
      firstSum += released - firstAverage[slot];
      firstAverage[slot] = released;
      long average = firstSum >> averageBits;
      secondSum += average - secondAverage[slot];
      secondAverage[slot] = average;
      peaks[i] = (float) (secondSum >> averageBits) / UNITY;
      if (peaks[i] < lowest) {
        lowest = peaks[i];
      }
    }
  }

  private long least(float peak) {
    int mask = needed.length - 1;
    if (head != tail && expiry[head] == frame) {
      head = (head + 1) & mask;
    }
    if (peak > 0) {
      long gain = (long) (aim / peak);
      while (head != tail && needed[(tail - 1) & mask] >= gain) {
        tail = (tail - 1) & mask;
      }
      needed[tail] = gain;
      expiry[tail] = frame + window;
      tail = (tail + 1) & mask;
    }
    return head == tail ? UNITY : needed[head];
  }
}
