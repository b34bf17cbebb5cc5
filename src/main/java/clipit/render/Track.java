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
import clipit.io.lossy.Bitrate;
import clipit.io.lossy.LossyCodec;
import clipit.io.lossy.LossyStream;
import clipit.io.meta.Loop;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSpool;
import clipit.key.Spelling;
import clipit.level.CodecLevel;
import clipit.level.CodecTrial;
import clipit.level.Gains;
import clipit.level.Measurable;
import clipit.level.PeakGoal;
import clipit.notice.Remedy;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One input with its settings. It owns the passes: those that are only measured, and the last. */
public final class Track implements Measurable, Closeable {
  private static final double OVERWORKED_DB = 6;

  private final Playback playback;
  private final SignalPath path;
  private final boolean written;

  /** This is the chain's latest output, where a later pass may be able to use it. */
  private @Nullable Shaped shaped;

  /** This is the chain's input, if it is to be listened to. */
  private @Nullable FrameSpool unprocessed;

  private record Shaped(double gainBefore, ChainPass chain, FrameSpool audio) {}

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
    playback.play(new Series(loops), null, NextPass.REREAD);
    return EdgePlan.around(loops, layout, margins);
  }

  @Override
  public AudioFormat format() {
    return path.input();
  }

  Playback playback() {
    return playback;
  }

  SignalPath path() {
    return path;
  }

  /** Whether the chain's output is put aside at each trial of a gain before it. */
  boolean keepsTrials() {
    return written && !path.kind().isLossless() && !path.delivery().has(Delivery.DELTA);
  }

  @Override
  public void playInput(Processor listener) throws IOException {
    playback.play(listener, null, NextPass.REREAD);
  }

  @Override
  public void playChain(Gains gains, Processor listener) throws IOException {
    boolean keeps = written && !path.delivery().has(Delivery.DELTA);
    play(
        gains,
        keeps,
        NextPass.FROM_SPOOL,
        chain -> Series.of(path.exit(chain, gains, Double.POSITIVE_INFINITY, false), listener));
  }

  @Override
  public void playResult(Gains gains, Processor listener) throws IOException {
    Ceiling ceiling = path.delivery().get(Delivery.CEILING);
    play(
        gains,
        keepsTrials(),
        NextPass.REREAD,
        chain -> Series.of(new OutputStage(path, chain, gains, ceiling), listener));
  }

  /**
   * Plays the chain's output to the steps that follow it. If it is kept, the given pass comes next.
   */
  private void play(Gains gains, boolean keeps, NextPass next, Function<ChainPass, Processor> steps)
      throws IOException {
    Shaped kept = keptFor(gains);
    if (kept != null) {
      playback.replay(kept.audio, steps.apply(kept.chain), null, false);
      return;
    }
    ChainPass chain = keeps ? path.finalPass(gains) : path.trial(gains);
    Processor rest = steps.apply(chain);
    if (!keeps) {
      playInput(Series.of(chain, rest));
      return;
    }
    close();
    FrameSpool spool = playback.newSpool();
    shaped = new Shaped(gains.beforeChain(), chain, spool);
    playback.play(
        chain.sourceMeters(),
        Series.of(keepingInput(), chain),
        block -> {
          spool.write(block);
          rest.process(block);
        },
        next);
  }

  private @Nullable Shaped keptFor(Gains gains) {
    return shaped != null && shaped.gainBefore == gains.beforeChain() ? shaped : null;
  }

  /** Returns null unless this track may be listened to. */
  @Nullable FrameSpool listeningSpool() {
    return written && path.options().excerpts() != null ? playback.newSpool() : null;
  }

  /** Every pass has the same input, so the first one keeps it. */
  private Processor keepingInput() {
    if (unprocessed != null) {
      return Series.of();
    }
    unprocessed = listeningSpool();
    return unprocessed == null ? Series.of() : unprocessed.tap();
  }

  @Override
  public @Nullable CodecTrial tryCodec(Gains gains, Processor listener) throws IOException {
    LossyCodec codec = path.kind().codec();
    if (codec == null) {
      return null;
    }
    AudioFormat format = path.output().inMaskOrder();
    Bitrate bitrate =
        codec.bitrate(
            path.delivery().find(Delivery.BITRATE),
            playback.input().reader().kilobits(),
            format.layout());
    try (Encodes encodes =
            new Encodes(this, gains, span -> new LossyStream(codec, format, bitrate, span));
        Encodes.Round round = encodes.encode(CodecLevel.UNITY, listener)) {
      return round.trial();
    }
  }

  @Override
  public ExcerptRenderer excerptRenderer() {
    return path.excerptRenderer(playback.threads());
  }

  /** One pass that was written. */
  record Written(
      Gains gains, ChainPass chain, OutputStage output, OutputMeters meters, long frames) {}

  /**
   * Runs the last pass over the input. A lossy output is metered later, when it has been decoded.
   */
  Written write(Gains gains, Processor listener, FrameSink sink) throws IOException {
    Shaped kept = keptFor(gains);
    ChainPass chain =
        kept != null ? kept.chain : written ? path.finalPass(gains) : path.trial(gains);
    OutputStage output = new OutputStage(path, chain, gains, chain.reportMeters());
    boolean lossless = path.kind().isLossless();
    OutputMeters meters =
        new OutputMeters(path.options(), path.output(), lossless ? listeningSpool() : null);
    Processor rest = Series.of(listener, lossless ? meters : Series.of());
    long frames;
    if (kept != null) {
      frames = playback.replay(kept.audio, Series.of(output, rest), sink, lossless);
    } else {
      Processor steps =
          path.delivery().has(Delivery.DELTA)
              ? path.delta(chain, output, gains)
              : Series.of(chain, output);
      frames =
          playback.play(
              chain.sourceMeters(),
              Series.of(keepingInput(), steps, rest),
              sink,
              lossless ? NextPass.NONE : NextPass.FROM_SPOOL);
    }
    close();
    if (!chain.entry().isComplete()) {
      throw new IOException("the input shrank while it was being read; try again");
    }
    return new Written(
        gains, chain, output, meters, frames - path.overlap().before() - path.overlap().after());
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
    RenderResult result =
        new RenderResult(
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
            Objects.requireNonNullElse(
                path.delivery().find(Delivery.RATE), path.source().sampleRate()),
            encoded,
            reportMeters == null ? null : reportMeters.readings(written.meters));
    ListeningExcerpts excerpts = path.options().excerpts();
    if (excerpts != null
        && unprocessed != null
        && written.meters.audio != null
        && reportMeters != null) {
      excerpts.offer(
          playback.name(), result, unprocessed, written.meters.audio, reportMeters::taken);
    }
    return result;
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
          !gains.setsLoudness()
              ? Remedy.LOWER_OUTPUT
              : gains.use() == Gains.Use.PUSH ? Remedy.CLIP_LOWER : Remedy.PUSH;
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
        && gains.use() != Gains.Use.PUSH
        && gains.relativeDb() == null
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
      shaped = null;
    }
  }
}
