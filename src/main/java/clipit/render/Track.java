package clipit.render;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.edge.Edges;
import clipit.edge.Ends;
import clipit.edge.Route;
import clipit.io.AudioOutput;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.meta.Loop;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSpool;
import clipit.key.Spelling;
import clipit.level.Audible;
import clipit.level.Gains;
import clipit.level.PeakGoal;
import clipit.notice.Remedy;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One input with its settings. It owns the passes: those that are listened to, and the last. */
public final class Track implements Audible, Closeable {
  private static final double OVERWORKED_DB = 6;

  private final Playback playback;
  private final SignalPath path;
  private final boolean written;

  /** Where only the gain after the chain is sought, the chain runs once, and this is its output. */
  private @Nullable Shaped shaped;

  private record Shaped(ChainPass chain, FrameSpool audio) {}

  /**
   * @param between the route of a file between its neighbours; null for one that stands alone
   * @param written whether {@link #write} will be called
   */
  Track(
      Playback playback,
      RenderOptions options,
      AudioFormat output,
      @Nullable Route between,
      boolean written)
      throws IOException {
    this.playback = playback;
    this.written = written;
    path =
        new SignalPath(
            options,
            playback.format(),
            output,
            between == null ? route(playback, options.edges()) : between);
  }

  /** A track of an album, while that is being measured. */
  public static Track unwritten(
      Playback playback, Target target, RenderOptions options, @Nullable Route between)
      throws IOException {
    AudioFormat output = AudioOutput.formatOf(target, playback.input(), options.encoding());
    return new Track(playback, options, output, between, false);
  }

  private static Route route(Playback playback, Edges edges) throws IOException {
    if (edges == Edges.SILENCE) {
      return Route.PLAIN;
    }
    List<Loop> marked =
        switch (edges) {
          case LOOP -> List.of(Loop.forward(0, Long.MAX_VALUE));
          case AUTO -> playback.input().reader().loops();
          default -> List.of();
        };
    if (marked.isEmpty()) {
      return Route.ONE_SHOT;
    }
    Layout layout = playback.format().layout();
    List<Ends> loops = Route.endsOf(marked, layout);
    playback.play(new Series(loops), null, Playback.Then.ANOTHER);
    return Route.around(loops, layout);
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
    boolean keeps = written && !path.options().delta();
    ChainPass chain = keeps ? path.take(gains) : path.trial(gains);
    Processor rest = Series.of(path.exit(chain, gains, Double.POSITIVE_INFINITY), listener);
    if (!keeps) {
      playInput(Series.of(chain, rest));
      return;
    }
    FrameSpool spool = playback.newSpool();
    shaped = new Shaped(chain, spool);
    playback.play(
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
        Series.of(new OutputStage(path, chain, gains, path.options().ceiling()), listener);
    if (shaped == null) {
      playInput(Series.of(chain, rest));
    } else {
      playback.replay(shaped.audio, rest, null, false);
    }
  }

  @Override
  public Understudy understudy() {
    return path.understudy(playback.threads());
  }

  RenderResult write(Gains gains, FrameSink sink, FileKind kind) throws IOException {
    ChainPass chain = shaped == null ? path.take(gains) : shaped.chain;
    Instruments instruments = chain.instruments();
    OutputStage output = new OutputStage(path, chain, gains, instruments);
    Processor meters = instruments == null ? Series.of() : instruments.atOutput();
    long frames;
    if (shaped != null) {
      frames = playback.replay(shaped.audio, Series.of(output, meters), sink, true);
    } else {
      Processor steps =
          path.options().delta() ? path.delta(chain, output, gains) : Series.of(chain, output);
      frames = playback.play(Series.of(steps, meters), sink, Playback.Then.NOTHING);
    }
    if (!chain.entry().isComplete()) {
      throw new IOException("the input shrank while it was being read; try again");
    }
    chain.warnOfAccuracy(playback.warnings());
    warnOf(output, gains);
    return new RenderResult(
        playback.input().kind(),
        path.input(),
        kind,
        path.output(),
        path.options().dither().resolve(path.output()),
        frames,
        gains,
        chain.reductionDb(),
        output.ceilingReductionDb(),
        instruments == null ? null : instruments.readings());
  }

  private void warnOf(OutputStage output, Gains gains) {
    if (output.overs() > 0) {
      playback
          .warnings()
          .add(
              output.overs() + " samples passed full scale and were clipped",
              Remedy.CEILING_OR_FLOAT);
    }
    PeakGoal peak = path.options().levels().normalize();
    if (peak != null && path.options().ceiling().isBelow(peak.decibels())) {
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

  @Override
  public void close() throws IOException {
    if (shaped != null) {
      shaped.audio.close();
    }
  }
}
