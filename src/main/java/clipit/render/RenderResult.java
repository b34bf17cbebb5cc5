package clipit.render;

import clipit.gear.Capture;
import clipit.io.FileKind;
import clipit.io.lossy.Bitrate;
import clipit.io.sample.AudioFormat;
import clipit.key.Spelling;
import clipit.level.CodecLevel;
import clipit.level.Gains;
import clipit.meter.Measures;
import clipit.meter.Overview;
import clipit.meter.StageMeter;
import clipit.render.path.Preparation;
import clipit.render.path.Prepared;
import clipit.stage.Dither;
import clipit.stage.GainCurve;
import clipit.stage.MaskGauge;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What became of one input.
 *
 * @param format that of the output
 * @param chainReductionDb the sum over the stages of the most that each took
 * @param distortionDb what the chain added; negative infinity if that is nothing, or was not
 *     measured
 * @param coloured whether the chain changes even quiet sound, which no reduction shows
 * @param pushedClipping whether it was pushed although the input was clipped already
 * @param wantedRate the rate that was asked for, or else the input's
 * @param prepared what was done to a raw recording, in order
 * @param audibility null unless a perceptual stage corrected anything
 * @param encoded null for a lossless output
 * @param output its levels; null unless a message, a target or a report needs them
 * @param measured null unless it was asked for
 */
public record RenderResult(
    FileKind inputKind,
    AudioFormat inputFormat,
    FileKind kind,
    AudioFormat format,
    Dither dither,
    long frames,
    Gains gains,
    double chainReductionDb,
    double ceilingReductionDb,
    double distortionDb,
    boolean coloured,
    boolean pushedClipping,
    MaskGauge.@Nullable Reading audibility,
    int wantedRate,
    List<Prepared.Figures> prepared,
    List<Capture.Credit> captures,
    @Nullable Encoded encoded,
    @Nullable Measures output,
    @Nullable Measured measured) {
  /** A ceiling or a default clip that takes more than this is a warning. */
  public static final double OVERWORKED_DB = 6;

  /** Less would show as 0.00 dB. */
  public static final double LEAST_DB = 0.005;

  /** Returns null unless that preparation has done anything. */
  public Prepared.@Nullable Figures figuresOf(Preparation preparation) {
    return prepared.stream().filter(one -> one.preparation() == preparation).findAny().orElse(null);
  }

  /**
   * How a lossy output came about.
   *
   * @param makeUpDb the gain before the codec, for what that takes
   * @param reductionDb the most that it was turned down by where the codec overshot
   * @param reducedShare the share of the time in which that is over 0.1 dB
   * @param clippedDb the most that the perceptual stage's threshold was lowered by for those overs
   * @param gainsDb what the two take together, over time
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Encoded(
      Bitrate bitrate,
      int rounds,
      double makeUpDb,
      double reductionDb,
      double reducedShare,
      double clippedDb,
      float[] gainsDb) {
    static Encoded of(Bitrate bitrate, int rounds, CodecLevel level, int ticks) {
      GainCurve dips = level.dips();
      GainCurve threshold = Objects.requireNonNullElse(level.threshold(), GainCurve.NONE);
      GainCurve both = threshold.under(ticks, tick -> threshold.within(tick) * dips.within(tick));
      return new Encoded(
          bitrate,
          rounds,
          level.makeUpDb(),
          dips.deepestDb(),
          dips.share(),
          threshold.deepestDb(),
          both.pointsDb(0, ticks));
    }

    /** Returns in words what was done for the codec's overs; empty if nothing was. */
    public String forOvers() {
      StringJoiner done = new StringJoiner(", and ");
      if (clippedDb >= LEAST_DB) {
        done.add("clipped up to " + Spelling.fixed(clippedDb, 2) + " dB lower");
      }
      if (reductionDb >= LEAST_DB) {
        done.add(
            "turned down by up to %s dB for %s%% of the time"
                .formatted(Spelling.fixed(reductionDb, 2), Spelling.fixed(100 * reducedShare, 1)));
      }
      return done.toString();
    }
  }

  /** Returns how the samples are stored, such as "24-bit" or "MP3 at 256k". */
  public String coding() {
    return encoded == null ? format.depth() : kind.codec() + " at " + encoded.bitrate;
  }

  /** The input and output as the meters saw them, and what each stage did. */
  public record Measured(
      Measures before,
      Measures after,
      List<StageMeter.Result> stages,
      @Nullable Pictures pictures) {}

  /**
   * What a report draws. Reductions are factors over time: one for each stage, and the ceiling's.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Pictures(
      Overview.Picture before,
      Overview.Picture after,
      List<float[]> stageReductions,
      float[] ceilingReduction) {}

  /** Returns the most that the chain and the ceiling took, by which files are ranked. */
  public double takenDb() {
    return chainReductionDb + ceilingReductionDb;
  }

  public double seconds() {
    return (double) frames / format.sampleRate();
  }
}
