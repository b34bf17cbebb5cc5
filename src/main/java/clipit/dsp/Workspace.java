package clipit.dsp;

/** The scratch memory of one thread, shared by all the stages and channels it works on. */
public final class Workspace {
  final Lanes signal = new Lanes();
  final Lanes shaped = new Lanes();
  final float[] row = new float[Lanes.WIDTH];
  private final RowShaper shaper = new RowShaper();

  public RowShaper shaper() {
    return shaper;
  }
}
