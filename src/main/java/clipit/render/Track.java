package clipit.render;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.chain.PreparedChain;
import clipit.edge.EdgePlan;
import clipit.edge.Edges;
import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.io.AudioOutput;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.meta.Loop;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSpool;
import clipit.key.Spelling;
import clipit.level.Gains;
import clipit.level.Measurable;
import clipit.level.PeakGoal;
import clipit.notice.Remedy;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One input with its settings. It owns the passes: those that are only measured, and the last. */
public final class Track implements Measurable, Closeable {
  private static final double OVERWORKED_DB = 6;

  private final Playback playback;
  private final SignalPath path;
  private final boolean written;

  /** Where only the gain after the chain is sought, the chain runs once, and this is its output. */
  private @Nullable Shaped shaped;

  private record Shaped(ChainPass chain, FrameSpool audio) {}

  /**
   * @param between the plan of a file between its neighbours; null for one that stands alone
   * @param written whether {@link #write} will be called
   */
  Track(
      Playback playback,
      RenderOptions options,
      FileKind kind,
      @Nullable EdgePlan between,
      boolean written)
      throws IOException {
    this.playback = playback;
    this.written = written;
    path =
        new SignalPath(
            options,
            playback.inputFormat(),
            playback.format(),
            kind,
            AudioOutput.formatOf(kind, playback.format(), options.delivery().find(Delivery.BITS)),
            between == null ? planEdges(playback, options) : between);
  }

  /** A track of an album, while that is being measured. */
  public static Track unwritten(
      Playback playback, Target target, RenderOptions options, BatchContext batch)
      throws IOException {
    return new Track(
        playback,
        options,
        Render.prepare(playback, target, options, batch),
        batch.between(),
        false);
  }

  private static EdgePlan planEdges(Playback playback, RenderOptions options) throws IOException {
    if (options.delivery().get(Delivery.EDGES) == Edges.SILENCE) {
      return EdgePlan.PLAIN;
    }
    List<Loop> marked = playback.loops();
    if (marked.isEmpty()) {
      return EdgePlan.ONE_SHOT;
    }
    Layout layout = playback.format().layout();
    Margins margins = options.margins(layout);
    List<Ends> loops = EdgePlan.endsOf(marked, layout, margins);
    playback.play(new Series(loops), null, Playback.Then.ANOTHER);
    return EdgePlan.around(loops, layout, margins);
  }

  @Override
  public AudioFormat format() {
    return path.input();
  }

  @Override
  public void playInput(Processor listener) throws IOException {
    playback.play(listener, null, Playback.Then.ANOTHER);
  }

  @Override
  public void playChain(Gains gains, Processor listener) throws IOException {
    boolean keeps = written && !path.delivery().has(Delivery.DELTA);
    ChainPass chain = keeps ? path.finalPass(gains) : path.trial(gains);
    Processor rest = Series.of(path.exit(chain, gains, Double.POSITIVE_INFINITY), listener);
    if (!keeps) {
      playInput(Series.of(chain, rest));
      return;
    }
    FrameSpool spool = playback.newSpool();
    shaped = new Shaped(chain, spool);
    playback.play(
        chain.sourceMeters(),
        chain,
        block -> {
          spool.write(block);
          rest.process(block);
        },
        Playback.Then.REPLAYS);
  }

  @Override
  public void playResult(Gains gains, Processor listener) throws IOException {
    ChainPass chain = shaped == null ? path.trial(gains) : shaped.chain;
    Processor rest =
        Series.of(
            new OutputStage(path, chain, gains, path.delivery().get(Delivery.CEILING)), listener);
    if (shaped == null) {
      playInput(Series.of(chain, rest));
    } else {
      playback.replay(shaped.audio, rest, null, false);
    }
  }

  @Override
  public ExcerptRenderer excerptRenderer() {
    return path.excerptRenderer(playback.threads());
  }

  /** One pass that was written. */
  record Written(
      Gains gains, ChainPass chain, OutputStage output, OutputMeters meters, long frames) {}

  /** The steps come last. A lossy output is metered later, when it has been decoded. */
  Written write(Gains gains, Processor lastSteps, FrameSink sink, boolean once) throws IOException {
    ChainPass chain = shaped == null ? path.finalPass(gains) : shaped.chain;
    ReportMeters reportMeters = chain.reportMeters();
    OutputStage output = new OutputStage(path, chain, gains, reportMeters);
    OutputMeters meters = new OutputMeters(path.options(), path.output());
    Processor rest = Series.of(lastSteps, path.kind().isLossless() ? meters : Series.of());
    long frames;
    if (shaped != null) {
      frames = playback.replay(shaped.audio, Series.of(output, rest), sink, once);
    } else {
      Processor steps =
          path.delivery().has(Delivery.DELTA)
              ? path.delta(chain, output, gains)
              : Series.of(chain, output);
      frames =
          playback.play(
              chain.sourceMeters(),
              Series.of(steps, rest),
              sink,
              once ? Playback.Then.NOTHING : Playback.Then.ANOTHER);
    }
    if (!chain.entry().isComplete()) {
      throw new IOException("the input shrank while it was being read; try again");
    }
    return new Written(gains, chain, output, meters, frames);
  }

  /** Warns of what went amiss in the pass that is kept, and returns its result. */
  RenderResult conclude(Written written, RenderResult.@Nullable Encoded encoded, boolean inAlbum)
      throws IOException {
    Gains gains = written.gains;
    ChainPass chain = written.chain;
    OutputStage output = written.output;
    ReportMeters reportMeters = chain.reportMeters();
    chain.warnOfAccuracy(playback.warnings());
    warnOf(output, gains);
    warnOfSurprises(chain, output, gains);
    if (path.delivery().has(Delivery.TARGET)) {
      TargetGate.check(path.delivery(), written.meters.measures(), inAlbum, playback.warnings());
    }
    return new RenderResult(
        playback.input().kind(),
        path.source(),
        path.kind(),
        path.output(),
        path.delivery().get(Delivery.DITHER).resolve(path.output()),
        written.frames,
        gains,
        chain.reductionDb(),
        output.ceilingReductionDb(),
        chain.audibility(),
        Objects.requireNonNullElse(path.delivery().find(Delivery.RATE), path.source().sampleRate()),
        encoded,
        reportMeters == null ? null : reportMeters.readings(written.meters));
  }

  private void warnOf(OutputStage output, Gains gains) {
    if (output.overs() > 0) {
      playback
          .warnings()
          .add(
              output.overs() + " samples passed full scale and were clipped",
              Remedy.CEILING_OR_FLOAT);
    }
    PeakGoal peak = path.delivery().find(Delivery.NORMALIZE);
    if (peak != null && path.delivery().get(Delivery.CEILING).isBelow(peak.decibels())) {
      playback
          .warnings()
          .add("the ceiling keeps the peak under " + peak + "; raise it, or ask for a lower peak");
    }
    if (output.ceilingReductionDb() > OVERWORKED_DB) {
      Remedy remedy =
          Double.isNaN(gains.loudnessDb())
              ? Remedy.LOWER_OUTPUT
              : gains.pushed() ? Remedy.CLIP_LOWER : Remedy.PUSH;
      playback
          .warnings()
          .add(
              "the ceiling took "
                  + Spelling.fixed(output.ceilingReductionDb(), 1)
                  + " dB, which may pump",
              remedy);
    }
  }

  /** These results are hardly what anyone meant, so they may not replace an original unasked. */
  private void warnOfSurprises(ChainPass chain, OutputStage output, Gains gains)
      throws IOException {
    PreparedChain stages = path.options().chain();
    if (stages.spec().isImplied()
        && !gains.pushed()
        && Double.isNaN(gains.relativeDb())
        && chain.reductionDb() > OVERWORKED_DB) {
      playback
          .warnings()
          .add(
              "it is far above full scale, so the default tanh clip took "
                  + Spelling.fixed(chain.reductionDb(), 1)
                  + " dB",
              Remedy.NO_CHAIN,
              true);
    }
    if (playback.input().reader().isWavetable()
        && (output.ceilingReductionDb() > 0
            || Double.isFinite(stages.quietGainThroughFilters(format().layout())))) {
      playback
          .warnings()
          .add(
              "it is a wavetable, and filters leak each of its cycles into the next",
              Remedy.NO_FILTERS,
              true);
    }
  }

  @Override
  public void close() throws IOException {
    if (shaped != null) {
      shaped.audio.close();
    }
  }
}
