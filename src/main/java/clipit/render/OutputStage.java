package clipit.render;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.dsp.Levels;
import clipit.io.sample.AudioFormat;
import clipit.level.Gains;
import clipit.level.PeakGoal;
import clipit.meter.OverCounter;
import clipit.meter.Timeline;
import clipit.stage.Dither;
import clipit.stage.Gain;
import clipit.stage.Limiter;
import clipit.stage.Quantiser;
import org.jspecify.annotations.Nullable;

/** The second half of one pass: the gain after the chain, the ceiling, the cuts, and dither. */
final class OutputStage implements Processor {
  /**
   * This leaves room for what the limiter's own movement, and a meter with another filter, may add.
   */
  private static final double TRUE_PEAK_MARGIN_DB = 0.04;

  /** The most that interpolation can make of errors of a given size in the samples. */
  private static final double INTERPOLATION_GAIN = 2;

  private final @Nullable Limiter limiter;
  private final OverCounter overs = new OverCounter();
  private final Processor levelling;
  private final Processor finishing;

  /** Ends a pass that is only measured. */
  OutputStage(SignalPath path, ChainPass chain, Gains gains, Ceiling ceiling) {
    this(path, chain, gains, ceiling, null, false);
  }

  /** Ends the pass that is written. */
  OutputStage(SignalPath path, ChainPass chain, Gains gains, @Nullable ReportMeters reportMeters) {
    this(
        path,
        chain,
        gains,
        path.delivery().get(Delivery.CEILING),
        reportMeters == null ? null : reportMeters.ceilingReduction(),
        true);
  }

  private OutputStage(
      SignalPath path,
      ChainPass chain,
      Gains gains,
      Ceiling ceiling,
      @Nullable Timeline reduction,
      boolean written) {
    boolean delta = written && path.delivery().has(Delivery.DELTA);
    AudioFormat format = path.output();
    Dither dither = path.delivery().get(Delivery.DITHER);
    boolean integer = !format.encoding().isFloat();
    boolean truePeak = ceiling.kind() == Ceiling.Kind.TRUE_PEAK;
    double level = Levels.toFactor(ceiling.decibels());
    double aim = level;
    if (truePeak) {
      // The quantiser can hold a sample under the ceiling, but not what lies between two.
      double noise = integer ? INTERPOLATION_GAIN * dither.largestError(format.validBits()) : 0;
      aim = Math.max(level / 4, level * Levels.toFactor(-TRUE_PEAK_MARGIN_DB) - noise);
    }
    boolean limited =
        ceiling.kind() == Ceiling.Kind.AUTO
            ? integer || !path.kind().isLossless()
            : ceiling.kind() != Ceiling.Kind.OFF;
    limiter = limited ? new Limiter(aim, truePeak, format.layout(), path.plan(), reduction) : null;
    levelling = Series.of(Gain.of(gains.afterChain()), limiter == null ? Series.of() : limiter);

    // A difference may lie anywhere, whatever the ceiling did to one side of it.
    boolean bounded = limited && !delta;
    PeakGoal peak = path.delivery().find(Delivery.NORMALIZE);
    double highest =
        delta ? 1 : peak == null ? level : Math.min(level, Levels.toFactor(peak.decibels()));
    finishing =
        Series.of(
            path.exit(chain, gains, bounded ? aim : Double.POSITIVE_INFINITY, written),
            integer && !bounded ? overs : Series.of(),
            integer
                ? new Quantiser(format.validBits(), dither, highest, format.layout())
                : Series.of());
  }

  @Override
  public void process(Block block) {
    levelling.process(block);
    finishing.process(block);
  }

  /** Returns the gain and the ceiling. */
  Processor levelling() {
    return levelling;
  }

  /** Returns the removal of the padding, and the dither. */
  Processor finishing() {
    return finishing;
  }

  double ceilingReductionDb() {
    return limiter == null ? 0 : Levels.toDecibels(1 / limiter.leastGain());
  }

  long overs() {
    return overs.count();
  }
}
