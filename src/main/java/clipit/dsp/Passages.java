package clipit.dsp;

import java.util.Arrays;

/**
 * One thread's record of the passages in a stretch, as it takes each to the factor that it needs.
 * The signal is in the workspace at twice the file's rate, and so is the result. A higher factor's
 * result replaces a lower one's, and is faded in over a column on each side.
 */
final class Passages {
  static final int COLUMNS = 8;
  static final int FRAMES = COLUMNS * Excerpt.FRAMES_PER_COLUMN;

  /** Columns read on each side of a passage: one to fade over, and one for the filters. */
  static final int MARGIN = 2;

  /** What the result is too large by. It is what 4× leaves, which can then be copied as it is. */
  static final int GAIN = 2;

  private static final int MOST = Lanes.COLUMNS / COLUMNS;
  private static final int STEP = Excerpt.STEP;

  /** How far the signal can rise between samples, against the root of a column's curvature. */
  private static final float RISE = 0.25f;

  /**
   * The twelfth difference, with a gain of 1 at Nyquist: it passes only the top of the spectrum.
   */
  private static final SymmetricFilter ROUGHNESS = new SymmetricFilter(FilterDesign.difference(12));

  /** What lies near Nyquist changes slowly but for its sign, so some of its samples are enough. */
  private static final int PROBED_EVERY = 4;

  private final int[] factors = new int[MOST];
  private final int[] fineColumns = new int[MOST];
  private final double[] errors = new double[MOST];
  private final double[] energies = new double[MOST];
  private final double[] roughnesses = new double[MOST];
  private final float[] steps = new float[Lanes.WIDTH];
  private final float[] peaks = new float[Lanes.WIDTH];
  private final float[] nearCorner = new float[Lanes.WIDTH];
  private final double[] outputBends = new double[MOST];
  private final float[] sums = new float[Lanes.WIDTH];
  private int firstColumn;
  private int count;
  private boolean residual;

  void shape(
      Oversampler.Drive drive, ErrorModel model, int first, int passages, Workspace workspace) {
    firstColumn = first;
    count = passages;
    residual = drive.curve().traits().residual();
    survey(drive.curve().traits(), workspace);
    Rows.steepest(workspace.signal, STEP, steps);
    for (int factor = ErrorModel.LOWEST; factor <= ErrorModel.HIGHEST; factor *= 2) {
      if (nextAt(factor, 0) == count && factor > ErrorModel.LOWEST) {
        continue;
      }
      InnerPath path = model.path(factor);

      int passage = nextAt(factor, 0);
      while (passage < count) {
        passage = shapeSome(passage, path, drive.curve(), workspace);
      }
      measureEnergies(factor, drive.dryShare(), workspace);
      judge(factor, model);
    }
  }

  /** Finds the passages that stay in the curve's straight part, which need no more than this. */
  private void survey(CurveTraits traits, Workspace workspace) {
    Lanes signal = workspace.signal;
    float limit = traits.straightLimit();
    workspace.result.setEnd(signal.end());
    Arrays.fill(factors, ErrorModel.LOWEST);
    Arrays.fill(errors, 0);
    Arrays.fill(outputBends, 0);
    if (limit > 0 || traits.sharpness() > 0) {
      Rows.curvature(signal, STEP, nearCorner);
    }
    if (limit == 0 && (traits.sharpness() == 0 || traits.nearestCorner() == 0)) {
      return;
    }
    Rows.largest(
        signal.view(0, STEP, Lanes.ROWS / STEP), 0, Lanes.ROWS / STEP, peaks, signal.end());
    for (int i = Lanes.FIRST; i < signal.end(); i++) {
      peaks[i] += RISE * (float) Math.sqrt(nearCorner[i]);
      nearCorner[i] = peaks[i] < traits.nearestCorner() ? 0 : nearCorner[i];
    }
    for (int passage = 0; limit > 0 && passage < count; passage++) {
      boolean straight = true;
      for (int i = columnOf(passage) - 1; i <= columnOf(passage + 1); i++) {
        straight &= peaks[i] <= limit;
      }
      factors[passage] = straight ? 1 : ErrorModel.LOWEST;
    }
    for (int row = 0; limit > 0 && row < Lanes.ROWS; row += STEP) {
      Rows.scale(
          signal.row(row), traits.residual() ? 0 : GAIN, workspace.result.row(row), signal.end());
    }
  }

  private int columnOf(int passage) {
    return Lanes.FIRST + firstColumn + COLUMNS * passage;
  }

  private int nextAt(int factor, int from) {
    int passage = from;
    while (passage < count && factors[passage] != factor) {
      passage++;
    }
    return passage;
  }

  /** As many passages of one factor as fit into the lanes. Returns the first that did not. */
  private int shapeSome(int from, InnerPath path, SampledCurve curve, Workspace workspace) {
    int factor = path.factor();
    int spread = factor / ErrorModel.LOWEST;
    Excerpt excerpt = workspace.excerpt;
    excerpt.begin(factor, MARGIN);
    int passage = from;
    while (passage < count && excerpt.room() >= COLUMNS) {
      int end = passage + 1;
      while (end < count
          && factors[end] == factor
          && (end + 1 - passage) * COLUMNS <= excerpt.room()) {
        end++;
      }
      int column = excerpt.add(columnOf(passage) - Lanes.FIRST, (end - passage) * COLUMNS);
      for (int i = passage; i < end; i++) {
        fineColumns[i] = column + (i - passage) * COLUMNS * spread;
      }
      passage = nextAt(factor, end);
    }
    excerpt.gather(workspace.signal, workspace.fine);
    measureRoughness(path.shape(workspace.fine, curve, false, workspace), workspace.probe);
    for (int i = from; i < passage; i = nextAt(factor, i + 1)) {
      roughnesses[i] = sumAround(sums, fineColumns[i], spread) * PROBED_EVERY / factor;
    }
    path.lower(workspace.fine, workspace);
    if (factor == ErrorModel.ADAA_FROM && path.hasAdaa()) {
      Rows.curvature(workspace.fine, STEP * spread, sums);
      for (int i = from; i < passage; i = nextAt(factor, i + 1)) {
        outputBends[i] = sumAround(sums, fineColumns[i], spread) / (path.gain() * path.gain());
      }
    }
    excerpt.scatter(workspace.fine, (float) GAIN / path.gain(), workspace.result);
    return passage;
  }

  private void measureRoughness(Lanes shaped, Lanes probe) {
    ROUGHNESS.set(shaped, 0, 1, probe, 0, PROBED_EVERY);
    Rows.clear(sums, shaped.end());
    for (int row = 0; row < Lanes.ROWS; row += PROBED_EVERY) {
      Rows.addSquares(probe.row(row), probe.row(row), 0, sums, shaped.end());
    }
  }

  /** Over a passage and the column on each side, into which its errors ring. */
  private static double sumAround(float[] columns, int first, int spread) {
    return sum(columns, first - spread, first + (COLUMNS + 1) * spread);
  }

  private static double sum(float[] columns, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += columns[i];
    }
    return sum;
  }

  /** At each factor anew, as aliases can make up most of a first result. */
  private void measureEnergies(int factor, float dryShare, Workspace workspace) {
    int end = workspace.signal.end();
    Rows.clear(sums, end);
    for (int row = 0; row < Lanes.ROWS; row += 2 * STEP) {
      Rows.addSquares(
          workspace.result.row(row), workspace.signal.row(row), GAIN * dryShare, sums, end);
    }
    for (int passage = 0; passage < count; passage++) {
      if (factor == ErrorModel.LOWEST || factors[passage] == factor) {
        energies[passage] = sum(sums, columnOf(passage), columnOf(passage + 1)) / (GAIN * GAIN);
      }
    }
  }

  private void judge(int factor, ErrorModel model) {
    for (int i = nextAt(factor, 0); i < count; i = nextAt(factor, i + 1)) {
      double speed = 2 * Rows.highest(steps, columnOf(i) - 1, columnOf(i + 1) + 1);
      double bends = factor == ErrorModel.ADAA_FROM ? outputBends[i] : 0;
      errors[i] =
          model.aliasing(factor, roughnesses[i], speed, energies[i])
              + model.unseen(factor, sumAround(nearCorner, columnOf(i), 1), bends);
      if (factor < ErrorModel.HIGHEST && !model.isMet(errors[i], energies[i])) {
        factors[i] = model.next(factor, roughnesses[i], speed, energies[i]);
      }
    }
  }

  /** Adds a range of frames, counted from the first passage, to the tally. */
  void count(int from, int to, FactorTally tally) {
    long factorSum = 0;
    int highest = 1;
    double error = 0;
    double energy = 0;
    for (int passage = from / FRAMES; passage * FRAMES < to; passage++) {
      int frames = Math.min(to, (passage + 1) * FRAMES) - Math.max(from, passage * FRAMES);
      factorSum += (long) frames * factors[passage];
      highest = Math.max(highest, factors[passage]);
      double peak = residual && factors[passage] > 1 ? peaks[columnOf(passage)] : 0;
      error +=
          frames
              * (ErrorModel.CAUTION * errors[passage]
                  + ErrorModel.RIPPLE * FRAMES * peak * peak / 2);
      energy += frames * energies[passage];
    }
    tally.add(to - from, factorSum, highest);
    tally.addError(error, energy);
  }
}
