package clipit.dsp.oversampling;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.filter.Doubler;
import clipit.dsp.filter.FilterDesign;
import java.util.List;

/**
 * Finds the peaks between samples, by 8× interpolation and a parabola through the highest points.
 * Stateless, like {@link Oversampler}.
 *
 * <p>Meters disagree about sound just below Nyquist, where the length of their filter decides how
 * much of it they see. Hence three lengths, all of which the limiter obeys.
 */
public final class TruePeakDetector {
  /**
   * Frames that a caller should skip together, if {@link PeakBound} rules out a peak among them.
   */
  public static final int PIECE = 3840;

  private static final double ATTENUATION_DB = 80;
  private static final int FACTOR = 8;

  /** How far a band-limited signal can rise between points at 2×, and at 8×. */
  private static final float RISE_AT_2X = 1.6f;

  private static final float RISE_AT_8X = 1.03f;

  /** The same at 2×, against its largest second difference. */
  private static final float RISE_BY_BEND = 0.25f;

  private final Doubler[] halfBands;
  private final int reach;

  private TruePeakDetector(double transition) {
    halfBands = new Doubler[] {halfBand(transition), halfBand(0.225), halfBand(0.36)};
    reach = halfBands[0].reach() + halfBands[1].reach() + 2;
  }

  /** 48 taps for each interpolated point: four times as many as ITU-R BS.1770 asks for. */
  public static TruePeakDetector standard() {
    return Standard.DETECTOR;
  }

  /** Detectors with about twice and four times as many, in that order. */
  public static List<TruePeakDetector> steeper() {
    return Steeper.DETECTORS;
  }

  private static final class Standard {
    static final TruePeakDetector DETECTOR = new TruePeakDetector(0.056);
  }

  private static final class Steeper {
    static final List<TruePeakDetector> DETECTORS =
        List.of(new TruePeakDetector(0.032), new TruePeakDetector(0.014));
  }

  private static Doubler halfBand(double transition) {
    return Doubler.of(FilterDesign.halfBand(ATTENUATION_DB, transition));
  }

  public int reach() {
    return reach;
  }

  /**
   * Raises {@code peaks[n]} to the highest magnitude within half a sample of {@code window[first +
   * n]}, wherever that is above the floor. Returns the highest such value, or 0.
   */
  public float detect(
      float[] window, int first, int count, float floor, float[] peaks, Workspace workspace) {
    Lanes lanes = workspace.signal;
    int stretch = Lanes.stretch(count, Lanes.COLUMNS * (Lanes.ROWS / FACTOR) - 2 * reach);
    float highest = 0;
    for (int at = 0; at < count; at += stretch) {
      int length = Math.min(stretch, count - at);

      lanes.load(window, first + at - reach, length + 2 * reach, FACTOR, 1);
      halfBands[0].up(lanes, FACTOR, workspace.spare);
      if (highestAt2x(lanes, length, workspace.columnSums) > floor) {
        halfBands[1].up(lanes, FACTOR / 2, workspace.spare);
        halfBands[2].up(lanes, FACTOR / 4, workspace.spare);
        highest = Math.max(highest, collect(lanes, length, floor, peaks, at, workspace.columnSums));
      }
    }
    return highest;
  }

  /** The most that the later filters can make of the signal. */
  private float highestAt2x(Lanes lanes, int length, float[] columns) {
    int step = FACTOR / 2;
    Rows.largest(
        lanes.view(0, step, Lanes.ROWS / step), 0, Lanes.ROWS / step, columns, lanes.end());
    float peak = highestOf(columns, length);
    Rows.curvature(lanes, step, columns);
    float bend = (float) Math.sqrt(highestOf(columns, length));
    return Math.min(RISE_AT_2X * peak, RISE_AT_8X * (peak + RISE_BY_BEND * bend));
  }

  /** Leaves out the margins, whose values are of no signal. */
  private float highestOf(float[] columns, int length) {
    int phases = Lanes.ROWS / FACTOR;
    return Rows.highest(
        columns,
        Lanes.FIRST + (reach - 2) / phases,
        Lanes.FIRST + (reach + length + 1) / phases + 1);
  }

  private float collect(
      Lanes lanes, int length, float floor, float[] peaks, int offset, float[] largest) {
    int phases = Lanes.ROWS / FACTOR;
    float[][] rows = lanes.view(-FACTOR / 2 - 1, 1, Lanes.ROWS + 2);
    float candidate = floor / RISE_AT_8X;
    float highest = 0;
    for (int phase = 0; phase < phases; phase++) {
      int firstRow = phase * FACTOR + 1;
      Rows.largest(rows, firstRow, FACTOR, largest, lanes.end());
      for (int column = Lanes.FIRST; column < lanes.end(); column++) {
        int n = (column - Lanes.FIRST) * phases + phase - reach;
        if (largest[column] > candidate && n >= 0 && n < length) {
          float peak = refine(rows, firstRow, column, largest[column]);
          if (peak > floor) {
            peaks[offset + n] = Math.max(peaks[offset + n], peak);
            highest = Math.max(highest, peak);
          }
        }
      }
    }
    return highest;
  }

  private static float refine(float[][] rows, int firstRow, int column, float largest) {
    int row = firstRow;
    while (Math.abs(rows[row][column]) != largest) {
      row++;
    }
    float sign = Math.signum(rows[row][column]);
    float fall = largest - sign * rows[row + 1][column];
    float rise = largest - sign * rows[row - 1][column];
    boolean summit = rise >= 0 && fall >= 0 && rise + fall > 0;
    return summit ? largest + (rise - fall) * (rise - fall) / (8 * (rise + fall)) : largest;
  }
}
