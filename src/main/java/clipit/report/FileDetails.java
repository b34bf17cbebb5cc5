package clipit.report;

import static clipit.key.Spelling.fixed;
import static clipit.report.Markup.escape;
import static clipit.report.Markup.fact;

import clipit.batch.run.Outcome;
import clipit.gear.Capture;
import clipit.io.sample.AudioFormat;
import clipit.key.Spelling;
import clipit.level.DistortionGoal;
import clipit.level.Gains;
import clipit.meter.StageMeter;
import clipit.render.RenderResult;
import clipit.render.path.Preparation;
import clipit.render.path.Prepared;
import clipit.stage.Dither;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file's part of the HTML report: its formats, its gains, its stages and its pictures. */
final class FileDetails {
  private FileDetails() {}

  /** Empty for a file that was not written. The id is inside the fold, so a link opens that. */
  static String of(Run.File file, String id, boolean ownChain, boolean open) {
    Outcome<RenderResult> outcome = file.outcome();
    RenderResult result = outcome.result();
    RenderResult.Measured measured = result == null ? null : result.measured();
    RenderResult.Pictures pictures = measured == null ? null : measured.pictures();
    if (result == null || measured == null || pictures == null) {
      return "";
    }
    StringBuilder html = new StringBuilder(open ? "<details open>" : "<details>");
    String read =
        format(result.inputKind() + ", " + result.inputFormat().depth(), result.inputFormat());
    String coding = (result.encoded() == null ? result.kind() + ", " : "") + result.coding();
    String finish = ", " + dither(result.dither()) + ", " + length(result.seconds());
    html.append("<summary>" + escape(outcome.output()) + "</summary><dl id=\"" + id + "\">")
        .append(fact("Source", outcome.input() + ": " + read))
        .append(fact("Delivered", format(coding, result.format()) + finish))
        .append(ownChain ? chain(file.chain()) : "");
    for (Prepared.Figures step : result.prepared()) {
      html.append(fact(Markup.capitalised(step.preparation().title()), step.text()));
    }
    result.captures().forEach(capture -> html.append(credit(capture)));
    RenderResult.Encoded encoded = result.encoded();
    String forOvers = encoded == null ? "" : encoded.forOvers();
    html.append(gains(result.gains(), encoded))
        .append(result.audibility() == null ? "" : fact("Estimate", result.audibility().toString()))
        .append(distortion(result.distortionDb()))
        .append(forOvers.isEmpty() ? "" : fact("Codec", "where it overshot, " + forOvers));
    for (int i = 0; i < measured.stages().size(); i++) {
      html.append(fact("Stage " + (i + 1), stage(measured.stages().get(i))));
    }
    return html + "</dl>" + figures(result, pictures) + "</details>\n";
  }

  private static String credit(Capture.Credit capture) {
    String maker = capture.maker().isEmpty() ? "" : "by " + capture.maker();
    List<String> parts =
        Stream.of(capture.name(), capture.gear(), maker)
            .filter(part -> !part.isEmpty())
            .distinct()
            .toList();
    return parts.isEmpty() ? "" : fact("Capture", String.join(", ", parts));
  }

  private static String distortion(double decibels) {
    return Double.isFinite(decibels)
        ? fact(
            "Distortion", DistortionGoal.percent(decibels) + ", or " + fixed(decibels, 1) + " dB")
        : "";
  }

  private static String figures(RenderResult result, RenderResult.Pictures pictures) {
    RenderResult.Encoded encoded = result.encoded();
    Prepared.Figures leveller = result.figuresOf(Preparation.LEVEL);
    float[] levelling = leveller == null ? null : leveller.gainsDb();
    float[] forCodec = encoded == null ? new float[0] : encoded.gainsDb();
    return "<div class=\"figures\">"
        + Figures.waveform(pictures, result.seconds())
        + (levelling == null ? "" : Figures.levelling(levelling, result.seconds()))
        + Figures.reduction(pictures, forCodec, result.seconds())
        + Figures.spectrum(pictures, result.format().sampleRate())
        + "</div>";
  }

  /** A line may break at any comma. A space there would change the name of a file. */
  static String chain(String chain) {
    return "<dt>Chain<dd><code>"
        + escape(chain).replace(",", ",<wbr>").replace("; ", ";<br>")
        + "</code>";
  }

  private static String format(String coding, AudioFormat format) {
    int channels = format.channels();
    String named = channels == 1 ? "mono" : channels == 2 ? "stereo" : channels + " channels";
    return coding + ", " + Spelling.plain(format.sampleRate() / 1000.0) + " kHz, " + named;
  }

  private static String dither(Dither dither) {
    return dither == Dither.OFF
        ? "no dither"
        : dither == Dither.SHAPED ? "noise-shaped dither" : "TPDF dither";
  }

  private static String length(double seconds) {
    long whole = Math.round(seconds);
    return whole < 60 ? fixed(seconds, 2) + " s" : whole / 60 + " min " + whole % 60 + " s";
  }

  private static String gains(Gains gains, RenderResult.@Nullable Encoded encoded) {
    return (gains.relativeDb() == null ? "" : gain(gains.relativeDb(), "as the chain saw it"))
        + switch (gains.use()) {
          case NONE -> "";
          case PUSH -> gain(gains.decibels(), "before the chain, for loudness");
          case LOUDNESS -> gain(gains.decibels(), "after the chain, for loudness");
          case PEAK -> gain(gains.decibels(), "after the chain, for the peak");
        }
        + (encoded == null || encoded.makeUpDb() == 0
            ? ""
            : gain(encoded.makeUpDb(), "before the codec, for what that takes"));
  }

  private static String gain(double decibels, String place) {
    return fact("Gain", Spelling.signed(decibels, 2) + " dB " + place);
  }

  private static String stage(StageMeter.Result stage) {
    String text =
        stage.stage() + ", fed with peaks of " + fixed(stage.inputPeakDbfs(), 1) + " dBFS";
    if (stage.reducedShare() > 0) {
      text += "; took up to " + fixed(stage.maxGainReductionDb(), 1) + " dB";
      text += ", from " + Spelling.percent(stage.reducedShare()) + " of samples";
    }
    if (stage.highestFactor() > 1) {
      text += "; oversampled " + fixed(stage.meanFactor(), 1) + "\u00d7 on average, ";
      text += stage.highestFactor() + "\u00d7 at most";
    }
    return text;
  }
}
