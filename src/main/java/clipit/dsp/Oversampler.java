package clipit.dsp;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Applies a curve at a multiple of the sample rate, through a cascade of linear-phase 2× polyphase
 * filters, with or without first-order antiderivative anti-aliasing (ADAA).
 *
 * <p>It has no state: an output depends only on the input within {@link #reach()} samples of it.
 * Reading that margin twice costs a few percent, and in return any thread can work on any stretch
 * of a signal and arrive at the same bits.
 */
public final class Oversampler {
  /** The band kept flat, as a fraction of the file's rate: 20 kHz at 44.1 kHz. */
  public static final double PASSBAND = 0.4535;

  /** The least rejection of images and aliases. */
  public static final double ATTENUATION_DB = 120;

  private static final Map<Integer, Oversampler> DESIGNED = new ConcurrentHashMap<>();

  private final int factor;
  private final boolean adaa;
  private final MidpointFilter[] halfBands;
  private final MidpointFilter afterAdaa;
  private final int reach;

  private Oversampler(int factor, boolean adaa) {
    this.factor = factor;
    this.adaa = adaa;
    halfBands = new MidpointFilter[Integer.numberOfTrailingZeros(factor)];
    double[] top = factor == 1 ? FilterDesign.fullBand(ATTENUATION_DB, PASSBAND) : new double[0];
    double samples = 0;
    for (int level = 0; level < halfBands.length; level++) {
      top = halfBand(level);
      halfBands[level] = MidpointFilter.ofHalfBand(top);
      samples += 2.0 * halfBands[level].reach() / (1 << level);
    }
    afterAdaa = MidpointFilter.of(FilterDesign.afterAveraging(top));
    reach = factor == 1 && adaa ? afterAdaa.reach() + 1 : (int) Math.ceil(samples);
  }

  /** The oversampler for a power of two from 1 to 64; its filters are designed once. */
  public static Oversampler of(int factor, boolean adaa) {
    return DESIGNED.computeIfAbsent(adaa ? -factor : factor, key -> new Oversampler(factor, adaa));
  }

  /** Only the filter next to the file's rate is steep; the others have octaves to fall in. */
  static double[] halfBand(int level) {
    return FilterDesign.halfBand(
        ATTENUATION_DB, 0.5 - (level == 0 ? PASSBAND : 0.5) / (1 << level));
  }

  /** How many samples before and after an output have a part in it. */
  public int reach() {
    return reach;
  }

  /** Whether this applies the curve to each sample as it is. */
  public boolean isDirect() {
    return reach == 0;
  }

  /**
   * Sets {@code out[n]} to {@code curve(gain · window[n + reach])} for each n below {@code count}.
   * The curve must pass through zero.
   */
  public void apply(
      CurveTable curve, float gain, float[] window, float[] out, int count, Workspace workspace) {
    Lanes signal = workspace.signal;
    int stretch = Lanes.stretch(count, factor, reach);
    for (int at = 0; at < count; at += stretch) {
      int length = Math.min(stretch, count - at);
      if (isSilent(window, at, at + length + 2 * reach)) {
        Arrays.fill(out, at, at + length, 0);
        continue;
      }
      signal.load(window, at, length + 2 * reach, factor, gain);
      for (int level = 0; level < halfBands.length; level++) {
        halfBands[level].interpolate(signal, factor >> level);
      }
      for (int level = shape(curve, workspace) - 1; level >= 0; level--) {
        halfBands[level].decimate(signal, factor >> level);
      }
      signal.store(reach, length, factor, out, at);
    }
  }

  private static boolean isSilent(float[] samples, int from, int to) {
    int at = from;
    while (at < to && samples[at] == 0) {
      at++;
    }
    return at == to;
  }

  /** What the output of {@link #apply} must be multiplied by, as each decimation doubles it. */
  public double outputScale() {
    return adaa && factor > 1 ? 2.0 / factor : 1.0 / factor;
  }

  /** Returns how many halvings of the rate are left to do. */
  private int shape(CurveTable curve, Workspace workspace) {
    if (!adaa) {
      workspace.shaper().apply(curve, workspace.signal);
      return halfBands.length;
    }
    workspace.shaper().average(curve, workspace.signal, workspace.shaped);
    afterAdaa.realign(workspace.shaped, 1, workspace.signal, Math.min(factor, 2));
    return halfBands.length - 1;
  }
}
