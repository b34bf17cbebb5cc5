package clipit.dsp.oversampling;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.filter.FilterDesign;
import clipit.dsp.filter.SymmetricFilter;
import clipit.dsp.kernel.CurveTraits;
import clipit.dsp.kernel.SampledCurve;
import clipit.dsp.kernel.TrapezoidKernel;
import clipit.dsp.oversampling.InnerPath.Averaging;
import java.util.Arrays;

/**
 * One thread's record of the passages in a stretch, as it takes each to the factor that it needs.
 * The signal is in the workspace at twice the file's rate, and so is the result. A higher factor's
 * result replaces a lower one's, and is faded in over a column on each side. Its loops are listed
 * in {@code jvm.options}.
 */
final class Passages {
  static final int COLUMNS = 8;
  static final int FRAMES = COLUMNS * ColumnRuns.FRAMES_PER_COLUMN;

  /** Columns read on each side of a passage: one to fade over, and one for the filters. */
  static final int MARGIN = 2;

  /** What the result is too large by. It is what 4× leaves, which can then be copied as it is. */
  static final int GAIN = 2;

  private static final int MOST = Lanes.COLUMNS / COLUMNS;
  private static final int STEP = ColumnRuns.STEP;

  /** How far the signal can rise between samples, against the root of a column's curvature. */
  private static final float RISE = 0.25f;

  /**
   * The twelfth difference, with a gain of 1 at Nyquist: it passes only the top of the spectrum.
   */
  private static final SymmetricFilter ROUGHNESS = new SymmetricFilter(FilterDesign.difference(12));

  /** What lies near Nyquist changes slowly but for its sign, so some of its samples are enough. */
  private static final int PROBED_EVERY = 4;

  private static final Averaging[] AVERAGINGS = {Averaging.GENTLE, Averaging.EXACT};

  private final int[] factors = new int[MOST];
  private final boolean[] chosen = new boolean[MOST];
  private final double[] speeds = new double[MOST];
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
    if (drive.curve().traits().sharpness() > 0 || drive.curve().traits().straightLimit() > 0) {
      measureInput(model, drive.dryShare(), workspace.signal);
    }
    Rows.steepest(workspace.signal, STEP, steps);
    for (int i = 0; i < count; i++) {
      speeds[i] = 2 * Rows.highest(steps, columnOf(i) - 1, columnOf(i + 1) + 1);
    }
    for (int factor = ErrorModel.LOWEST; factor <= ErrorModel.HIGHEST; factor *= 2) {
      if (!anyAt(factor)) {
        continue;
      }
      InnerPath path = model.path(factor);
      // Each kind is judged before the next fades into it: at a stretch's end, none would.
      for (Averaging averaging : AVERAGINGS) {
        if (choose(path, drive.curve(), averaging)) {
          for (int passage = nextChosen(0); passage < count; ) {
            passage = shapeSome(passage, path, drive.curve(), averaging, workspace);
          }
          measureEnergies(drive.dryShare(), workspace);
          judge(factor, model);
        }
      }
    }
  }

  /** Finds the passages that stay in the curve's straight part, which need no more than this. */
  private void survey(CurveTraits traits, Workspace workspace) {
    Lanes signal = workspace.signal;
    float limit = traits.straightLimit();
    workspace.result.match(signal);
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

  /**
   * The energy as a straight curve would leave it. That is final for a passage that stays straight,
   * and for another it tells which factors miss too many peaks at a corner to be worth a try.
   */
  private void measureInput(ErrorModel model, float dryShare, Lanes signal) {
    sumSquares(signal, signal, residual ? dryShare - 1 : dryShare, 2 * STEP);
    for (int i = 0; i < count; i++) {
      energies[i] = Rows.sum(sums, columnOf(i), columnOf(i + 1));
      if (factors[i] > 1) {
        factors[i] = model.first(bendsNearCorner(i), energies[i]);
      }
    }
  }

  private int columnOf(int passage) {
    return Lanes.FIRST + firstColumn + COLUMNS * passage;
  }

  private boolean anyAt(int factor) {
    int passage = 0;
    while (passage < count && factors[passage] != factor) {
      passage++;
    }
    return passage < count;
  }

  private int nextChosen(int from) {
    int passage = from;
    while (passage < count && !chosen[passage]) {
      passage++;
    }
    return passage;
  }

  /** Those at the path's factor whose speed calls for this averaging. Returns whether any does. */
  private boolean choose(InnerPath path, SampledCurve curve, Averaging averaging) {
    TrapezoidKernel trapezoids = path.hasAdaa() ? curve.trapezoids() : null;
    double gentleBelow = trapezoids == null ? 0 : trapezoids.largestStep() * path.factor;
    for (int i = 0; i < count; i++) {
      Averaging fitting = speeds[i] < gentleBelow ? Averaging.GENTLE : Averaging.EXACT;
      chosen[i] = factors[i] == path.factor && fitting == averaging;
    }
    return nextChosen(0) < count;
  }

  /**
   * Shapes as many of the chosen passages as fit into the lanes, and returns the first that did
   * not.
   */
  private int shapeSome(
      int from, InnerPath path, SampledCurve curve, Averaging averaging, Workspace workspace) {
    int factor = path.factor;
    int spread = factor / ErrorModel.LOWEST;
    ColumnRuns runs = workspace.runs;
    runs.begin(factor, MARGIN);
    int passage = from;
    while (passage < count && runs.room() >= COLUMNS) {
      int end = passage + 1;
      while (end < count && chosen[end] && (end + 1 - passage) * COLUMNS <= runs.room()) {
        end++;
      }
      int column = runs.add(columnOf(passage) - Lanes.FIRST, (end - passage) * COLUMNS);
      for (int i = passage; i < end; i++) {
        fineColumns[i] = column + (i - passage) * COLUMNS;
      }
      passage = nextChosen(end);
    }
    runs.gather(workspace.signal, workspace.fine);
    Lanes shaped = path.shape(workspace.fine, curve, averaging, workspace);
    ROUGHNESS.set(shaped, 0, 1, workspace.probe, 0, PROBED_EVERY);
    sumSquares(workspace.probe, workspace.probe, 0, PROBED_EVERY);
    for (int i = from; i < passage; i = nextChosen(i + 1)) {
      roughnesses[i] = sumAround(i, runs) * PROBED_EVERY / factor;
    }
    path.lower(workspace.fine, workspace);
    if (factor == ErrorModel.ADAA_FROM && path.hasAdaa()) {
      Rows.curvature(workspace.fine, STEP * spread, sums);
      for (int i = from; i < passage; i = nextChosen(i + 1)) {
        outputBends[i] = sumAround(i, runs) / (path.gain() * path.gain());
      }
    }
    runs.scatter(workspace.fine, (float) GAIN / path.gain(), workspace.result);
    return passage;
  }

  /** Leaves in {@code sums} each column's energy of a + gain·b, over every {@code step}-th row. */
  private void sumSquares(Lanes a, Lanes b, float gain, int step) {
    Rows.clear(sums, a.end());
    for (int row = 0; row < Lanes.ROWS; row += step) {
      Rows.addSquares(a.row(row), b.row(row), gain, sums, a.end());
    }
  }

  /** Over a passage and the column on each side, into which its errors ring. */
  private double sumAround(int passage, ColumnRuns runs) {
    return runs.sum(sums, fineColumns[passage] - 1, fineColumns[passage] + COLUMNS + 1);
  }

  private double bendsNearCorner(int passage) {
    return Rows.sum(nearCorner, columnOf(passage) - 1, columnOf(passage + 1) + 1);
  }

  /** Energies are measured anew at each factor, as aliases can make up most of a first result. */
  private void measureEnergies(float dryShare, Workspace workspace) {
    sumSquares(workspace.result, workspace.signal, GAIN * dryShare, 2 * STEP);
    for (int passage = 0; passage < count; passage++) {
      if (chosen[passage]) {
        energies[passage] =
            Rows.sum(sums, columnOf(passage), columnOf(passage + 1)) / (GAIN * GAIN);
      }
    }
  }

  private void judge(int factor, ErrorModel model) {
    for (int i = nextChosen(0); i < count; i = nextChosen(i + 1)) {
      double bends = factor == ErrorModel.ADAA_FROM ? outputBends[i] : 0;
      errors[i] =
          model.aliasing(factor, roughnesses[i], speeds[i], energies[i])
              + model.unseen(factor, bendsNearCorner(i), bends);
      if (factor < ErrorModel.HIGHEST && !model.isMet(errors[i], energies[i])) {
        factors[i] = model.next(factor, roughnesses[i], speeds[i], energies[i]);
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
