package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.chain.StageSite;
import clipit.dsp.FactorTally;
import clipit.io.AudioOutput;
import clipit.io.Target;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSpool;
import clipit.key.Spelling;
import clipit.meter.LoudnessMeter;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.stage.Dither;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One input on its way to one output. */
public final class Render {
  private static final double LOUDNESS_TOLERANCE_LU = 0.1;

  /** The share of the progress bar that the chain gets when loudness needs further passes. */
  private static final double FIRST_PASS = 0.6;

  private final RenderOptions options;
  private final Reading reading;
  private final AudioOutput output;
  private final AudioFormat format;
  private final @Nullable Instruments instruments;

  private Render(
      RenderOptions options, Reading reading, AudioOutput output, List<StageSite> sites) {
    this.options = options;
    this.reading = reading;
    this.output = output;
    format = output.format();
    instruments =
        options.detail() == RenderOptions.Detail.NONE
            ? null
            : new Instruments(options, sites, reading.format(), format);
  }

  /** Renders an open input, and closes it, as the commit may replace it. */
  public static UncommittedOutput run(Reading reading, Target target, RenderOptions options)
      throws IOException {
    List<StageSite> sites = options.chain().sites(reading.format().layout(), false);
    List<Processor> stages = options.chain().stages(sites);
    AudioOutput output =
        new AudioOutput(target, reading.input(), options.encoding(), reading.warnings());
    try {
      RenderResult rendering = new Render(options, reading, output, sites).process(stages, target);
      warnOfAccuracy(sites, reading.warnings());
      output.finish();
      String loss = reading.warnings().firstLoss();
      if (loss != null && !target.mayLose()) {
        throw new RefusedException(
            "left as it is, since replacing it would lose something (" + loss + ")",
            Remedy.ACCEPT_LOSS);
      }
      reading.close();
      return new UncommittedOutput(output, rendering);
    } catch (IOException | RuntimeException | Error e) {
      output.close();
      throw e;
    }
  }

  private static void warnOfAccuracy(List<StageSite> sites, Warnings warnings) {
    for (int i = 0; i < sites.size(); i++) {
      FactorTally tally = sites.get(i).tally();
      if (tally.reachedDb() > tally.wantedDb()) {
        warnings.add(
            (sites.size() > 1 ? "stage " + (i + 1) : "it")
                + " reaches an accuracy of only about "
                + Spelling.fixed(tally.reachedDb(), 0)
                + " dB, not "
                + Spelling.plain(tally.wantedDb())
                + ", even at 64x; lower the drive, or ask for less accuracy");
      }
    }
  }

  private RenderResult process(List<Processor> stages, Target target) throws IOException {
    if (format.encoding().isFloat()
        && (options.dither() == Dither.TPDF || options.dither() == Dither.SHAPED)) {
      reading.warnings().add("float output is not dithered", Remedy.INTEGER_OUTPUT);
    }
    Processor chain = instruments == null ? new Series(stages) : instruments.around(stages);
    LoudnessGoal goal = options.loudness();
    if (goal != null) {
      try (FrameSpool spool = new FrameSpool(format, target.spoolFolder())) {
        return processToLoudness(chain, goal, spool);
      }
    }
    OutputStage finishing = finishing(0);
    return result(
        reading.pass(Series.of(chain, finishing, outputMeters()), output, 1),
        finishing,
        Double.NaN);
  }

  /** The chain runs once, into a spool; only what follows it is repeated. */
  private RenderResult processToLoudness(Processor chain, LoudnessGoal goal, FrameSpool spool)
      throws IOException {
    LoudnessMeter original = loudnessMeter();
    LoudnessMeter processed = loudnessMeter();
    reading.pass(
        Series.of(goal.matchesInput() ? original : Series.of(), chain, processed),
        spool,
        FIRST_PASS);
    double wanted = goal.matchesInput() ? original.loudness() : goal.lufs();
    boolean measurable = Double.isFinite(wanted) && Double.isFinite(processed.loudness());
    double gainDb =
        measurable
            ? LoudnessSearch.gainFor(wanted, processed.loudness(), gain -> trial(spool, gain))
            : 0;

    OutputStage finishing = finishing(gainDb);
    LoudnessMeter written = loudnessMeter();
    long frames =
        reading.replay(spool, Series.of(finishing, written, outputMeters()), output, FIRST_PASS);
    if (!measurable) {
      reading
          .warnings()
          .add(
              "it is silent, under -70 LUFS or shorter than 0.4 s, so it has no loudness to set; no"
                  + " gain was applied");
    } else if (!(Math.abs(written.loudness() - wanted) <= LOUDNESS_TOLERANCE_LU)) {
      reading
          .warnings()
          .add(
              "cannot reach "
                  + Spelling.fixed(wanted, 1)
                  + " LUFS, only "
                  + Spelling.fixed(written.loudness(), 1)
                  + "; add drive, raise the ceiling or choose another loudness");
    }
    return result(frames, finishing, measurable ? gainDb : Double.NaN);
  }

  private double trial(FrameSpool spool, double gainDb) throws IOException {
    LoudnessMeter meter = loudnessMeter();
    reading.replay(
        spool, Series.of(new OutputStage(options, format, gainDb, null), meter), null, FIRST_PASS);
    return meter.loudness();
  }

  private LoudnessMeter loudnessMeter() {
    return new LoudnessMeter(format.layout(), format.speakers());
  }

  private OutputStage finishing(double gainDb) {
    return new OutputStage(
        options, format, gainDb, instruments == null ? null : instruments.ceilingReduction());
  }

  private Processor outputMeters() {
    return instruments == null ? Series.of() : instruments.atOutput();
  }

  private RenderResult result(long frames, OutputStage finishing, double gainDb) {
    if (finishing.overs() > 0) {
      reading
          .warnings()
          .add(
              finishing.overs() + " samples passed full scale and were clipped",
              Remedy.CEILING_OR_FLOAT);
    }
    return new RenderResult(
        format,
        frames,
        finishing.ceilingReductionDb(),
        gainDb,
        instruments == null ? null : instruments.readings());
  }
}
