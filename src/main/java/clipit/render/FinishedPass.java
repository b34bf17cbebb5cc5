package clipit.render;

import clipit.chain.PreparedChain;
import clipit.chain.RunningChain;
import clipit.key.Spelling;
import clipit.level.Gains;
import clipit.meter.FlatTopMeter;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.meter.OverCounter;
import clipit.meter.Overview;
import clipit.meter.Timeline;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.raw.Fades;
import clipit.render.RenderResult.Measured;
import clipit.render.RenderResult.Pictures;
import clipit.render.path.Prepared;
import clipit.render.path.SignalPath;
import clipit.render.path.Steps;
import clipit.render.path.Track;
import clipit.render.play.Playback;
import clipit.render.play.Signal;
import clipit.render.settings.Delivery;
import clipit.stage.Limiter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pass that is kept, from which follow the figures and the warnings of a file. */
record FinishedPass(Track track, Signal signal, OutputMeters meters) {
  private static final double CRUSHED_DB = 20;
  private static final double CLIPPED_SHARE = 1e-5;

  RenderResult result(Gains gains, RenderResult.@Nullable Encoded encoded) throws IOException {
    SignalPath path = track.path();
    Playback playback = track.playback();
    if (!signal.get(Steps.PADDING).isComplete()) {
      throw new IOException("the input shrank while it was being read; try again");
    }
    RunningChain chain = signal.get(Steps.CHAIN);
    Measures output = meters.measures();
    Measured measured =
        path.options().isMeasured() ? measured(chain, Objects.requireNonNull(output)) : null;
    Delivery delivery = path.delivery();
    int rate =
        delivery.isImplied(Delivery.RATE)
            ? path.output().sampleRate()
            : delivery.rateFor(playback.format());
    Stream<Prepared.Figures> figures = path.prepared().values().stream().map(Prepared::figures);
    RenderResult result =
        new RenderResult(
            playback.input().kind(),
            playback.format(),
            path.kind(),
            path.output(),
            delivery.get(Delivery.DITHER).resolve(path.output()),
            meters.frames(),
            gains,
            chain.reductionDb(),
            Steps.limitedDb(signal),
            chain.distortion().decibels(),
            path.options().chain().distortsAtAnyLevel(),
            pushesClipping(measured),
            chain.audibility(),
            rate,
            figures.filter(Objects::nonNull).toList(),
            path.options().chain().spec().captures(),
            encoded,
            output,
            measured);
    signal.get(Steps.CHECKS).warn(playback.warnings());
    chain.warnOfAccuracy(playback.warnings());
    warnOfPeaks(result, playback.warnings());
    warnOfSurprises(result, playback.warnings());
    return result;
  }

  /** A report measures the flat tops anyway, so they then have no meter of their own. */
  private boolean pushesClipping(@Nullable Measured measured) {
    FlatTopMeter own = signal.find(Steps.FLAT_TOPS);
    double share =
        measured != null ? measured.before().get(Measure.FLAT_TOPS) : own == null ? 0 : own.share();
    return track.path().mayPushClipping() && share > CLIPPED_SHARE;
  }

  /** Returns what each stage took over time, and last what the ceiling did. */
  List<Timeline> timelines() {
    List<Timeline> all = new ArrayList<>();
    signal.get(Steps.CHAIN).meters().forEach(meter -> all.add(meter.timeline()));
    Limiter limiter = signal.find(Steps.CEILING);
    all.add(
        Objects.requireNonNullElse(limiter == null ? null : limiter.timeline(), new Timeline()));
    return all;
  }

  private Measured measured(RunningChain chain, Measures output) {
    List<float[]> taken = timelines().stream().map(Timeline::points).toList();
    int stages = chain.meters().size();
    Overview overview = signal.find(Steps.PICTURE);
    Pictures pictures =
        overview == null
            ? null
            : new Pictures(
                overview.picture(), meters.picture(), taken.subList(0, stages), taken.get(stages));
    return new Measured(signal.get(Steps.MEASURES).measures(), output, chain.results(), pictures);
  }

  private void warnOfPeaks(RenderResult result, Warnings warnings) {
    Delivery delivery = track.path().delivery();
    boolean capped = delivery.has(Delivery.MAX_REDUCTION);
    String chainTook = Spelling.fixed(result.chainReductionDb(), 1) + " dB";
    OverCounter overs = signal.find(Steps.OVERS);
    if (overs != null && overs.count() > 0) {
      warnings.add(
          overs.count() + " samples passed full scale and were clipped", Remedy.CEILING_OR_FLOAT);
    }
    if (delivery.capsPeak()) {
      String fix = "; raise it, or ask for a lower peak";
      warnings.add("the ceiling keeps the peak under " + delivery.find(Delivery.NORMALIZE) + fix);
    }
    Fades fades = track.path().fades();
    if (fades != null && track.path().plan().spans().stream().anyMatch(fades::reaches)) {
      warnings.add("a fade reaches into its loop, which is then no longer seamless");
    }
    if (result.gains().use() == Gains.Use.PUSH && result.chainReductionDb() > CRUSHED_DB) {
      String crushed = "the push made the chain take " + chainTook + ", which crushes the sound";
      warnings.add(crushed, capped ? Remedy.LOWER_CAP : Remedy.LESS_LOUD);
    }
    if (result.ceilingReductionDb() > RenderResult.OVERWORKED_DB) {
      Remedy remedy =
          switch (result.gains().use()) {
            case PUSH -> Remedy.CLIP_LOWER;
            case LOUDNESS -> Remedy.PUSH;
            case PEAK, NONE -> Remedy.LOWER_OUTPUT;
          };
      String took = "the ceiling took " + Spelling.fixed(result.ceilingReductionDb(), 1) + " dB";
      warnings.add(took + ", which may pump", capped ? Remedy.LOWER_CAP : remedy);
    }
  }

  /** These results are hardly what anyone meant, so they may not replace an original unasked. */
  private void warnOfSurprises(RenderResult result, Warnings warnings) throws IOException {
    PreparedChain stages = track.path().options().chain();
    if (stages.spec().isImplied()
        && result.gains().use() != Gains.Use.PUSH
        && result.gains().relativeDb() == null
        && result.chainReductionDb() > RenderResult.OVERWORKED_DB) {
      String took =
          "the default tanh clip took " + Spelling.fixed(result.chainReductionDb(), 1) + " dB";
      warnings.add("it is far above full scale, so " + took, Remedy.NO_CHAIN, true);
    }
    if (track.playback().input().reader().isWavetable()
        && (result.ceilingReductionDb() > 0
            || Double.isFinite(stages.quietGainThroughFilters(result.format().layout())))) {
      warnings.add(
          "it is a wavetable, and filters leak each of its cycles into the next",
          Remedy.NO_FILTERS,
          true);
    }
  }
}
