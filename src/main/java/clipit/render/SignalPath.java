package clipit.render;

import clipit.block.Difference;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.chain.ChainUse;
import clipit.edge.EdgePlan;
import clipit.edge.Edges;
import clipit.edge.Margins;
import clipit.edge.PaddingRemover;
import clipit.io.FileKind;
import clipit.io.lossy.LossyCodec;
import clipit.io.sample.AudioFormat;
import clipit.level.Gains;
import clipit.level.Measurable;
import clipit.stage.Gain;

/**
 * All that decides the way of one file's audio, apart from the gains that follow it.
 *
 * @param source the format of the file
 * @param input that format after any change of rate or channels
 */
record SignalPath(
    RenderOptions options,
    AudioFormat source,
    AudioFormat input,
    FileKind kind,
    AudioFormat output,
    EdgePlan plan) {
  Delivery delivery() {
    return options.delivery();
  }

  /** Whether the file runs on into a neighbour or into itself. */
  boolean hasSeams() {
    Edges edges = delivery().get(Delivery.EDGES);
    return (edges == Edges.GAPLESS || edges == Edges.LOOP) && plan.seams().length > 0;
  }

  /**
   * Returns how many frames beyond the file's ends are left in what is written, for a codec to see.
   */
  Margins overlap() {
    LossyCodec codec = kind.codec();
    return codec == null || !hasSeams() ? new Margins(0, 0) : plan.atEnds(codec.overlap());
  }

  /** Starts a pass that is only measured. */
  ChainPass trial(Gains gains) {
    return new ChainPass(this, gains, ChainUse.Purpose.FILE, RenderOptions.Detail.NONE);
  }

  /** Starts the pass that is written. */
  ChainPass finalPass(Gains gains) {
    boolean gauged =
        options.detail() != RenderOptions.Detail.NONE || options.chain().spec().isImplied();
    return new ChainPass(
        this,
        gains,
        gauged ? ChainUse.Purpose.GAUGED_FILE : ChainUse.Purpose.FILE,
        options.detail());
  }

  /** Removes the padding that a chain's pass put in, after the gains and perhaps a ceiling. */
  PaddingRemover exit(ChainPass chain, Gains gains, double ceiling, boolean written) {
    double quietGain =
        options.chain().quietGainThroughFilters(input.layout())
            * gains.beforeChain()
            * gains.afterChain();
    return new PaddingRemover(
        written ? plan.leaving(overlap()) : plan,
        chain.entry(),
        input.layout(),
        quietGain,
        ceiling);
  }

  /** The result with tangents for curves and no ceiling, less the real one. */
  Processor delta(ChainPass chain, OutputStage output, Gains gains) {
    ChainPass linear =
        new ChainPass(this, gains, ChainUse.Purpose.TANGENT, RenderOptions.Detail.NONE);
    return Series.of(
        chain.front(),
        new Difference(
            Series.of(linear.shaping(), Gain.of(gains.afterChain())),
            Series.of(chain.shaping(), output.levelling()),
            input.channels()),
        output.finishing());
  }

  /** Excerpts are rendered without padding, as their edges do not matter. */
  Measurable.ExcerptRenderer excerptRenderer(ThreadBudget threads) {
    SignalPath plain = new SignalPath(options, source, input, kind, output, EdgePlan.PLAIN);
    return (audio, gains, rough, listener) -> {
      ChainPass chain =
          new ChainPass(
              plain,
              gains,
              rough ? ChainUse.Purpose.ROUGH : ChainUse.Purpose.FILE,
              RenderOptions.Detail.NONE);
      Ceiling asked = options.delivery().get(Delivery.CEILING);
      Ceiling ceiling = rough ? asked.ofSamples() : asked;
      Processor steps = Series.of(chain, new OutputStage(plain, chain, gains, ceiling), listener);
      new StreamPass(audio, steps, null, threads).run(frames -> {});
    };
  }
}
