package clipit.dsp.kernel;

/** One way to evaluate a curve on rows of {@link Lanes}. Immutable. */
public interface CurveKernel {
  /** The curve at one point. */
  double at(double v);

  /** Replaces each sample by the curve's value. */
  void values(float[] row, int end, KernelBuffers buffers);

  /** Prepares a row for {@link #areas}, in slot 0 or 1. */
  void prepare(float[] row, int slot, int end, KernelBuffers buffers);

  /** The area under the curve from each sample of the other slot to that of this one. */
  void areas(int slot, float[] out, int end, KernelBuffers buffers);
}
