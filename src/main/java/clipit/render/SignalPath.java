package clipit.render;

import clipit.block.Difference;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.chain.ChainUse;
import clipit.edge.Route;
import clipit.edge.RouteExit;
import clipit.io.sample.AudioFormat;
import clipit.level.Audible;
import clipit.level.Gains;
import clipit.stage.Gain;

/** All that decides the way of one file's audio, apart from the gains that follow it. */
record SignalPath(RenderOptions options, AudioFormat input, AudioFormat output, Route route) {
  /** A pass that is only listened to. */
  ChainPass trial(Gains gains) {
    return new ChainPass(this, gains, ChainUse.Purpose.FILE, RenderOptions.Detail.NONE);
  }

  /** The pass that is written. */
  ChainPass take(Gains gains) {
    boolean gauged = options.detail() != RenderOptions.Detail.NONE;
    return new ChainPass(
        this,
        gains,
        gauged ? ChainUse.Purpose.GAUGED_FILE : ChainUse.Purpose.FILE,
        options.detail());
  }

  /** Ends the route that a chain's pass began, after the gains and perhaps a ceiling. */
  RouteExit exit(ChainPass chain, Gains gains, double ceiling) {
    double quietGain =
        options.chain().quietGainThroughFilters() * gains.beforeChain() * gains.afterChain();
    return new RouteExit(route, chain.entry(), input.layout(), quietGain, ceiling);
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

  /** For excerpts, which have no edges to speak of. */
  Audible.Understudy understudy(ThreadBudget threads) {
    SignalPath plain = new SignalPath(options, input, output, Route.PLAIN);
    return (audio, gains, rough, listener) -> {
      ChainPass chain =
          new ChainPass(
              plain,
              gains,
              rough ? ChainUse.Purpose.ROUGH : ChainUse.Purpose.FILE,
              RenderOptions.Detail.NONE);
      Ceiling ceiling = rough ? options.ceiling().ofSamples() : options.ceiling();
      Processor steps = Series.of(chain, new OutputStage(plain, chain, gains, ceiling), listener);
      new Pump(audio, steps, null, threads).run(frames -> {});
    };
  }
}
