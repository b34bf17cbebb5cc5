package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.dsp.Levels;
import clipit.dsp.oversampling.FactorTally;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches the input of a stage, and works out how hard each sample drives its curve. */
public final class StageMeter extends OrderedProcessor {
  private static final double NOTICEABLE = Levels.toFactor(0.1);

  private final @Nullable Processor beforeCurve;
  private final Block copy = new Block();
  private final String stage;
  private final FactorTally tally;
  private final DoubleUnaryOperator[] reductions;
  private final Timeline timeline = new Timeline();
  private final LongPredicate inFile;
  private double peak;

  private long reduced;
  private long total;

  /**
   * What one stage did to a stream.
   *
   * @param reducedShare the share of samples turned down by more than 0.1 dB
   */
  public record Result(
      String stage,
      double inputPeakDbfs,
      double maxGainReductionDb,
      double reducedShare,
      double meanFactor,
      int highestFactor) {}

  /** Each channel gets its own function from a sample to the factor it is turned down by. */
  public StageMeter(
      String stage,
      int channels,
      @Nullable Processor beforeCurve,
      Supplier<DoubleUnaryOperator> reduction,
      FactorTally tally,
      LongPredicate inFile) {
    this.inFile = inFile;
    this.beforeCurve = beforeCurve;
    this.tally = tally;
    this.stage = stage;
    reductions = Stream.generate(reduction).limit(channels).toArray(DoubleUnaryOperator[]::new);
  }

  @Override
  protected void processInOrder(Block block) {
    float[][] samples = block.samples();
    float[][] driving = samples;
    if (beforeCurve != null) {
      beforeCurve.process(block.copyTo(copy));
      driving = copy.samples();
    }
    for (int i = 0; i < block.frames(); i++) {
      if (!inFile.test(position() + i)) {
        continue;
      }
      total += samples.length;
      double inFrame = 1;
      for (int channel = 0; channel < samples.length; channel++) {
        double reduction = reductions[channel].applyAsDouble(driving[channel][i]);
        peak = Math.max(peak, Math.abs(samples[channel][i]));
        inFrame = Math.max(inFrame, reduction);
        reduced += reduction > NOTICEABLE ? 1 : 0;
      }

      timeline.add((float) inFrame);
    }
  }

  /** The stage itself knows best how much it took, as it also sees peaks between the samples. */
  public Result result(double mostDb) {
    double share = (double) reduced / Math.max(1, total);
    return new Result(
        stage, Levels.toDecibels(peak), mostDb, share, tally.meanFactor(), tally.highestFactor());
  }

  /** The reduction over time, as a factor. */
  public Timeline timeline() {
    return timeline;
  }
}
