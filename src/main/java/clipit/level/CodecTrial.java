package clipit.level;

import clipit.dsp.Levels;
import clipit.meter.CodecErrorMeter;
import clipit.meter.LoudnessSteps;
import clipit.meter.TickValues;
import clipit.stage.GainCurve;
import java.util.BitSet;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * What one encode did to a track, tick by tick, and from that what another would do. Peaks are
 * factors of the ceiling.
 *
 * <p>A codec's error is as good as random, but its size at each place is not. So a place is lowered
 * by a margin in proportion to its own error. An encoder also soon forgets a change, so once the
 * gain is settled, the few overs that are left can be mended with few new ones elsewhere.
 */
public final class CodecTrial {
  /** Less than this is not shown in reports, nor seen by a limit. */
  public static final double TOLERANCE_DB = 0.004;

  /** Margins are in standard deviations. Each attempt to mend an over widens the least one. */
  private static final double LEAST_MARGIN = 1;

  private static final double MARGIN_PER_ATTEMPT = 0.5;
  private static final double WIDEST_LEAST_MARGIN = 2.5;

  /** A safe margin saves an encode, and is taken as far as this share of the ceiling, or 0.8 dB. */
  private static final double SAFE_MARGIN = 4;

  private static final double CHEAP_SHARE = 0.09;

  /**
   * This share of an over is the codec's way with that sound, and comes back in the next encode.
   */
  private static final double RECURRING = 0.3;

  /** The clipper takes about this share of the loudness that a dip of the same depth would. */
  private static final double CLIPPING_COST = 0.5;

  /** The last overs get dips if they are this small and rare, or after so many attempts. */
  private static final double LAST_OVERS_DB = 0.5;

  private static final double LAST_OVERS_SHARE = 0.02;
  private static final int CLIPPED_ATTEMPTS = 7;

  /** A change makes the encoder decide anew for about so many ticks before and after it. */
  private static final int TICKS_BEFORE = 3;

  private static final int TICKS_AFTER = 6;

  /** Peaks from this factor up show how far the error moves a peak. */
  private static final double NEAR = Levels.toFactor(-3);

  private final CodecLevel level;
  private final Loudness loudness;
  private final Seams seams;
  private final boolean clips;
  private final int ticks;
  private final TickValues decoded;
  private final TickValues given;
  private final TickValues deviations;
  private float highest;

  /** No margin is wider than the furthest that any peak did move. */
  private double furthest;

  /**
   * What was measured of the peaks.
   *
   * @param found those near the ceiling, true ones where it counts those
   * @param ceiling infinite if there is none
   * @param ofDecoded false if the ceiling holds only for what the encoder is given
   */
  public record Peaks(
      CodecErrorMeter.Readings meter, TickValues found, double ceiling, boolean ofDecoded) {}

  /** The loudness before and after the codec, with the energy of each decoded tick. */
  public record Loudness(LoudnessSteps given, LoudnessSteps decoded, TickValues energies) {}

  /** If it clips, overs are left to the perceptual clipper wherever that can take them. */
  public CodecTrial(CodecLevel level, Peaks peaks, Loudness loudness, Seams seams, boolean clips) {
    this.level = level;
    this.loudness = loudness;
    this.seams = seams;
    this.clips = clips;
    CodecErrorMeter.Readings meter = peaks.meter;
    ticks = meter.ticks();
    decoded = peaks.found.another();
    given = peaks.found.another();
    deviations = peaks.found.another();
    // A peak moves by about the error's RMS, but by less where the codec only changes phases.
    double squares = 1;
    int count = 1;
    for (int tick = 0; tick < ticks; tick++) {
      double before = meter.givenPeaks().get(tick) / peaks.ceiling;
      double after = meter.decodedPeaks().get(tick) / peaks.ceiling;
      given.set(tick, (float) before);
      if (peaks.ofDecoded) {
        decoded.set(tick, (float) Math.max(after, peaks.found.get(tick)));
        highest = Math.max(highest, decoded.get(tick));
        // In digital silence, rounding must not leave a height below zero to divide by.
        given.set(tick, given.get(tick) + (float) Math.max(0, decoded.get(tick) - after));
        deviations.set(tick, (float) (meter.errors().get(tick) / peaks.ceiling));
      }
      if (Math.max(given.get(tick), decoded.get(tick)) > NEAR && deviations.get(tick) > 0) {
        double moved = (after - before) / deviations.get(tick);
        furthest = Math.max(furthest, Math.abs(after - before));
        squares += moved * moved;
        count++;
      }
    }
    for (int tick = 0; tick < ticks; tick++) {
      deviations.set(tick, deviations.get(tick) * (float) Math.sqrt(squares / count));
    }
  }

  /** Returns by how much the highest decoded peak passes the ceiling. */
  public double excessDb() {
    return Levels.toDecibels(highest);
  }

  static double excessDb(Collection<CodecTrial> trials) {
    return trials.stream().mapToDouble(CodecTrial::excessDb).max().orElse(Double.NEGATIVE_INFINITY);
  }

  boolean isOver() {
    return excessDb() > TOLERANCE_DB;
  }

  private boolean isOver(int tick) {
    return decoded.get(tick) > 1 && Levels.toDecibels(decoded.get(tick)) > TOLERANCE_DB;
  }

  public CodecLevel level() {
    return level;
  }

  /** Returns the level of some tracks together, from one kind of their steps. */
  static double level(Collection<CodecTrial> trials, Function<CodecTrial, LoudnessSteps> steps) {
    return LoudnessSteps.level(trials.stream().map(steps).toList());
  }

  public LoudnessSteps given() {
    return loudness.given;
  }

  LoudnessSteps decoded() {
    return loudness.decoded;
  }

  /** Returns how high a tick may peak when it is encoded anew. */
  private double bound(int tick, int attempt) {
    double likely = given.get(tick) + RECURRING * Math.max(0, decoded.get(tick) - given.get(tick));
    double least = Math.min(WIDEST_LEAST_MARGIN, LEAST_MARGIN + MARGIN_PER_ATTEMPT * attempt);
    double safe = Math.min(CHEAP_SHARE, SAFE_MARGIN * deviations.get(tick));
    double margin = Math.max(least * deviations.get(tick), safe);
    return Math.max(decoded.get(tick), likely + Math.min(furthest, margin));
  }

  /** Returns the height from which a tick's peaks are lowered, which a threshold may have set. */
  private float height(int tick) {
    GainCurve threshold = level.threshold();
    return tick >= ticks
        ? 0
        : Math.min(given.get(tick), threshold == null ? 1 : threshold.at(tick));
  }

  /** Returns a level at which each tick's peak, after the step, is lower by a factor over 1. */
  private CodecLevel lowered(
      double stepDb, IntToDoubleFunction by, boolean clipped, boolean keepsSeams) {
    double gain = Levels.toFactor(stepDb);
    IntPredicate dipped = tick -> !clipped || seams.isNear(tick);
    GainCurve threshold = level.threshold();
    if (clipped) {
      IntPredicate stays = tick -> dipped.test(tick) || by.applyAsDouble(tick) <= 1;
      IntToDoubleFunction most =
          tick -> stays.test(tick) ? 1 : gain * height(tick) / by.applyAsDouble(tick);
      threshold =
          seams.spared(Objects.requireNonNullElse(threshold, GainCurve.NONE).under(ticks, most));
    }
    GainCurve dips =
        level.dips().lowered(ticks, tick -> dipped.test(tick) ? by.applyAsDouble(tick) : 1);
    return new CodecLevel(level.makeUpDb() + stepDb, threshold, seams.matched(dips), keepsSeams);
  }

  /** Returns the level for a change of gain, after which any place may come out too high. */
  CodecLevel forStep(double stepDb, boolean setsPeak) {
    double gain = Levels.toFactor(stepDb);
    return setsPeak
        ? new CodecLevel(level.makeUpDb() + stepDb, null, level.dips(), level.keepsSeams())
        : lowered(stepDb, tick -> gain * bound(tick, 0), clips, level.keepsSeams());
  }

  /**
   * Returns the level that mends the overs, a little further with each attempt. A peak that is to
   * stay close to the ceiling gets next to no margin.
   */
  CodecLevel forOvers(int attempt, boolean close) {
    double further = Levels.toFactor(0.02 * attempt);
    BitSet changed = new BitSet();
    for (int tick = 0; tick < ticks; tick++) {
      if (isOver(tick)) {
        changed.set(Math.max(0, tick - TICKS_BEFORE), tick + TICKS_AFTER + 1);
      }
    }
    boolean few = excessDb() <= LAST_OVERS_DB && changed.cardinality() <= LAST_OVERS_SHARE * ticks;
    boolean atAnEnd = isOver(0) || isOver(ticks - 1);
    IntToDoubleFunction expected =
        tick ->
            close ? decoded.get(tick) + 0.1 * attempt * deviations.get(tick) : bound(tick, attempt);
    IntToDoubleFunction by = tick -> changed.get(tick) ? further * expected.applyAsDouble(tick) : 1;
    boolean clipped = clips && attempt <= CLIPPED_ATTEMPTS && !few;
    return lowered(0, by, clipped, level.keepsSeams() && (attempt < 2 || !atAnEnd));
  }

  /** Returns the loudness to expect of a change of gain, with what must be lowered for it. */
  LoudnessSteps after(double stepDb) {
    CodecLevel next = forStep(stepDb, false);
    double gain = Levels.toFactor(stepDb);
    GainCurve threshold = next.threshold();
    IntToDoubleFunction change =
        tick -> {
          double left =
              threshold == null ? 1 : Math.min(1, threshold.within(tick) / (gain * height(tick)));
          double dipped = gain * next.dips().within(tick) / level.dips().within(tick);
          return dipped * (1 - CLIPPING_COST * (1 - left));
        };
    return loudness.decoded.withGains(loudness.energies, change);
  }
}
