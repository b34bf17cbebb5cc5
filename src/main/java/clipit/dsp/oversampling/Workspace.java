package clipit.dsp.oversampling;

import clipit.dsp.Lanes;
import clipit.dsp.kernel.KernelBuffers;

/** The scratch memory of one thread, shared by all the stages and channels it works on. */
public final class Workspace {
  private final Lanes.View view = new Lanes.View();

  /** A stretch of the input, at up to twice the file's rate. */
  public final Lanes signal = new Lanes(view);

  /** What the curve has made of that, where it is put together from several factors. */
  final Lanes result = new Lanes(view);

  /** Some columns of the signal, on their way to a higher rate and back. */
  final Lanes fine = new Lanes(view);

  public final Lanes spare = new Lanes(view);
  final Lanes probe = new Lanes(view);

  /** How far each sample may move and still lie in a curve's straight part. */
  final float[] straightRoom = new float[Lanes.WIDTH];

  public final KernelBuffers kernels = new KernelBuffers();
  final PeakBound.Buffers peakBound = new PeakBound.Buffers();
  final float[] columnSums = new float[Lanes.WIDTH];
  final ColumnRuns runs = new ColumnRuns();
  final Passages passages = new Passages();
}
