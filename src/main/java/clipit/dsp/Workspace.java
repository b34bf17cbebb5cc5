package clipit.dsp;

/** The scratch memory of one thread, shared by all the stages and channels it works on. */
public final class Workspace {
  final Lanes signal = new Lanes();
  final Lanes shaped = new Lanes();
  final float[] row = new float[Lanes.COLUMNS];
  final double[] integrals = new double[Lanes.COLUMNS];
}
