package clipit.dsp.kernel;

import clipit.dsp.Lanes;

/**
 * One thread's rows for the curve kernels. Anti-aliasing works on two rows of samples at a time, so
 * some buffers come in two slots that take turns.
 */
public final class KernelBuffers {
  /** The magnitudes of a row of samples, split at the point where the curve turns flat. */
  static final class Magnitudes {
    final float[] inside = new float[Lanes.WIDTH];
    final float[] beyond = new float[Lanes.WIDTH];
    final float[] squares = new float[Lanes.WIDTH];
  }

  /** These are indexed by the side of zero, and then by the slot. */
  final Magnitudes[][] magnitudes = {
    {new Magnitudes(), new Magnitudes()}, {new Magnitudes(), new Magnitudes()}
  };

  final float[][] curveValues = new float[2][Lanes.WIDTH];
  final float[] intermediate = new float[Lanes.WIDTH];
  final float[] columnSums = new float[Lanes.WIDTH];
  final double[][] integrals = new double[2][Lanes.WIDTH];
  final double[] points = new double[Lanes.WIDTH];
  final double[] wrappedPoints = new double[Lanes.WIDTH];
  final double[] wet = new double[Lanes.WIDTH];
  final double[] dry = new double[Lanes.WIDTH];
}
