package clipit.cli;

import static clipit.key.Spelling.fixed;
import static clipit.render.RenderResult.LEAST_DB;

import clipit.io.sample.AudioFormat;
import clipit.key.Spelling;
import clipit.level.DistortionGoal;
import clipit.level.Gains;
import clipit.level.LevelGoals;
import clipit.level.LoudnessGoal;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.render.RenderResult;
import clipit.render.path.Preparation;
import clipit.render.path.Prepared;
import clipit.render.settings.Delivery;
import clipit.stage.MaskGauge;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What is said of a file that went well: one short line, and on request a line for each step. */
record ResultLine(RenderResult result, Delivery delivery) {
  /** What matters least is left to the steps, if the line would grow beyond this. */
  private static final int LONGEST = 105;

  /** Less would show as 0.0 dB. */
  private static final double SHOWN_DB = 0.05;

  /** The search for the loudest ends closer than this to the limit of the estimate. */
  private static final double NEAR_DB = 3;

  /** Returns what the file now is, and then how hard it was worked. */
  String brief() {
    List<String> work = new ArrayList<>();
    Gains gains = result.gains();
    Prepared.Figures declipped = result.figuresOf(Preparation.DECLIP);
    if (declipped != null) {
      work.add(declipped.brief());
    }
    if (hasDistortion()) {
      work.add(DistortionGoal.percent(result.distortionDb()) + " distortion");
    }
    if (result.chainReductionDb() >= SHOWN_DB) {
      work.add("clipped by " + fixed(result.chainReductionDb(), 1) + " dB");
    }
    if (result.ceilingReductionDb() >= SHOWN_DB && result.audibility() == null) {
      work.add(limiting());
    }
    if (result.audibility() != null) {
      work.add(verdict(result.audibility()));
    }
    if (gains.capped()) {
      work.add(gains.cap() == Gains.Cap.GAIN ? "--max-gain reached" : "--max-reduction reached");
    }
    String state = state() + "; ";
    for (String more : lesserWork()) {
      if ((state + String.join(", ", work) + ", " + more).length() <= LONGEST) {
        work.add(more);
      }
    }
    return state
        + (!work.isEmpty()
            ? String.join(", ", work)
            : result.coloured() ? "coloured throughout" : "not clipped");
  }

  /** The perceptual stage has no curve, and its estimate says more. */
  private boolean hasDistortion() {
    return Double.isFinite(result.distortionDb()) && result.audibility() == null;
  }

  private String state() {
    AudioFormat format = result.format();
    StringJoiner line = new StringJoiner(", ");
    line.add(fixed(result.seconds(), 1) + " s").add(result.coding());
    if (format.sampleRate() != result.wantedRate()) {
      String lack = result.kind().codec() + " has no " + result.wantedRate() + " Hz";
      line.add(format.sampleRate() + " Hz (" + lack + ")");
    } else if (format.sampleRate() != result.inputFormat().sampleRate()) {
      line.add(format.sampleRate() + " Hz");
    }
    if (format.channels() != result.inputFormat().channels()) {
      line.add(format.channels() + " ch");
    }
    Measures output = result.output();
    return (output == null ? line : line.add(levels(output))).toString();
  }

  /** The loudness is on the scale that was asked for. */
  private String levels(Measures output) {
    LevelGoals goals = delivery.levels();
    String loudness;
    if (goals.is(LoudnessGoal.Kind.RMS)) {
      loudness = fixed(output.get(Measure.RMS), 1) + " dB RMS";
    } else if (goals.is(LoudnessGoal.Kind.MOMENTARY) || goals.is(LoudnessGoal.Kind.SHORT_TERM)) {
      boolean momentary = goals.is(LoudnessGoal.Kind.MOMENTARY);
      loudness =
          fixed(output.get(momentary ? Measure.MOMENTARY : Measure.SHORT_TERM), 1)
              + (momentary ? " LUFS-M" : " LUFS-S");
    } else {
      boolean twice = delivery.has(Delivery.DUAL_MONO) && output.channels() == 1;
      loudness = fixed(output.get(Measure.LOUDNESS), 1) + (twice ? " LUFS as dual mono" : " LUFS");
    }
    return Double.isInfinite(output.get(Measure.PEAK))
        ? "silent"
        : loudness + ", " + fixed(output.get(Measure.TRUE_PEAK), 1) + " dBTP";
  }

  /** For the loudest, it says why the search stopped. */
  private String verdict(MaskGauge.Reading reading) {
    if (!delivery.isLoudest()
        || result.gains().capped()
        || reading.worstDb() > MaskGauge.UNHEARD_DB) {
      return reading.verdict();
    }
    return delivery.isAlbum() && reading.worstDb() < MaskGauge.UNHEARD_DB - NEAR_DB
        ? "as loud as another track allows"
        : "any louder may be heard at " + Spelling.clock(reading.worstSeconds());
  }

  private String limiting() {
    return "limited by " + fixed(result.ceilingReductionDb(), 1) + " dB";
  }

  private List<String> lesserWork() {
    List<String> work = new ArrayList<>();
    if (result.ceilingReductionDb() >= SHOWN_DB && result.audibility() != null) {
      work.add(limiting());
    }
    for (Prepared.Figures step : result.prepared()) {
      if (!step.brief().isEmpty() && step.preparation() != Preparation.DECLIP) {
        work.add(step.brief());
      }
    }
    RenderResult.Encoded encoded = result.encoded();
    double forCodec = encoded == null ? 0 : Math.max(encoded.clippedDb(), encoded.reductionDb());
    if (forCodec >= SHOWN_DB) {
      work.add(fixed(forCodec, 1) + " dB for the codec");
    }
    if (result.gains().use() != Gains.Use.NONE) {
      work.add("gain " + Spelling.signed(result.gains().decibels(), 1) + " dB");
    }
    return work;
  }

  /** Returns a line for each step that did something, in the order in which audio met them. */
  List<String> steps() {
    List<String> lines = new ArrayList<>();
    AudioFormat format = result.format();
    AudioFormat read = result.inputFormat();
    lines.add("read: " + result.inputKind() + ", " + read.depth() + shape(read));
    result.prepared().forEach(step -> lines.add(step.preparation().title() + ": " + step.text()));
    Gains gains = result.gains();
    if (gains.relativeDb() != null) {
      lines.add("relative gain: " + Spelling.signed(gains.relativeDb(), 2) + " dB");
    }
    String gain = Spelling.signed(gains.decibels(), 2) + " dB";
    if (gains.use() == Gains.Use.PUSH) {
      lines.add("push: " + gain);
    }
    String added = ", and added distortion at " + fixed(result.distortionDb(), 1) + " dB";
    String took = "chain: took " + fixed(result.chainReductionDb(), 2) + " dB";
    lines.add(hasDistortion() ? took + added : took);
    if (result.audibility() != null) {
      lines.add("estimate: " + result.audibility());
    }
    if (gains.use() == Gains.Use.LOUDNESS || gains.use() == Gains.Use.PEAK) {
      lines.add("gain: " + gain + (gains.setsLoudness() ? " for the loudness" : " for the peak"));
    }
    if (result.ceilingReductionDb() > 0) {
      lines.add("ceiling: took " + fixed(result.ceilingReductionDb(), 2) + " dB");
    }
    if (result.encoded() != null) {
      lines.add("codec: " + encoding(result.encoded()));
    }
    lines.add("written: " + result.coding() + shape(format) + ", " + result.frames() + " frames");
    return lines;
  }

  private static String shape(AudioFormat format) {
    return ", " + format.sampleRate() + " Hz, " + format.channels() + " ch";
  }

  private static String encoding(RenderResult.Encoded encoded) {
    String rounds = encoded.rounds() == 1 ? "once" : encoded.rounds() + " times";
    String makeUp = "; " + Spelling.signed(encoded.makeUpDb(), 2) + " dB before it";
    String overs = encoded.forOvers().isEmpty() ? "" : "; where it overshot, " + encoded.forOvers();
    return "encoded " + rounds + (Math.abs(encoded.makeUpDb()) < LEAST_DB ? "" : makeUp) + overs;
  }
}
