package clipit.render;

import clipit.block.Series;
import clipit.io.AudioOutput;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.lossy.LossyCodec;
import clipit.io.sample.AudioFormat;
import clipit.level.Decision;
import clipit.level.Programme;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.stage.Dither;
import java.io.IOException;
import java.util.Objects;

/** One input on its way to one output: convert, measure, decide, write. */
public final class Render {
  private Render() {}

  /** Returns the rate that was asked for, or the input's, unless the codec lacks it. */
  public static int outputRate(Playback playback, Target target, Delivery delivery)
      throws IOException {
    int wanted =
        Objects.requireNonNullElse(
            delivery.find(Delivery.RATE), playback.inputFormat().sampleRate());
    LossyCodec codec = AudioOutput.kindOf(target, playback.input()).codec();
    return codec == null ? wanted : codec.rateFor(wanted);
  }

  /** Readies the playback for the output's rate, and returns the kind of file. */
  static FileKind prepare(
      Playback playback, Target target, RenderOptions options, BatchContext batch)
      throws IOException {
    FileKind kind = AudioOutput.kindOf(target, playback.input());
    int rate = outputRate(playback, target, options.delivery());
    AudioFormat input = playback.inputFormat();
    if (!target.mayLose()
        && (kind.codec() != null
            || rate < input.sampleRate()
            || playback.format().channels() < input.channels())) {
      throw refusal(
          kind.codec() != null
              ? "a generation of lossy coding"
              : rate < input.sampleRate() ? "a lower rate" : "fewer channels");
    }
    playback.spoolIn(target.spoolFolder());
    playback.dependOnSpeakers(
        options.detail().compareTo(RenderOptions.Detail.MEASURES) >= 0, kind.codec() != null);
    playback.convertTo(rate, batch.conversion());
    return kind;
  }

  private static RefusedException refusal(String loss) {
    return new RefusedException(
        "left as it is, since replacing it would lose something (" + loss + ")",
        Remedy.ACCEPT_LOSS);
  }

  /** Renders an open input, and closes it, as the commit may replace it. */
  public static UncommittedOutput run(
      Playback playback, Target target, RenderOptions options, BatchContext batch)
      throws IOException {
    Warnings warnings = playback.warnings();
    Delivery delivery = options.delivery();
    FileKind kind = prepare(playback, target, options, batch);
    AudioOutput output =
        new AudioOutput(
            target,
            playback.input(),
            new AudioOutput.Content(
                playback.format(),
                playback.timebase(),
                delivery.find(Delivery.BITS),
                delivery.find(Delivery.BITRATE),
                delivery.find(Delivery.ID3)),
            warnings);
    Dither dither = delivery.get(Delivery.DITHER);
    if (kind.isLossless()
        && output.format().encoding().isFloat()
        && (dither == Dither.TPDF || dither == Dither.SHAPED)) {
      warnings.add("float output is not dithered", Remedy.INTEGER_OUTPUT);
    }
    try (Track track = new Track(playback, options, kind, batch.between(), true)) {
      Decision album = batch.album();
      Decision decision =
          album != null
              ? album
              : delivery.levels().decide(Programme.of(track, track.keepsTrials()), warnings);
      RenderResult result =
          kind.isLossless()
              ? track.conclude(
                  track.write(decision.gains(), Series.of(), output), null, album != null)
              : new LossyRender(track, decision, batch.codecStart()).run(output);
      output.finish();
      String loss = warnings.firstLoss();
      if (loss != null && !target.mayLose()) {
        throw refusal(loss);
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
