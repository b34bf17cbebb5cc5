package clipit.dsp.filter;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;

/**
 * Lifts the top of the band by just what a short half-band filter droops there, so that the two
 * together are as steep as a long one at a quarter of its cost. The lift works at a quarter of the
 * rate, to which halving the rate folds that band: its top becomes 0 Hz.
 */
public final class EdgeBoost {
  /** The lift works on every so many frames, so the lanes must start on a multiple of this. */
  public static final int GRID = 4;

  /** The short filter droops within this share of the rate from Nyquist. */
  static final double WIDTH = 0.07;

  /** The lift reaches about this much, and raises the errors of the other filters with it. */
  private static final double MOST_DB = 12;

  private final Doubler upperHalf;
  private final Doubler lowerHalf;
  private final SymmetricFilter lift;

  /** Both are half-band filters at twice the rate. */
  EdgeBoost(double[] shortFilter, double[] longFilter, double attenuationDb) {
    upperHalf =
        Doubler.of(
            FilterDesign.mirrored(FilterDesign.halfBand(attenuationDb + MOST_DB, 0.5 - 2 * WIDTH)));
    lowerHalf = Doubler.of(FilterDesign.halfBand(attenuationDb + MOST_DB, 0.5 - GRID * WIDTH));
    lift =
        new SymmetricFilter(
            FilterDesign.sampled(
                longFilter.length / (2 * GRID) | 1,
                folded -> {
                  // At Nyquist itself, both gains are 0.
                  double frequency = (0.5 - Math.max(folded / GRID, 1e-7)) / 2;
                  return (2 * FilterDesign.gain(longFilter, frequency) - 1)
                          / (2 * FilterDesign.gain(shortFilter, frequency) - 1)
                      - 1;
                }));
  }

  int reach() {
    return 4 * upperHalf.reach() + 8 * lowerHalf.reach() + GRID * lift.reach();
  }

  /**
   * Reads every {@code step}-th row from {@code first} on, and fills those from 0 on of the other
   * lanes.
   */
  void apply(Lanes in, int first, int step, Lanes out) {
    out.match(in);
    for (int row = 0; row < Lanes.ROWS; row += step) {
      System.arraycopy(in.row(first + row), 0, out.row(row), 0, in.end());
    }
    // Half-band filters never use their spare lanes.
    upperHalf.down(out, 2 * step, in);
    lowerHalf.down(out, GRID * step, in);
    lift.set(out, 0, GRID * step, out, 1, GRID * step);
    for (int row = 0; row < Lanes.ROWS; row += GRID * step) {
      Rows.scale(out.row(row + 1), 1f / GRID, out.row(row), in.end());
    }
    lowerHalf.up(out, GRID * step, in);
    upperHalf.up(out, 2 * step, in);
    for (int row = 0; row < Lanes.ROWS; row += step) {
      Rows.addScaled(in.row(first + row), 1, out.row(row), in.end());
    }
  }
}
