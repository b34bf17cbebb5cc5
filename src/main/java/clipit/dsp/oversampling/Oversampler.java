package clipit.dsp.oversampling;

import clipit.dsp.kernel.SampledCurve;

/**
 * Applies a curve at a multiple of the sample rate, through linear-phase polyphase filters.
 *
 * <p>It has no state: an output depends only on its frame number and on the input within {@link
 * #reach()} samples of it. Reading that margin twice costs a few percent, and in return any thread
 * can work on any stretch of a signal and arrive at the same bits.
 */
public interface Oversampler {
  /**
   * A signal on its way into a curve.
   *
   * @param gain by which it is multiplied first
   * @param dryShare how much of that product the stage adds to the curve's output
   */
  record Drive(SampledCurve curve, float gain, float dryShare) {}

  /** How many samples before and after an output have a part in it. */
  int reach();

  /** What the output of {@link #apply} must be multiplied by. */
  double outputScale();

  /**
   * Sets {@code out[n]} to the curve of {@code window[n + reach]} for each n below {@code count}.
   *
   * @param position the number of the first of those frames in its stream
   */
  void apply(
      Drive drive, float[] window, long position, float[] out, int count, Workspace workspace);
}
