package clipit.api;

import clipit.dsp.Levels;
import clipit.notice.Notice;
import clipit.render.RenderResult;
import clipit.stage.MaskGauge.Reading;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What became of one file. */
public final class FileResult {
  private final RenderResult rendering;
  private final List<String> warnings;

  FileResult(RenderResult rendering, List<Notice> warnings) {
    this.rendering = rendering;
    this.warnings = warnings.stream().map(Notice::text).toList();
  }

  /** What was damaged, lost or out of reach, a line each. The wording may change. */
  public List<String> warnings() {
    return warnings;
  }

  /** The sum over the stages of the most that each turned a sample down, in dB. */
  public double chainReductionDb() {
    return rendering.chainReductionDb();
  }

  /** The gain that was found for {@code loudness} or {@code normalize}, in dB; else 0. */
  public double gainDb() {
    return Levels.toDecibels(rendering.gains().beforeChain() * rendering.gains().afterChain());
  }

  /**
   * The gain at which the chain saw the file for {@code relative} or {@code distortion}, in dB;
   * else 0.
   */
  public double relativeGainDb() {
    return Levels.toDecibels(rendering.gains().scale());
  }

  /**
   * What the chain added, in dB, if {@code measure} or {@code distortion} was set and it added any.
   */
  public OptionalDouble distortionDb() {
    return DoubleStream.of(rendering.distortionDb()).filter(Double::isFinite).findAny();
  }

  /** The most that the ceiling turned the level down, in dB. */
  public double ceilingReductionDb() {
    return rendering.ceilingReductionDb();
  }

  /**
   * An estimate of how far a perceptual stage's correction stands over the mask where it is worst,
   * in dB; empty if nothing was corrected.
   */
  public OptionalDouble worstOverMaskDb() {
    return Stream.ofNullable(rendering.audibility()).mapToDouble(Reading::worstDb).findAny();
  }

  /** Where that is, in seconds. */
  public OptionalDouble worstOverMaskSeconds() {
    return Stream.ofNullable(rendering.audibility()).mapToDouble(Reading::worstSeconds).findAny();
  }

  /** The levels of the input, if {@link FileProcessor#measure} was set. */
  public Optional<Measurement> before() {
    return Optional.ofNullable(rendering.measured())
        .map(measured -> new Measurement(measured.before()));
  }

  /** The levels of the output, if {@link FileProcessor#measure} was set. */
  public Optional<Measurement> after() {
    return Optional.ofNullable(rendering.measured())
        .map(measured -> new Measurement(measured.after()));
  }
}
