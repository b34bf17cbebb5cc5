package clipit.render.path;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.block.SideBySide;
import clipit.block.StreamMap;
import clipit.chain.ChainUse;
import clipit.chain.PreparedChain;
import clipit.chain.RunningChain;
import clipit.edge.EdgePlan;
import clipit.edge.Margins;
import clipit.edge.PaddingInserter;
import clipit.edge.PaddingRemover;
import clipit.io.meta.Timebase;
import clipit.meter.FlatTopMeter;
import clipit.meter.Meters;
import clipit.meter.OverCounter;
import clipit.meter.Overview;
import clipit.meter.Timeline;
import clipit.raw.ClippedPassages;
import clipit.raw.Cut;
import clipit.raw.CutSource;
import clipit.raw.Fades;
import clipit.raw.Words;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import clipit.render.play.StepName;
import clipit.render.settings.Delivery;
import clipit.stage.ChannelMix;
import clipit.stage.Dither;
import clipit.stage.Gain;
import clipit.stage.GainCurve;
import clipit.stage.HeldBass;
import clipit.stage.HighPass;
import clipit.stage.Limiter;
import clipit.stage.PerceptualClipper;
import clipit.stage.Quantiser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that take a few lines each, in the order in which audio meets them. */
public final class Steps {
  public static final StepName<InputChecks> CHECKS = new StepName<>(InputChecks.class);
  public static final StepName<Meters> MEASURES = new StepName<>(Meters.class);
  public static final StepName<FlatTopMeter> FLAT_TOPS = new StepName<>(FlatTopMeter.class);
  public static final StepName<Overview> PICTURE = new StepName<>(Overview.class);
  public static final StepName<PaddingInserter> PADDING = new StepName<>(PaddingInserter.class);
  public static final StepName<RunningChain> CHAIN = new StepName<>(RunningChain.class);
  public static final StepName<Limiter> CEILING = new StepName<>(Limiter.class);
  public static final StepName<OverCounter> OVERS = new StepName<>(OverCounter.class);

  private Steps() {}

  /** Returns the most that the chain took from a peak, as far as the signal has been gauged. */
  public static double clippedDb(Signal signal) {
    RunningChain chain = signal.find(CHAIN);
    return chain == null ? 0 : chain.reductionDb();
  }

  /** Returns the same for the ceiling. */
  public static double limitedDb(Signal signal) {
    Limiter limiter = signal.find(CEILING);
    return limiter == null ? 0 : limiter.reductionDb();
  }

  /**
   * Checks the input's samples.
   *
   * @param reportsSpeakers whether a report depends on which speaker each channel has
   * @param usesSpeakers whether the output does
   */
  public record Check(@Nullable ChannelMix mix, boolean reportsSpeakers, boolean usesSpeakers)
      implements Step {
    public static final Check OF_SAMPLES = new Check(null, false, false);

    @Override
    public Signal apply(Signal input) {
      return input.then(CHECKS, new InputChecks(input.format(), this));
    }
  }

  /** Takes the measures for a report. */
  record Measure(Delivery delivery) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(MEASURES, delivery.meters(input.format(), true, null));
    }
  }

  /** Looks for clipping that the input has already. */
  record FindFlatTops() implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(
          FLAT_TOPS, new FlatTopMeter(input.layout(), 1 - input.format().highestCode()));
    }
  }

  /** Puts restored peaks in the place of clipped ones. */
  record Declip(ClippedPassages passages) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(passages.inserter());
    }
  }

  /** Takes out what lies under a frequency. */
  record RemoveRumble(double hertz) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(new HighPass(hertz, input.layout()));
    }

    @Override
    public double settlingSeconds() {
      return HighPass.SETTLING_PERIODS / hertz;
    }
  }

  /** Runs a filter before the chain between paddings of its own. */
  record Padded(EdgePlan plan, Step filter) implements Step {
    @Override
    public Signal apply(Signal input) {
      PaddingInserter padding = new PaddingInserter(plan, input.layout().channels());
      double none = Double.POSITIVE_INFINITY;
      return filter
          .apply(input.then(padding))
          .then(new PaddingRemover(padding, Margins.NONE, input.layout(), 1, none));
    }

    @Override
    public int lookAhead(Layout layout) {
      return filter.lookAhead(layout);
    }

    @Override
    public double settlingSeconds() {
      return filter.settlingSeconds();
    }
  }

  /** Gives the file its new ends. */
  record Trim(Cut cut) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.from(new CutSource(input, cut), input.format());
    }

    @Override
    public Timebase move(Timebase before) {
      boolean whole = cut.kept().start() == 0 && cut.length() == cut.frames();
      return whole ? before : before.cutTo(cut.kept().start(), cut.length(), cut.frames());
    }
  }

  /**
   * Applies the leveller's gain, from the frame at which the output starts. Other stems need its
   * words.
   */
  record Level(GainCurve gain, long firstFrame, List<Words.Word> words) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(gain.multiplying(input.layout(), firstFrame, 0));
    }
  }

  /** Takes the waveform and the spectrum for a report. */
  record Picture() implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(PICTURE, new Overview(input.layout()));
    }
  }

  /** Puts in what filters are to see beyond the edges. */
  record Pad(EdgePlan plan) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(PADDING, new PaddingInserter(plan, input.layout().channels()));
    }
  }

  /** Multiplies by a fixed factor. */
  record Amplify(double factor) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(Gain.of(factor));
    }
  }

  /** Runs the stages. {@link ChainUse} explains the other values. */
  record Chain(
      PreparedChain chain,
      ChainUse.Purpose purpose,
      double scale,
      double ceiling,
      double wet,
      boolean metered,
      boolean compared)
      implements Step {
    @Override
    public Signal apply(Signal input) {
      EdgePlan plan = input.get(PADDING).plan();
      ChainUse use = new ChainUse(input.layout(), purpose, scale, plan, ceiling, wet);
      return input.then(CHAIN, new RunningChain(chain, use, metered, compared));
    }

    @Override
    public int lookAhead(Layout layout) {
      return chain.lookAhead(layout);
    }

    @Override
    public double settlingSeconds() {
      return chain.settlingSeconds();
    }
  }

  /** Fades the two ends. */
  record Fade(Fades fades) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(fades.start(input.get(PADDING).plan()));
    }
  }

  /** Holds the peaks under a level, unless that is infinite. It may note its gain for a picture. */
  record LimitPeaks(double level, boolean truePeak, boolean drawn) implements Step {
    @Override
    public Signal apply(Signal input) {
      EdgePlan plan = input.get(PADDING).plan();
      Timeline timeline = drawn ? new Timeline() : null;
      return Double.isInfinite(level)
          ? input
          : input.then(CEILING, new Limiter(level, truePeak, input.layout(), plan, timeline));
    }

    @Override
    public int lookAhead(Layout layout) {
      return Limiter.lookAhead(layout);
    }

    @Override
    public double settlingSeconds() {
      return Limiter.SETTLING_SECONDS;
    }
  }

  /** Gives what the first steps make of the audio, less what the second ones do. */
  record Subtract(List<Step> minuend, List<Step> subtrahend) implements Step {
    @Override
    public Signal apply(Signal input) {
      Signal fork = input.from(input, input.format());
      Processor first = Step.applyAll(minuend, fork).pending();
      Signal second = Step.applyAll(subtrahend, fork);
      Processor difference =
          SideBySide.difference(first, second.pending(), input.layout().channels());
      return second
          .from(input.source(), input.format())
          .then(Series.of(input.pending(), difference));
    }
  }

  /** Takes the padding out again. {@link PaddingRemover} explains the values. */
  record Unpad(Margins left, double quietGain, double ceiling) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(
          new PaddingRemover(input.get(PADDING), left, input.layout(), quietGain, ceiling));
    }
  }

  /** Rounds to integers of so many bits, of which none lies beyond the highest level. */
  record Quantise(int bits, Dither dither, double highest, boolean countsOvers) implements Step {
    @Override
    public Signal apply(Signal input) {
      return (countsOvers ? input.then(OVERS, new OverCounter()) : input)
          .then(new Quantiser(bits, dither, highest, input.layout()));
    }
  }

  /**
   * Holds the peaks under a threshold that moves, as the perceptual stage would. That is a fixed
   * threshold between a gain and its inverse.
   *
   * @param lead the number of frames before the file's own
   */
  record MakeRoom(GainCurve threshold, double ceiling, int lead) implements Step {
    @Override
    public Signal apply(Signal input) {
      Layout layout = input.layout();
      return input
          .then(threshold.dividing(layout, -lead))
          .then(new HeldBass(ceiling, layout, StreamMap.UNPADDED, null))
          .then(new PerceptualClipper(ceiling, layout, StreamMap.UNPADDED, null))
          .then(threshold.multiplying(layout, -lead, 0));
    }

    @Override
    public int lookAhead(Layout layout) {
      return HeldBass.lookAhead(layout.sampleRate())
          + PerceptualClipper.lookAhead(layout.sampleRate());
    }
  }

  /** Turns some places down, and puts the channels in an encoder's order. */
  record Dip(GainCurve dips, int lead, long seamAt) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input
          .then(dips.multiplying(input.layout(), -lead, seamAt))
          .then(input.format().speakers().reordering());
    }
  }
}
