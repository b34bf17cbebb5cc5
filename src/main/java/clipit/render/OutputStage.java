package clipit.render;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.dsp.Levels;
import clipit.io.sample.AudioFormat;
import clipit.meter.OverCounter;
import clipit.meter.Timeline;
import clipit.stage.Gain;
import clipit.stage.Limiter;
import clipit.stage.Quantiser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What follows the chain, for one pass: the loudness gain, the ceiling, and dither. */
final class OutputStage implements Processor {
  /** For what the limiter's own movement, and a meter with another filter, may add. */
  private static final double TRUE_PEAK_MARGIN_DB = 0.04;

  /** The most that interpolation can make of errors of a given size in the samples. */
  private static final double INTERPOLATION_GAIN = 2;

  private final @Nullable Limiter limiter;
  private final OverCounter overs = new OverCounter();
  private final Series steps;

  OutputStage(
      RenderOptions options, AudioFormat format, double gainDb, @Nullable Timeline reduction) {
    Ceiling.Kind kind = options.ceiling().kind();
    boolean integer = !format.encoding().isFloat();
    double ceiling = Levels.toFactor(options.ceiling().decibels());
    double aim = ceiling;
    if (kind == Ceiling.Kind.TRUE_PEAK) {
      // The quantiser can hold a sample under the ceiling, but not what lies between two.
      double dither =
          integer ? INTERPOLATION_GAIN * options.dither().largestError(format.validBits()) : 0;
      aim = Math.max(ceiling / 4, ceiling * Levels.toFactor(-TRUE_PEAK_MARGIN_DB) - dither);
    }
    boolean limited = kind == Ceiling.Kind.AUTO ? integer : kind != Ceiling.Kind.OFF;
    limiter =
        limited
            ? new Limiter(aim, kind == Ceiling.Kind.TRUE_PEAK, format.layout(), reduction)
            : null;

    List<Processor> list = new ArrayList<>();
    if (gainDb != 0) {
      list.add(new Gain(Levels.toFactor(gainDb)));
    }
    if (limiter != null) {
      list.add(limiter);
    }
    if (integer) {
      list.add(limited ? Series.of() : overs);
      list.add(new Quantiser(format.validBits(), options.dither(), ceiling, format.layout()));
    }
    steps = new Series(list);
  }

  @Override
  public void process(Block block) {
    steps.process(block);
  }

  double ceilingReductionDb() {
    return limiter == null ? 0 : Levels.toDecibels(1 / limiter.leastGain());
  }

  long overs() {
    return overs.count();
  }
}
