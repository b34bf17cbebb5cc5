package clipit.dsp.oversampling;

import clipit.dsp.Lanes;
import clipit.dsp.Levels;
import clipit.dsp.Zeros;
import clipit.dsp.filter.Band;
import clipit.dsp.filter.Doubler;

/**
 * Gives each passage the least factor that meets an accuracy. Passages lie on a grid of frame
 * numbers, so the choice cannot depend on blocks or threads. The steep filters run once for all of
 * them; only the short ones are repeated for a passage that needs more.
 */
public final class AdaptiveOversampler implements Oversampler {
  /** The longest stretch that is done in one go, with the usual filters. */
  public static final int STRETCH = 60 * Passages.FRAMES;

  private static final int COLUMN = ColumnRuns.FRAMES_PER_COLUMN;
  private static final int STEP = Lanes.ROWS / COLUMN;

  private final Doubler in;
  private final Doubler out;
  private final ErrorModel.Constants constants;
  private final boolean adaa;
  private final double accuracy;
  private final FactorTally tally;

  /** Columns on each side of the passages, and frames beyond an output whose passages count. */
  private final int marginColumns;

  private final int lookout;
  private final int reach;

  /** The accuracy is in dB, and without {@code adaa} that is never used. */
  public AdaptiveOversampler(double accuracyDb, boolean adaa, Band band, FactorTally tally) {
    this(ErrorModel.FITTED, accuracyDb, adaa, band, tally);
  }

  AdaptiveOversampler(
      ErrorModel.Constants constants,
      double accuracyDb,
      boolean adaa,
      Band band,
      FactorTally tally) {
    this.constants = constants;
    in = band.in();
    out = band.out();
    this.adaa = adaa;
    this.tally = tally;
    accuracy = Levels.toFactor(2 * accuracyDb);
    marginColumns = Passages.MARGIN + (in.reach() + COLUMN - 1) / COLUMN;
    lookout = out.reach() + COLUMN;
    // Whole passages, so that blocks which start on the grid stay on it.
    reach = Passages.FRAMES * (1 + passagesIn(lookout + marginColumns * COLUMN));
  }

  private static int passagesIn(int frames) {
    return (frames + Passages.FRAMES - 1) / Passages.FRAMES;
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public double outputScale() {
    return 0.5 / Passages.GAIN;
  }

  @Override
  public void apply(
      Drive drive, float[] window, long position, float[] output, int count, Workspace workspace) {
    // Frames are counted from the start of the first one's passage.
    int skew = Math.floorMod(position, Passages.FRAMES);
    int most = (Lanes.COLUMNS - 2 * marginColumns) / Passages.COLUMNS - 2 * passagesIn(lookout);
    int stretch = Passages.FRAMES * Lanes.stretch(passagesIn(skew + count), most);
    for (int start = 0; count > 0 && start < skew + count; start += stretch) {
      int from = Math.max(skew, start);
      int to = Math.min(skew + count, start + stretch);
      int first = Math.floorDiv(from - lookout, Passages.FRAMES) * Passages.FRAMES;
      int passages = passagesIn(to + lookout - first);
      int loaded = first - marginColumns * COLUMN;
      int length = passages * Passages.FRAMES + 2 * marginColumns * COLUMN;
      int offset = reach + loaded - skew;
      if (PeakBound.leavesUntouched(drive, window, offset, offset + length, workspace)) {
        Zeros.clear(output, from - skew, to - skew);
        tally.add(to - from, to - from, 1);
        continue;
      }
      workspace.signal.load(window, offset, length, STEP, drive.gain());
      in.up(workspace.signal, STEP, workspace.spare);
      ErrorModel model = new ErrorModel(constants, drive.curve().traits(), adaa, accuracy);
      workspace.passages.shape(drive, model, marginColumns, passages, workspace);
      workspace.passages.count(from - first, to - first, tally);
      out.down(workspace.result, STEP, workspace.spare);
      workspace.result.store(from - loaded, to - from, STEP, output, from - skew);
    }
  }
}
