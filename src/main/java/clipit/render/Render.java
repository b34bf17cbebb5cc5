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
      Playback playback, Target target, RenderOptions options, Company company) throws IOException {
    Warnings warnings = playback.warnings();
    playback.spoolIn(target.spoolFolder());
    AudioOutput output = new AudioOutput(target, playback.input(), options.encoding(), warnings);
    if (output.format().encoding().isFloat()
        && (options.dither() == Dither.TPDF || options.dither() == Dither.SHAPED)) {
      warnings.add("float output is not dithered", Remedy.INTEGER_OUTPUT);
    }
    try (Track track = new Track(playback, options, output.format(), company.between(), true)) {
      Gains album = company.album();
      Gains gains = album != null ? album : options.levels().decide(Programme.of(track), warnings);
      RenderResult result = track.write(gains, output, output.kind());
      output.finish();
      String loss = warnings.firstLoss();
      if (loss != null && !target.mayLose()) {
        throw new RefusedException(
            "left as it is, since replacing it would lose something (" + loss + ")",
            Remedy.ACCEPT_LOSS);
      }
      if (options.strict()) {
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
