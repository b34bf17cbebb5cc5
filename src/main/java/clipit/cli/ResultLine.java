package clipit.cli;

import clipit.io.sample.AudioFormat;
import clipit.key.Spelling;
import clipit.level.Gains;
import clipit.render.RenderResult;
import clipit.stage.MaskGauge;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What is said of a file that went well. */
final class ResultLine {
  /** Less would show as 0.00 dB. */
  private static final double LEAST_DB = 0.005;

  private final boolean verbose;
  private final boolean defaultChain;

  ResultLine(boolean verbose, boolean defaultChain) {
    this.verbose = verbose;
    this.defaultChain = defaultChain;
  }

  String apply(RenderResult result) {
    AudioFormat format = result.format();
    StringJoiner line = new StringJoiner(", ");
    line.add(Spelling.fixed(result.seconds(), 1) + " s").add(result.coding());
    if (verbose
        || format.sampleRate() != result.inputFormat().sampleRate()
        || format.sampleRate() != result.wantedRate()) {
      line.add(
          format.sampleRate()
              + " Hz"
              + (format.sampleRate() == result.wantedRate()
                  ? ""
                  : " (" + result.kind().codec() + " has no " + result.wantedRate() + " Hz)"));
    }
    if (verbose || format.channels() != result.inputFormat().channels()) {
      line.add(format.channels() + " ch");
    }
    if (verbose) {
      line.add(result.frames() + " frames");
    }
    Gains gains = result.gains();
    String cap = gains.isCapped() ? " (--max-gain reached)" : "";
    addGain(line, "relative gain", gains.relativeDb(), "");
    addGain(line, "pushed by", gains.pushed() ? gains.loudnessDb() : Double.NaN, cap);
    String took = " took " + Spelling.fixed(result.chainReductionDb(), 2) + " dB";
    if (defaultChain) {
      line.add("the default tanh clip" + took + " (--chain none leaves it out)");
    } else if (result.chainReductionDb() >= LEAST_DB) {
      line.add("chain" + took);
    }
    addAudibility(line, result.audibility());
    addGain(line, "loudness gain", gains.pushed() ? Double.NaN : gains.loudnessDb(), cap);
    addGain(line, "normalised by", gains.normalizeDb(), cap);
    if (result.ceilingReductionDb() > 0) {
      line.add("ceiling took " + Spelling.fixed(result.ceilingReductionDb(), 2) + " dB");
    }
    addEncoding(line, result.encoded());
    return line.toString();
  }

  private static void addAudibility(StringJoiner line, MaskGauge.@Nullable Reading reading) {
    if (reading != null) {
      line.add("correction " + reading);
    }
  }

  private static void addEncoding(StringJoiner line, RenderResult.@Nullable Encoded encoded) {
    if (encoded != null && encoded.rounds() > 1) {
      line.add(
          "encoded "
              + encoded.rounds()
              + " times"
              + (encoded.reductionDb() < LEAST_DB
                  ? ""
                  : ", up to "
                      + Spelling.fixed(encoded.reductionDb(), 2)
                      + " dB lower where the codec overshot"));
    }
  }

  private static void addGain(StringJoiner line, String name, double decibels, String remark) {
    if (!Double.isNaN(decibels)) {
      line.add(name + (decibels > 0 ? " +" : " ") + Spelling.fixed(decibels, 2) + " dB" + remark);
    }
  }
}
