package clipit.render;

import clipit.io.AudioOutput;
import clipit.io.Target;
import clipit.level.Gains;
import clipit.level.Programme;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.stage.Dither;
import java.io.IOException;

/** One input on its way to one output: measure, decide, write. */
public final class Render {
  private Render() {}

  /** Renders an open input, and closes it, as the commit may replace it. */
  public static UncommittedOutput run(
      Playback playback, Target target, RenderOptions options, BatchContext batch)
      throws IOException {
    Warnings warnings = playback.warnings();
    Delivery delivery = options.delivery();
    Dither dither = delivery.get(Delivery.DITHER);
    if (options.detail().compareTo(RenderOptions.Detail.MEASURES) >= 0) {
      playback.noteLoudnessIsMeasured();
    }
    playback.spoolIn(target.spoolFolder());
    AudioOutput output =
        new AudioOutput(
            target, playback.input(), playback.format(), delivery.find(Delivery.BITS), warnings);
    if (output.format().encoding().isFloat()
        && (dither == Dither.TPDF || dither == Dither.SHAPED)) {
      warnings.add("float output is not dithered", Remedy.INTEGER_OUTPUT);
    }
    try (Track track = new Track(playback, options, output.format(), batch.between(), true)) {
      Gains album = batch.album();
      Gains gains = album != null ? album : delivery.levels().decide(Programme.of(track), warnings);
      RenderResult result = track.write(gains, output, output.kind());
      output.finish();
      String loss = warnings.firstLoss();
      if (loss != null && !target.mayLose()) {
        throw new RefusedException(
            "left as it is, since replacing it would lose something (" + loss + ")",
            Remedy.ACCEPT_LOSS);
      }
      if (delivery.has(Delivery.STRICT)) {
        warnings.refuseAny();
      }
      playback.close();
      return new UncommittedOutput(output, result);
    } catch (IOException | RuntimeException | Error e) {
      output.close();
      throw e;
    }
  }
}
