package clipit.dsp.filter;

import clipit.dsp.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * Doubles or halves a rate, as two polyphase branches. Its loops are listed in {@code jvm.options}.
 *
 * @param on the branch that stays on the samples; null in a half-band filter, where it does nothing
 * @param between the branch that gives the points between them
 * @param boost null unless that branch needs the top of the band lifted for it
 */
public record Doubler(
    @Nullable SymmetricFilter on, SymmetricFilter between, @Nullable EdgeBoost boost) {

  /** Returns the equal of a very steep half-band filter. */
  static Doubler boosted(double[] steep, double attenuationDb) {
    double[] gentle = FilterDesign.halfBand(attenuationDb, EdgeBoost.WIDTH);
    return new Doubler(null, of(gentle).between, new EdgeBoost(gentle, steep, attenuationDb));
  }

  /** Splits a low-pass of odd length at the higher rate. */
  public static Doubler of(double[] taps) {
    int centre = taps.length / 2;
    double[][] branches = {new double[centre / 2 * 2 + 1], new double[(centre + 1) / 2 * 2]};
    boolean halfBand = true;
    for (int i = 0; i < taps.length; i++) {
      int branch = (i + centre) % 2;
      branches[branch][i / 2] = 2 * taps[i];
      halfBand &= branch == 1 || i == centre || taps[i] == 0;
    }
    SymmetricFilter on = halfBand ? null : new SymmetricFilter(branches[0]);
    return new Doubler(on, new SymmetricFilter(branches[1]), null);
  }

  /** Samples at the lower rate that are read on each side. */
  public int reach() {
    return Math.max(between.reach(), on == null ? 0 : on.reach())
        + (boost == null ? 0 : boost.reach());
  }

  /** Doubles the rate of the signal on every {@code step}-th row. */
  public void up(Lanes lanes, int step, Lanes spare) {
    if (boost != null) {
      boost.apply(lanes, 0, step, spare);
    }
    between.set(boost == null ? lanes : spare, 0, step, lanes, step / 2, step);
    if (on != null) {
      on.inPlace(lanes, step, spare);
    }
  }

  /** Halves the rate, leaving the signal on every {@code step}-th row at twice its level. */
  public void down(Lanes lanes, int step, Lanes spare) {
    if (on != null) {
      on.inPlace(lanes, step, spare);
    }
    if (boost == null) {
      between.add(lanes, -step / 2, step, lanes, 0, step);
    } else {
      boost.apply(lanes, step / 2, step, spare);
      between.add(spare, -step, step, lanes, 0, step);
    }
  }
}
