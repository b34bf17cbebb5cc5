package clipit.dsp;

/**
 * First-order antiderivative anti-aliasing: the mean of a curve from each sample's predecessor to
 * itself.
 */
final class Adaa {
  private Adaa() {}

  /**
   * Kernels keep their areas exact enough for any two floats that differ. Equal neighbours give
   * 0/0, which shows in the sum of their column and is mended afterwards.
   */
  static void average(CurveKernel curve, Lanes in, int step, Lanes out, Workspace workspace) {
    int end = in.end();
    int count = Lanes.ROWS / step;
    float[] sums = workspace.columnSums;
    float[][] rows = in.view(-step, step, count + 1);
    out.match(in);
    Rows.clear(sums, end);
    curve.take(rows[0], 1, end, workspace);
    for (int row = 0; row < count; row++) {
      curve.take(rows[row + 1], row & 1, end, workspace);
      curve.areas(row & 1, out.row(row * step), end, workspace);
      divide(out.row(row * step), rows[row + 1], rows[row], sums, end);
    }
    for (int column = Lanes.FIRST; column < end; column++) {
      if (!Float.isFinite(sums[column])) {
        mend(curve, in, step, out, column);
      }
    }
  }

  private static void divide(float[] areas, float[] to, float[] from, float[] sums, int end) {
    for (int i = Lanes.FIRST; i < end; i++) {
      float mean = areas[i] / (to[i] - from[i]);
      areas[i] = mean;
      sums[i] += mean;
    }
  }

  private static void mend(CurveKernel curve, Lanes in, int step, Lanes out, int column) {
    for (int row = 0; row < Lanes.ROWS; row += step) {
      if (!Float.isFinite(out.row(row)[column])) {
        float sample = in.row(row)[column];
        out.row(row)[column] = sample == 0 ? 0 : (float) curve.at(sample);
      }
    }
  }
}
