package clipit.dsp;

/** The scratch memory of one thread, shared by all the stages and channels it works on. */
public final class Workspace {
  private final Lanes.View view = new Lanes.View();

  /** A stretch of the input, at up to twice the file's rate. */
  final Lanes signal = new Lanes(view);

  /** What the curve has made of that, where it is put together from several factors. */
  final Lanes result = new Lanes(view);

  /** Some columns of the signal, on their way to a higher rate and back. */
  final Lanes fine = new Lanes(view);

  final Lanes spare = new Lanes(view);
  final Lanes probe = new Lanes(view);
  final float[][] floats = new float[13][Lanes.WIDTH];
  final double[][] doubles = new double[4][Lanes.WIDTH];
  final float[] columnSums = new float[Lanes.WIDTH];
  final Excerpt excerpt = new Excerpt();
  final Passages passages = new Passages();
}
