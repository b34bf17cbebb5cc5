package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import org.jspecify.annotations.Nullable;

/** How often each magnitude occurs, to within 0.005 dB, for percentiles in constant memory. */
public final class MagnitudeHistogram extends OrderedProcessor {
  private static final int FRACTION_BITS = 23;
  private static final int BIN_BITS = 11;
  private static final int BINS = 1 << BIN_BITS;

  /** The counts are indexed by a float's exponent, and then by its leading bits. */
  private final long[] @Nullable [] octaves = new long[256][];

  private long total;

  @Override
  protected void processInOrder(Block block) {
    for (float[] samples : block.samples()) {
      for (int i = 0; i < block.frames(); i++) {
        int bin =
            (Float.floatToRawIntBits(samples[i]) & Integer.MAX_VALUE) >> (FRACTION_BITS - BIN_BITS);
        octave(bin >> BIN_BITS)[bin % BINS]++;
      }
      total += block.frames();
    }
  }

  private long[] octave(int exponent) {
    long[] counts = octaves[exponent];
    if (counts == null) {
      counts = new long[BINS];
      octaves[exponent] = counts;
    }
    return counts;
  }

  public synchronized void add(MagnitudeHistogram other) {
    total += other.total;
    for (int exponent = 0; exponent < octaves.length; exponent++) {
      long[] counts = other.octaves[exponent];
      for (int bin = 0; counts != null && bin < BINS; bin++) {
        octave(exponent)[bin] += counts[bin];
      }
    }
  }

  /** The magnitude that the given share of the samples does not pass. */
  public synchronized double percentile(double share) {
    double left = share * (double) total;
    for (int exponent = 0; exponent < octaves.length; exponent++) {
      long[] counts = octaves[exponent];
      for (int bin = 0; counts != null && bin < BINS; bin++) {
        if (counts[bin] > 0 && left <= (double) counts[bin]) {
          double place = exponent * BINS + bin + left / (double) counts[bin];
          return Float.intBitsToFloat((int) Math.scalb(place, FRACTION_BITS - BIN_BITS));
        }
        left -= (double) counts[bin];
      }
    }
    return 0;
  }
}
