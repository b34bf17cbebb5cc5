package clipit.render;

import clipit.io.FileKind;
import clipit.io.sample.AudioFormat;
import clipit.level.Gains;
import clipit.meter.Measures;
import clipit.meter.Overview;
import clipit.meter.StageMeter;
import clipit.stage.Dither;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one input.
 *
 * @param format that of the output
 * @param chainReductionDb the sum over the stages of the most that each took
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
    @Nullable Measured measured) {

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

  public double seconds() {
    return (double) frames / format.sampleRate();
  }
}
