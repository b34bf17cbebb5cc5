package clipit.meter;

import clipit.block.Ticks;
import clipit.dsp.Sliding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells speech from other sound. Each half second gets a score from the seconds around it, and the
 * kind changes only where that outweighs a cost, which is small in a pause and large within a
 * sound. Levels are whole numbers of millibels, and times are ticks.
 */
final class SoundKinds {
  private static final int CELL = 50;
  private static final int REACH = 150;

  /** Costs are in scores times seconds. No second counts for more than this score. */
  private static final double SUREST = 2.5;

  private static final double CHANGE_IN_PAUSE = 1;
  private static final double CHANGE_IN_SOUND = 7;

  /** The ticks of anything but speech. */
  final BitSet others = new BitSet();

  private final CueMeter cues;
  private final BitSet sounding;
  private final int[] levels;
  private final int[] tops;
  private final int[] syllables;
  private double speechEvidence;

  SoundKinds(Profile profile, CueMeter cues, BitSet sounding) {
    this.cues = cues;
    this.sounding = sounding;
    levels = Scene.levels(profile.varying(), profile.ticks(), 3, 1);
    tops = levels.clone();
    syllables = levels.clone();
    new Sliding().highest(tops, tops.length, REACH);
    new Sliding().highest(syllables, syllables.length, 12);
    decide();
  }

  /** It is Viterbi's search over two kinds, in which only the lead of one over the other counts. */
  private void decide() {
    BitSet toOther = new BitSet();
    BitSet toSpeech = new BitSet();
    double lead = 0;
    double score = 0;
    for (int tick = 0; tick < levels.length; tick++) {
      score =
          tick % CELL == 0 ? Math.max(-SUREST, Math.min(SUREST, score(tick + CELL / 2))) : score;
      boolean inPause =
          sounding.nextSetBit(Math.max(0, tick - 17)) > tick + 17 || tick >= sounding.length();
      double cost = inPause ? CHANGE_IN_PAUSE : CHANGE_IN_SOUND;
      toOther.set(tick, lead < -cost);
      toSpeech.set(tick, lead > cost);
      // A score is that of the loudest sound nearby, so it says nothing of a far quieter one.
      double evidence =
          sounding.get(tick) && syllables[tick] > tops[tick] - 1200 ? score / Ticks.PER_SECOND : 0;
      lead = Math.max(-cost, Math.min(cost, lead)) + evidence - 0.001;
      speechEvidence -= evidence;
    }
    boolean other = lead > 0;
    for (int tick = levels.length - 1; tick >= 0; tick--) {
      others.set(tick, other);
      other = other ? !toOther.get(tick) : toSpeech.get(tick);
    }
  }

  /** Whether there is at least a phrase of speech, and more of that than of anything else. */
  boolean isSurelySpeech() {
    return speechEvidence > SUREST;
  }

  /**
   * Over 0 speaks against speech. Music holds its partials and keeps a beat. Speech dips between
   * its syllables, pauses, and falls as fast as it rises, which a struck note does not. The weights
   * are from a logistic fit to some twenty voices and as many pieces.
   */
  private double score(int centre) {
    int from = Math.max(0, centre - REACH);
    int to = Math.min(levels.length, centre + REACH);
    double held = 0;
    double heldTicks = 5;
    double dips = 0;
    double loud = 0;
    double low = 0;
    double falls = 0;
    double changes = 1e4;
    for (int tick = from; tick < to; tick++) {
      if (isLoud(tick)) {
        loud++;
        dips += Math.min(1500, syllables[tick] - levels[tick]);
        held += isLoud(tick - 20) ? cues.held.get(tick / CueMeter.STEP) : 0;
        heldTicks += isLoud(tick - 20) ? 1 : 0;
      }
      low += levels[tick] < tops[tick] - 2000 ? 1 : 0;
      double change = change(tick);
      falls += change < 0 ? change * change : 0;
      changes += change * change;
    }
    double flatness = Math.max(0, 4.2 - dips / 100 / Math.max(1, loud));
    return 9 * held / heldTicks
        + 13 * beat(centre)
        + 2 * flatness
        - 4 * falls / changes
        - 5 * low / Math.max(1, to - from)
        - 3.8;
  }

  private boolean isLoud(int tick) {
    return tick >= 0 && levels[tick] > tops[tick] - 2500;
  }

  private double change(int tick) {
    int least = tops[tick] - 3500;
    return Math.max(least, levels[tick]) - Math.max(least, levels[Math.max(0, tick - 3)]);
  }

  /**
   * Returns how alike the onsets of five seconds are to themselves a beat or a bar later, up to 1.
   */
  private double beat(int centre) {
    double[] onsets =
        IntStream.range(Math.max(0, centre - 250), Math.min(levels.length, centre + 250))
            .mapToDouble(tick -> Math.max(0, change(tick)))
            .toArray();
    double mean = Arrays.stream(onsets).average().orElse(0);
    double[] powers = new double[onsets.length + 1];
    for (int i = 0; i < onsets.length; i++) {
      onsets[i] -= mean;
      powers[i + 1] = powers[i] + onsets[i] * onsets[i];
    }
    double[] alike = new double[Math.min(220, onsets.length / 2)];
    // All lags advance together, as one sum after another would wait for each addition.
    for (int i = 0; i < onsets.length; i++) {
      for (int lag = 30; lag < Math.min(alike.length, i + 1); lag++) {
        alike[lag] += onsets[i] * onsets[i - lag];
      }
    }
    double most = 0;
    for (int lag = 30; lag < alike.length; lag++) {
      double power = powers[onsets.length] - powers[lag] + powers[onsets.length - lag];
      most = Math.max(most, 2 * alike[lag] / (power + 1e4));
    }
    return most;
  }
}
