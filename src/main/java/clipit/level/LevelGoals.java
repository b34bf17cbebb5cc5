package clipit.level;

import clipit.dsp.Levels;
import clipit.key.Spelling;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.stage.MaskGauge;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the levels of a file or an album should come to. Each goal is null if there is none.
 *
 * @param push whether the gain for loudness goes before the chain
 * @param lufs how LUFS are measured
 * @param mostDb the most that the gain for loudness or for the peak may be
 * @param mostTakenDb the most that the chain and the ceiling may take from a peak for that gain
 * @param ofStems whether the gain stops where their sum or one of them reaches the ceiling
 */
public record LevelGoals(
    @Nullable Reference relative,
    @Nullable DistortionGoal distortion,
    @Nullable LoudnessGoal loudness,
    boolean push,
    @Nullable PeakGoal normalize,
    LoudnessScale lufs,
    double mostDb,
    double mostTakenDb,
    boolean ofStems) {
  /** A goal that is missed by more is a warning. */
  public static final double TOLERANCE_DB = 0.1;

  /** How much harder than by plain arithmetic the ceiling may be driven, and the chain. */
  private static final double MOST_EXTRA_DB = 24;

  private static final double MOST_EXTRA_PUSH_DB = 36;

  /** The search for the most that is unheard starts with the peak here, in dBFS. */
  private static final double USUALLY_UNHEARD_DB = 3.5;

  /** It ends at most so far under that estimate, which is about 0.5 LU. */
  private static final double UNHEARD_SPAN_DB = 1.8;

  /** No one who spares a peak means a file to stay this far under its goal. */
  private static final double FAR_DB = 20;

  /** A gain beyond this is suspect on steady noise. */
  private static final double HIGH_GAIN_DB = 40;

  /** A gain beyond this brings the dither of a silent 16-bit file up to the level of speech. */
  private static final double SUSPECT_GAIN_DB = 66;

  /** Noise varies less than this between tenths of a second, and its peaks stand out more. */
  private static final double STEADY_DB = 3;

  private static final double TONE_CREST_DB = 3;

  /** Under this, in dBFS, a level counts as silence. */
  private static final double SILENT_DB = -200;

  public boolean isEmpty() {
    return relative == null && distortion == null && use() == Gains.Use.NONE;
  }

  /** Whether a gain that has been found must still be held to a bound on the peaks. */
  public boolean isBounded() {
    return ofStems || Double.isFinite(mostTakenDb);
  }

  /**
   * Returns how far a gain is over what may be taken from a peak. One after the chain cannot spare
   * the chain anything, so it only has to leave the ceiling idle where that takes too much by
   * itself.
   */
  public double overDb(double chainDb, double ceilingDb) {
    return push
        ? chainDb + ceilingDb - mostTakenDb
        : ceilingDb - Math.max(0, mostTakenDb - chainDb);
  }

  /** Returns what a gain is to be found for. */
  public Gains.Use use() {
    if (loudness == null) {
      return normalize == null ? Gains.Use.NONE : Gains.Use.PEAK;
    }
    return push ? Gains.Use.PUSH : Gains.Use.LOUDNESS;
  }

  /** Returns how the goal for loudness is measured. */
  public LoudnessScale scale() {
    return new LoudnessScale(
        is(LoudnessGoal.Kind.RMS),
        lufs.dualMono(),
        loudness == null ? 0 : loudness.kind().windowTicks);
  }

  public boolean is(LoudnessGoal.Kind kind) {
    return loudness != null && loudness.kind() == kind;
  }

  /** Returns the gain that shows the chain an input of this level at the reference. */
  public static Gains relativeTo(double levelDb, Warnings warnings) {
    if (levelDb > SILENT_DB) {
      return Gains.relative(-levelDb);
    }
    warnings.add("it is too nearly silent for the chain to follow its level; no gain was applied");
    return Gains.NONE;
  }

  /**
   * Starts the search from the level where the gain goes. It returns null for silence.
   *
   * @param input the input's loudness, which counts only if that is to be matched
   */
  public @Nullable GainSearch search(double level, double input, Warnings warnings) {
    Double asked = loudness == null ? null : loudness.level();
    double goal = normalize != null ? normalize.decibels() : asked == null ? input : asked;
    if (!(level > SILENT_DB && goal > SILENT_DB)) {
      warnOfSilence(warnings);
      return null;
    }
    double plainDb =
        goal - level - (normalize == null || goal == level ? 0 : GainSearch.ROUNDING_DB);
    return GainSearch.of(
        goal, plainDb, Math.min(mostDb, plainDb + (push ? MOST_EXTRA_PUSH_DB : MOST_EXTRA_DB)));
  }

  private void warnOfSilence(Warnings warnings) {
    String measure = normalize != null ? "peak" : "loudness";
    warnings.add("it is silent, so it has no " + measure + " to set; no gain was applied");
  }

  /** Finds the most push at which the estimate stays unheard, from the input's peak. */
  public <E extends Exception> Decision findUnheard(
      double peakDb, GainSearch.Meter<E> worstEstimate, GainSearch.Meter<E> over, Warnings warnings)
      throws E {
    if (peakDb < SILENT_DB) {
      warnOfSilence(warnings);
      return Decision.of(Gains.NONE);
    }
    double firstDb = Math.min(mostDb, USUALLY_UNHEARD_DB - peakDb);
    double most = toLinearScale(MaskGauge.UNHEARD_DB);
    double goal = (most + toLinearScale(MaskGauge.UNHEARD_DB - UNHEARD_SPAN_DB)) / 2;
    double first = toLinearScale(worstEstimate.levelAt(firstDb));
    double gainDb =
        GainSearch.of(goal, firstDb, Math.min(mostDb, firstDb + MOST_EXTRA_DB))
            .after(new GainSearch.Trial(firstDb, goal - first), first / (USUALLY_UNHEARD_DB + 1))
            .converge(most - goal, tried -> toLinearScale(worstEstimate.levelAt(tried)))
            .highestUpTo(most);
    double allowedDb = isBounded() ? GainSearch.lowered(gainDb, over) : gainDb;
    Gains gains =
        Gains.NONE
            .with(Gains.Use.PUSH, allowedDb)
            .cappedIf(allowedDb < gainDb, Gains.Cap.REDUCTION)
            .cappedIf(gainDb >= mostDb, Gains.Cap.GAIN);
    return new Decision(gains, null, true, allowedDb < gainDb ? 0 : mostDb - gainDb);
  }

  /** On this scale the estimate starts from 0 at a ceiling of −1 dB, and rises about evenly. */
  private static double toLinearScale(double estimateDb) {
    return 10 * StrictMath.pow(10, estimateDb / 30);
  }

  /** Whether the input should be looked at, as the gain may only be raising noise. */
  public static boolean isSuspect(Decision decision) {
    return decision.gains().decibels() > HIGH_GAIN_DB;
  }

  /** Warns if a suspect gain is on nothing but noise, dither or an offset. A tone may be meant. */
  public void warnOfNoise(Decision decision, List<Measures> inputs, Warnings warnings) {
    double gainDb = decision.gains().decibels();
    boolean noise = inputs.stream().allMatch(LevelGoals::isNoise);
    if (noise || (normalize == null && gainDb > SUSPECT_GAIN_DB)) {
      String content = noise ? ", with only steady noise or an offset," : ",";
      String raised = " and was raised by " + Spelling.fixed(gainDb, 1) + " dB";
      warnings.add("it is nearly silent" + content + raised, Remedy.CAP_GAIN, true);
    }
  }

  private static boolean isNoise(Measures input) {
    boolean centred =
        Levels.toDecibels(Math.abs(input.get(Measure.DC_OFFSET))) < input.get(Measure.RMS) - 6;
    boolean tone = Math.abs(input.get(Measure.CREST) - TONE_CREST_DB) < 1 && centred;
    return LoudnessSteps.spreadDb(input.steps()) < STEADY_DB && !tone;
  }

  /** Returns what a search came to. A miss is a warning, unless the cap is the cause. */
  public Decision conclude(GainSearch search, Gains relativeGain, Warnings warnings) {
    GainSearch.Trial best = search.best();
    boolean reached = Math.abs(best.miss()) <= TOLERANCE_DB;
    boolean capped = best.gainDb() >= mostDb;
    double level = reached ? search.goal() : search.goal() - best.miss();
    boolean bounded = best.gainDb() >= search.allowedDb();
    String under = Spelling.fixed(best.miss(), 1) + " dB under the goal";
    if (!reached && bounded && ofStems) {
      warnings.add("the sum or one stem would pass the ceiling, so they stay " + under);
    } else if (bounded && push && best.miss() > FAR_DB) {
      String reason = ", as this chain takes more than is allowed from all but faint sound";
      warnings.add("it stays " + under + reason, Remedy.ALLOW_MORE);
    } else if (!reached && !capped && !bounded) {
      warnings.add(missed(search.goal(), level));
    }

    Gains gains = relativeGain.with(use(), best.gainDb()).cappedIf(capped, Gains.Cap.GAIN);
    gains = gains.cappedIf(bounded && !reached && !ofStems, Gains.Cap.REDUCTION);
    double roomDb = Math.min(mostDb, search.allowedDb()) - best.gainDb();
    return new Decision(gains, normalize == null ? level : null, reached, roomDb);
  }

  private String missed(double goal, double level) {
    String only = ", only " + Spelling.fixed(level, 1);
    if (normalize != null) {
      return "cannot reach " + normalize + only + ", as its quiet end is kept quiet";
    }
    String unit = scale().equals(lufs) ? " LUFS" : Objects.requireNonNull(loudness).kind().unit;
    return "cannot reach %s%s%s; add drive, raise the ceiling or choose another loudness"
        .formatted(Spelling.fixed(goal, 1), unit, only);
  }
}
