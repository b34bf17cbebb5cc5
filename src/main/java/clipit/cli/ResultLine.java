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
    addGains(line, result);
    return line.toString();
  }

  private void addGains(StringJoiner line, RenderResult result) {
    Gains gains = result.gains();
    if (gains.relativeDb() != null) {
      line.add("relative gain" + signed(gains.relativeDb()));
    }
    String gain = signed(gains.decibels()) + (gains.capped() ? " (--max-gain reached)" : "");
    if (gains.use() == Gains.Use.PUSH) {
      line.add("pushed by" + gain);
    }
    String took = " took " + Spelling.fixed(result.chainReductionDb(), 2) + " dB";
    if (defaultChain) {
      line.add("the default tanh clip" + took + " (--chain none leaves it out)");
    } else if (result.chainReductionDb() >= LEAST_DB) {
      line.add("chain" + took);
    }
    addAudibility(line, result.audibility());
    if (gains.use() == Gains.Use.LOUDNESS || gains.use() == Gains.Use.PEAK) {
      line.add((gains.setsLoudness() ? "loudness gain" : "normalised by") + gain);
    }
    if (result.ceilingReductionDb() > 0) {
      line.add("ceiling took " + Spelling.fixed(result.ceilingReductionDb(), 2) + " dB");
    }
    if (result.encoded() != null) {
      addEncoding(line, result.encoded());
    }
  }

  private static void addAudibility(StringJoiner line, MaskGauge.@Nullable Reading reading) {
    if (reading != null) {
      line.add("correction " + reading);
    }
  }

  private static void addEncoding(StringJoiner line, RenderResult.Encoded encoded) {
    if (encoded.rounds() > 1) {
      line.add("encoded " + encoded.rounds() + " times");
    }
    if (Math.abs(encoded.makeUpDb()) >= LEAST_DB) {
      line.add(signed(encoded.makeUpDb()).strip() + " for the codec");
    }
    if (encoded.reductionDb() >= LEAST_DB) {
      line.add(
          "up to "
              + Spelling.fixed(encoded.reductionDb(), 2)
              + " dB lower where it overshot ("
              + Spelling.fixed(100 * encoded.reducedShare(), 1)
              + "% of the time)");
    }
  }

  private static String signed(double decibels) {
    return (decibels > 0 ? " +" : " ") + Spelling.fixed(decibels, 2) + " dB";
  }
}
