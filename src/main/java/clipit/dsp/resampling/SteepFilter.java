package clipit.dsp.resampling;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.filter.Band;
import clipit.dsp.filter.Doubler;
import clipit.dsp.filter.FilterDesign;
import clipit.dsp.filter.SymmetricFilter;

/**
 * The low-pass between the lower rate and twice that, which has stopped at the lower Nyquist
 * frequency. For one thread.
 *
 * <p>A plain filter would need some 400 taps. This one costs less than half as much: it is a
 * half-band filter, which is right everywhere but in the narrow band above the passband, and a
 * notch that mends that band in each of its two branches. The notches work at a quarter of the
 * lower rate, to which halving the rate folds the band: its top becomes 0 Hz.
 */
final class SteepFilter {
  /** The signal at the lower rate lies on every second row of the lanes. */
  static final int STEP = 2;

  /** The notches work on every so many frames, so the lanes must start on a multiple of this. */
  static final int GRID = 4;

  /** The errors of five filters add up, so each is better than the whole needs to be. */
  private static final double ATTENUATION_DB = 145;

  /** A notch that also droops needs so many taps more to be as accurate. */
  private static final int DROOP_TAPS = 8;

  private static final double BAND_WIDTH = 0.5 - Band.USUAL_EDGE;
  private static final double[] HALF_BAND = FilterDesign.halfBand(ATTENUATION_DB, BAND_WIDTH);
  private static final double[] WIDE =
      FilterDesign.halfBand(ATTENUATION_DB, 0.5 - GRID * BAND_WIDTH);

  /** This passes what a notch takes away: all at the Nyquist frequency, none in the passband. */
  private static final double[] NOTCHED =
      FilterDesign.lowPass(ATTENUATION_DB, 0, GRID * BAND_WIDTH);

  private static final SymmetricFilter BETWEEN = Doubler.of(HALF_BAND).between();
  private static final Doubler UPPER_HALF = Doubler.of(FilterDesign.mirrored(WIDE));
  private static final Doubler LOWER_HALF = Doubler.of(WIDE);
  private static final SymmetricFilter NOTCH_BETWEEN = new SymmetricFilter(NOTCHED);
  private static final SymmetricFilter NOTCH_ON = new SymmetricFilter(notchedOn());
  private static final int NOTCH_REACH =
      UPPER_HALF.reach() + 2 * LOWER_HALF.reach() + NOTCH_ON.reach();

  /** This many frames at the lower rate are read on each side. It is a multiple of the grid. */
  static final int REACH = GRID * (BETWEEN.reach() / GRID + 1 + NOTCH_REACH);

  private final Lanes.View view = new Lanes.View();
  private final Lanes signal = new Lanes(view);

  /**
   * This is the signal before any notch. Half-band filters get it as a spare, which they never use.
   */
  private final Lanes plain = new Lanes(view);

  private final Lanes between = new Lanes(view);
  private final Lanes result = new Lanes(view);

  /**
   * The branch between the samples droops in the band. The notch of the other branch adds the same
   * droop, as images cancel only where the two have the same gain.
   */
  private static double[] notchedOn() {
    return FilterDesign.sampled(
        NOTCHED.length + DROOP_TAPS,
        frequency -> {
          double droop = 2 * FilterDesign.gain(HALF_BAND, (0.5 - frequency / GRID) / 2) - 1;
          return 1 - droop * (1 - FilterDesign.gain(NOTCHED, frequency));
        });
  }

  /** Doubles the rate of so many frames. The input has the reach on each side of them. */
  void up(float[] in, int offset, int frames, float[] out) {
    signal.load(in, offset, frames + 2 * REACH, STEP, 1);
    plain.match(signal);
    for (int row = 0; row < Lanes.ROWS; row += STEP) {
      Rows.scale(signal.row(row), 1, plain.row(row), signal.end());
    }
    foldBand(signal);
    NOTCH_ON.set(signal, 0, GRID * STEP, result, 0, GRID * STEP);
    NOTCH_BETWEEN.set(signal, 0, GRID * STEP, between, 0, GRID * STEP);
    subtractBand(result);
    subtractBand(between);
    BETWEEN.set(between, 0, STEP, result, 1, STEP);
    result.store(2 * REACH, 2 * frames, 1, out, 0);
  }

  /** Halves the rate, giving so many frames. The input has the reach on each side of them. */
  void down(float[] in, int frames, float[] out, int offset, int skipped) {
    signal.load(in, 0, 2 * (frames + 2 * REACH), 1, 0.5f);
    BETWEEN.set(signal, -1, STEP, between, 0, STEP);
    for (int row = 0; row < Lanes.ROWS; row += STEP) {
      Rows.mix(signal.row(row), 1, between.row(row), 1, plain.row(row), signal.end());
    }
    foldBand(signal);
    foldBand(between);
    NOTCH_ON.set(signal, 0, GRID * STEP, result, 0, GRID * STEP);
    NOTCH_BETWEEN.add(between, 0, GRID * STEP, result, 0, GRID * STEP);
    subtractBand(result);
    result.store(REACH + skipped, frames - skipped, STEP, out, offset);
  }

  /** Leaves the band at a quarter of the rate and four times its level. */
  private void foldBand(Lanes lanes) {
    UPPER_HALF.down(lanes, 2 * STEP, plain);
    LOWER_HALF.down(lanes, 4 * STEP, plain);
  }

  /** Brings a folded band back, and replaces it with the plain signal less that band. */
  private void subtractBand(Lanes lanes) {
    LOWER_HALF.up(lanes, 4 * STEP, plain);
    UPPER_HALF.up(lanes, 2 * STEP, plain);
    for (int row = 0; row < Lanes.ROWS; row += STEP) {
      Rows.mix(plain.row(row), 1, lanes.row(row), -1f / GRID, lanes.row(row), lanes.end());
    }
  }
}
