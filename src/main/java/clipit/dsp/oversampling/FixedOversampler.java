package clipit.dsp.oversampling;

import clipit.dsp.Lanes;
import clipit.dsp.Zeros;
import clipit.dsp.filter.Band;
import clipit.dsp.filter.Doubler;
import clipit.dsp.filter.EdgeBoost;
import clipit.dsp.kernel.SampledCurve;
import clipit.dsp.oversampling.InnerPath.Averaging;
import org.jspecify.annotations.Nullable;

/** One factor throughout: a power of two from 2 to 64, or 1 with ADAA. */
public final class FixedOversampler implements Oversampler {
  private static final int STEP = Lanes.ROWS / ColumnRuns.FRAMES_PER_COLUMN;

  private final InnerPath path;
  private final @Nullable Doubler in;
  private final @Nullable Doubler out;
  private final int reach;

  /** The lanes start on a multiple of so many frames. */
  private final int grid;

  public FixedOversampler(int factor, boolean adaa, Band band) {
    path = InnerPath.of(factor, adaa, band.edge());
    in = factor == 1 ? null : band.in();
    out = factor == 1 ? null : band.out();
    grid =
        in != null && out != null && (in.boost() != null || out.boost() != null)
            ? EdgeBoost.GRID
            : 1;
    reach = path.reach() + (in == null || out == null ? 0 : in.reach() + out.reach()) + grid - 1;
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public double outputScale() {
    return (out == null ? 1 : 0.5) / path.gain();
  }

  @Override
  public void apply(
      Drive drive, float[] window, long position, float[] output, int count, Workspace workspace) {
    int stretch = Lanes.stretch(count, Lanes.COLUMNS * ColumnRuns.FRAMES_PER_COLUMN - 2 * reach);
    for (int at = 0; at < count; at += stretch) {
      int length = Math.min(stretch, count - at);
      if (PeakBound.leavesUntouched(drive, window, at, at + length + 2 * reach, workspace)) {
        Zeros.clear(output, at, at + length);
        continue;
      }
      int skew = Math.floorMod(reach - position - at, grid);
      workspace.signal.load(window, at + skew, length + 2 * reach - skew, STEP, drive.gain());
      if (in != null) {
        in.up(workspace.signal, STEP, workspace.spare);
      }
      Lanes result = shape(drive.curve(), workspace);
      if (out != null) {
        out.down(result, STEP, workspace.spare);
      }
      result.store(reach - skew, length, STEP, output, at);
    }
  }

  /** Above 4×, the stretch no longer fits into the lanes, and is taken in parts. */
  private Lanes shape(SampledCurve curve, Workspace workspace) {
    if (path.factor <= STEP) {
      through(workspace.signal, curve, workspace);
      return workspace.signal;
    }
    ColumnRuns runs = workspace.runs;
    int last = workspace.signal.end() - Lanes.FIRST - 1;
    workspace.result.match(workspace.signal);
    int column = 1;
    while (column < last) {
      runs.begin(path.factor, 1);
      int count = Lanes.stretch(last - column, runs.room());
      runs.add(column, count);
      runs.gather(workspace.signal, workspace.fine);
      through(workspace.fine, curve, workspace);
      runs.scatter(workspace.fine, 1, workspace.result);
      column += count;
    }
    return workspace.result;
  }

  private void through(Lanes lanes, SampledCurve curve, Workspace workspace) {
    path.shape(
        lanes, curve, curve.traits().residual() ? Averaging.GUARDED : Averaging.EXACT, workspace);
    path.lower(lanes, workspace);
  }
}
