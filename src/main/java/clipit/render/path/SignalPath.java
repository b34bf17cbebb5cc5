package clipit.render.path;

import clipit.chain.ChainUse.Purpose;
import clipit.dsp.Levels;
import clipit.edge.EdgePlan;
import clipit.edge.Edges;
import clipit.edge.Margins;
import clipit.io.AudioOutput;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.lossy.Bitrate;
import clipit.io.lossy.LossyCodec;
import clipit.io.sample.AudioFormat;
import clipit.level.CodecLevel;
import clipit.level.Gains;
import clipit.level.PeakGoal;
import clipit.raw.Cut;
import clipit.raw.Fades;
import clipit.raw.Words;
import clipit.render.play.Playback;
import clipit.render.play.Step;
import clipit.render.settings.Ceiling;
import clipit.render.settings.Delivery;
import clipit.render.settings.Promises;
import clipit.render.settings.RenderOptions;
import clipit.stage.Dither;
import clipit.stage.GainCurve;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds the one list of steps for an input, from its settings and a gain that has been found.
 *
 * @param output its channels are in the input's order
 * @param bitrate null for a lossless output
 * @param channels the step to the output's channels, at the input's rate
 * @param prepared what has been found for each preparation that was asked for
 * @param spools whether the costly steps are kept, as later passes may share them
 */
public record SignalPath(
    RenderOptions options,
    FileKind kind,
    AudioFormat output,
    @Nullable Bitrate bitrate,
    Convert channels,
    Map<Preparation, Prepared> prepared,
    EdgePlan plan,
    boolean spools) {
  /**
   * This leaves room for what the limiter's own movement, and a meter with another filter, may add.
   */
  private static final double TRUE_PEAK_MARGIN_DB = 0.04;

  /** The most that interpolation can make of errors of a given size in the samples. */
  private static final double INTERPOLATION_GAIN = 2;

  /** Restored peaks stay this far under the ceiling, which then has nothing to do. */
  private static final double ROOM_DB = 0.1;

  private static final double NO_CEILING = Double.POSITIVE_INFINITY;

  /** Returns the path before any pass, so at the input's rate. It fails if the output cannot be. */
  public static SignalPath of(Playback playback, Target target, RenderOptions options)
      throws IOException {
    Delivery delivery = options.delivery();
    Convert channels = Convert.toChannels(playback.format(), delivery);
    FileKind kind = AudioOutput.kindOf(target, playback.input());
    LossyCodec codec = kind.codec();
    boolean keepsRate =
        delivery.isImplied(Delivery.RATE) && AudioOutput.isVideo(target, playback.input());
    int rate = keepsRate ? playback.format().sampleRate() : delivery.rateFor(playback.format());
    AudioFormat wanted = channels.format().at(codec == null ? rate : codec.rateFor(rate));
    AudioFormat output =
        AudioOutput.formatOf(kind, wanted, delivery.find(Delivery.BITS), playback.warnings());
    Bitrate asked = delivery.find(Delivery.BITRATE);
    Bitrate bitrate =
        codec == null ? null : codec.bitrate(asked, playback.input().reader(), output.layout());
    return new SignalPath(
        options, kind, output, bitrate, channels, Map.of(), EdgePlan.PLAIN, false);
  }

  SignalPath with(Preparation preparation, Prepared found) {
    Map<Preparation, Prepared> more = new EnumMap<>(Preparation.class);
    more.putAll(prepared);
    more.put(preparation, found);
    return new SignalPath(options, kind, output, bitrate, channels, more, plan, spools);
  }

  SignalPath with(EdgePlan edges) {
    return new SignalPath(options, kind, output, bitrate, channels, prepared, edges, spools);
  }

  public SignalPath spooling(boolean wanted) {
    return new SignalPath(options, kind, output, bitrate, channels, prepared, plan, wanted);
  }

  public Delivery delivery() {
    return options.delivery();
  }

  public Promises promises() {
    return Promises.of(delivery());
  }

  /** Whether any clipping that the input has already would be pushed as it is. */
  public boolean mayPushClipping() {
    return delivery().has(Delivery.PUSH) && !delivery().has(Delivery.DECLIP);
  }

  /** This is the list. Every other is a part of it. */
  private List<Step> all(Gains gains, Purpose purpose, CodecLevel level, Margins left) {
    List<Step> steps = new ArrayList<>(List.of(check()));
    if (options.isMeasured()) {
      steps.add(new Steps.Measure(delivery()));
    } else if (mayPushClipping() && options.detail() != RenderOptions.Detail.NONE) {
      steps.add(new Steps.FindFlatTops());
    }
    for (Preparation preparation : Preparation.BEFORE_CHAIN) {
      // The picture is taken once the audio is in time with the output, to be laid over that.
      if (preparation == Preparation.LEVEL && options.isDrawn()) {
        steps.add(new Steps.Picture());
      }
      steps.addAll(stepsOf(preparation));
    }
    steps.add(Point.INPUT);
    steps.add(new Steps.Pad(plan));
    steps.addAll(shaping(gains, purpose));
    steps.add(Point.AFTER_CHAIN);
    Steps.LimitPeaks limit = limit(purpose);
    steps.add(limit);
    steps.addAll(spoolIf(gains.use() == Gains.Use.PUSH));
    PeakGoal peak = delivery().peakOfEachFile();
    double goal = peak == null ? NO_CEILING : Levels.toFactor(peak.decibels());
    steps.add(unpad(gains, left, Math.min(limit.level(), goal)));
    steps.add(Point.AFTER_CEILING);
    steps.addAll(quantising(Math.min(ceiling(), goal), limit.level() == NO_CEILING));
    steps.add(Point.BEFORE_CODEC);
    steps.addAll(encoding(level));
    steps.add(Point.OUTPUT);
    return steps;
  }

  private static List<Step> upTo(Point point, List<Step> steps) {
    return new ArrayList<>(steps.subList(0, steps.indexOf(point)));
  }

  /** Returns the steps for a measurement, which covers the file's own frames alone. */
  public List<Step> upTo(Point point, Gains gains) {
    List<Step> steps = upTo(point, all(gains, purpose(), CodecLevel.UNITY, Margins.NONE));
    if (point == Point.AFTER_CHAIN) {
      steps.add(new Steps.Unpad(Margins.NONE, NO_CEILING, NO_CEILING));
    }
    return steps;
  }

  /** Returns the steps before any gain, without the meters of a report. */
  public List<Step> input() {
    return prepared(Preparation.BEFORE_CHAIN);
  }

  /** Returns the steps of some preparations, from the first sample of the file. */
  public List<Step> prepared(List<Preparation> preparations) {
    List<Step> steps = new ArrayList<>(List.of(check()));
    preparations.forEach(preparation -> steps.addAll(stepsOf(preparation)));
    return steps;
  }

  /** Returns the steps to what is written, or given to the encoder. */
  public List<Step> written(Gains gains, CodecLevel level) {
    List<Step> steps = all(gains, purpose(), level, overlap());
    if (!delivery().has(Delivery.DELTA)) {
      return steps;
    }
    SignalPath unspooled = spooling(false);
    List<Step> real = unspooled.shaping(gains, purpose());
    real.add(limit(purpose()));
    List<Step> delta = upTo(Point.INPUT, steps);
    delta.add(new Steps.Pad(plan));
    delta.add(new Steps.Subtract(unspooled.shaping(gains, Purpose.TANGENT), real));
    // A difference may lie anywhere, whatever the ceiling did to one side of it.
    delta.add(unpad(gains, overlap(), NO_CEILING));
    delta.addAll(quantising(1, true));
    delta.addAll(encoding(level));
    return delta;
  }

  /** Returns the steps for excerpts of {@link #input}, whose edges and fades do not matter. */
  public List<Step> ofExcerpts(Point point, Gains gains, Purpose purpose) {
    List<Step> steps =
        new SignalPath(options, kind, output, bitrate, channels, Map.of(), EdgePlan.PLAIN, false)
            .all(gains, purpose, CodecLevel.UNITY, Margins.NONE);
    return steps.subList(steps.indexOf(Point.INPUT), steps.indexOf(point));
  }

  /** Returns how much audio the steps must see on each side of an edge. */
  public Margins margins() {
    return Step.margins(
        all(Gains.NONE, purpose(), CodecLevel.UNITY, Margins.NONE), output.layout());
  }

  /** Until a preparation has been found, it has the steps that follow from the settings alone. */
  private List<Step> stepsOf(Preparation preparation) {
    Prepared found = prepared.get(preparation);
    return found != null
        ? found.steps()
        : preparation.isAsked(delivery()) ? preparation.draft(this) : List.of();
  }

  /**
   * Returns how high restored peaks may stand before the file has to be lowered. It is infinite
   * where a level is asked for, and for files that play together, whose gains must be alike.
   */
  double roomForPeaksDb() {
    double level = limit(purpose()).level();
    boolean fits = level == NO_CEILING && output.encoding().isFloat();
    return fits || !delivery().levels().isEmpty() || delivery().joinsFiles()
        ? NO_CEILING
        : Levels.toDecibels(Math.min(1, level)) - ROOM_DB;
  }

  /** Returns null unless the file is trimmed. */
  public @Nullable Cut cut() {
    List<Step> steps = stepsOf(Preparation.TRIM);
    return steps.isEmpty() ? null : ((Steps.Trim) steps.get(0)).cut();
  }

  /** Returns null unless the file is faded. */
  public @Nullable Fades fades() {
    List<Step> steps = stepsOf(Preparation.FADES);
    return steps.isEmpty() ? null : ((Steps.Fade) steps.get(0)).fades();
  }

  /** Returns the speech in the file; none unless it is levelled. */
  public List<Words.Word> words() {
    List<Step> steps = stepsOf(Preparation.LEVEL);
    return steps.isEmpty() ? List.of() : ((Steps.Level) steps.get(0)).words();
  }

  private Step check() {
    boolean uses = channels.mix() != null || delivery().weighsChannels() || !kind.isLossless();
    return new Steps.Check(channels.mix(), options.isMeasured(), uses);
  }

  /** Some warnings need to know what the chain took, even where no one else does. */
  private Purpose purpose() {
    boolean told = options.detail() != RenderOptions.Detail.NONE;
    boolean watched = delivery().has(Delivery.PUSH) || delivery().has(Delivery.MAX_REDUCTION);
    return told || watched || options.chain().spec().isImplied()
        ? Purpose.GAUGED_FILE
        : Purpose.FILE;
  }

  private List<Step> shaping(Gains gains, Purpose purpose) {
    List<Step> steps = new ArrayList<>();
    steps.add(new Steps.Amplify(gains.beforeChain()));
    boolean metered = options.isMeasured() && purpose == Purpose.GAUGED_FILE;
    boolean compared = purpose != Purpose.TANGENT && options.measuresDistortion();
    double wet = delivery().wet();
    steps.add(
        new Steps.Chain(
            options.chain(), purpose, gains.scale(), ceiling(), wet, metered, compared));
    steps.addAll(spoolIf(gains.use() != Gains.Use.PUSH));
    steps.add(new Steps.Amplify(gains.afterChain()));
    steps.addAll(stepsOf(Preparation.FADES));
    return steps;
  }

  /** A spool goes before the gain that a search moves, or else after all that is costly. */
  private List<Step> spoolIf(boolean here) {
    return spools && here ? List.of(Step.SPOOL) : List.of();
  }

  private double ceiling() {
    return Levels.toFactor(delivery().get(Delivery.CEILING).decibels());
  }

  /** Returns the level over which the limiter works; null if there is none. */
  public @Nullable PeakGoal limiterThreshold() {
    Steps.LimitPeaks limit = limit(purpose());
    return limit.level() == NO_CEILING
        ? null
        : new PeakGoal(Levels.toDecibels(limit.level()), limit.truePeak());
  }

  private Steps.LimitPeaks limit(Purpose purpose) {
    Ceiling asked = delivery().get(Delivery.CEILING);
    Ceiling.Kind held = (purpose == Purpose.ROUGH ? asked.ofSamples() : asked).kind();
    boolean integer = !output.encoding().isFloat();
    double level = ceiling();
    // The quantiser can hold a sample under the ceiling, but not what lies between two.
    double error = delivery().get(Delivery.DITHER).largestError(output.validBits());
    double noise = integer ? INTERPOLATION_GAIN * error : 0;
    return new Steps.LimitPeaks(
        switch (held) {
          case OFF -> NO_CEILING;
          case AUTO -> integer || !kind.isLossless() ? level : NO_CEILING;
          case SAMPLE_PEAK -> level;
          case TRUE_PEAK ->
              Math.max(level / 4, level * Levels.toFactor(-TRUE_PEAK_MARGIN_DB) - noise);
        },
        held == Ceiling.Kind.TRUE_PEAK,
        options.isDrawn());
  }

  private Step unpad(Gains gains, Margins left, double highest) {
    double quietGain = options.chain().quietGainThroughFilters(output.layout());
    double blended = delivery().wet() == 1 ? quietGain : Math.max(1, quietGain);
    return new Steps.Unpad(left, blended * gains.beforeChain() * gains.afterChain(), highest);
  }

  private List<Step> quantising(double highest, boolean countsOvers) {
    Dither dither = delivery().get(Delivery.DITHER);
    Step step = new Steps.Quantise(output.validBits(), dither, highest, countsOvers);
    return output.encoding().isFloat() ? List.of() : List.of(step);
  }

  private List<Step> encoding(CodecLevel level) {
    if (kind.isLossless()) {
      return List.of();
    }
    List<Step> steps =
        new ArrayList<>(List.of(new Steps.Amplify(Levels.toFactor(level.makeUpDb()))));
    int lead = overlap().before();
    GainCurve threshold = level.threshold();
    if (threshold != null) {
      steps.add(new Steps.MakeRoom(threshold, ceiling(), lead));
      steps.addAll(spoolIf(true));
    }
    steps.add(
        new Steps.Dip(level.dips(), lead, isJoined() && level.keepsSeams() ? plan.frames() : 0));
    return steps;
  }

  /** Whether the file runs on into a neighbour or into itself. */
  public boolean hasSeams() {
    Edges edges = delivery().get(Delivery.EDGES);
    return (edges == Edges.GAPLESS || edges == Edges.LOOP) && plan.seams().length > 0;
  }

  /** Whether the perceptual clipper is to make room for a codec's overs, rather than the gain. */
  public boolean clipsForCodec() {
    return options.chain().spec().endsInPerceptual()
        && !promises().peakLimits().isEmpty()
        && !promises().setPeak();
  }

  public boolean isJoined() {
    return hasSeams() && delivery().get(Delivery.EDGES) == Edges.GAPLESS;
  }

  /** Returns how many frames beyond the file's ends are left for a codec to see. */
  public Margins overlap() {
    LossyCodec codec = kind.codec();
    return codec == null || !hasSeams() ? Margins.NONE : plan.atEnds(codec.overlap());
  }
}
