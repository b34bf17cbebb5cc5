package clipit.render.path;

import clipit.block.Series;
import clipit.dsp.Levels;
import clipit.edge.EdgePlan;
import clipit.edge.Edges;
import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.io.meta.Loop;
import clipit.io.sample.AudioFormat;
import clipit.key.Value;
import clipit.meter.ClipLevels;
import clipit.meter.CueMeter;
import clipit.meter.FlatTopMeter;
import clipit.meter.LevelMeter;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.Profile;
import clipit.meter.Profile.Span;
import clipit.meter.Scene;
import clipit.meter.TickValues;
import clipit.raw.ClippedPassages;
import clipit.raw.Cut;
import clipit.raw.Leveller;
import clipit.raw.RoomTone;
import clipit.raw.Voices;
import clipit.raw.Words;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import clipit.render.settings.Delivery;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the preparations of one input in their order, and keeps the passes that they share. */
public final class Survey {
  private final BatchContext batch;
  private Track track;

  /** The padding from gapless neighbours, filtered as the file has been so far. */
  private @Nullable EdgePlan between;

  private @Nullable Scene scene;
  private @Nullable TickValues energies;

  private Survey(Track track, BatchContext batch) {
    this.track = track;
    this.batch = batch;
    between = batch.between();
  }

  /** Returns the track with every step before the gain, and with the padding for its chain. */
  public static Track prepare(Track track, BatchContext batch) throws IOException {
    Survey survey = new Survey(track, batch);
    for (Preparation preparation : Preparation.values()) {
      if (preparation.isAsked(track.delivery())) {
        Prepared found = preparation.find(survey);
        survey.track = survey.track.with(survey.path().with(preparation, found));
      }
    }
    return survey.track.with(survey.path().with(survey.padding(survey.path().input())));
  }

  Delivery delivery() {
    return track.delivery();
  }

  int rate() {
    return track.output().sampleRate();
  }

  SignalPath path() {
    return track.path();
  }

  /**
   * Returns null if no channel is clipped. It takes a pass to find the levels, and one to collect.
   */
  @Nullable ClippedPassages restoredPassages() throws IOException {
    BatchContext.Restored kept =
        batch.restored() == null
            ? new BatchContext.Restored(new HashMap<>(), track.playback().keptSpool())
            : batch.restored();
    List<ClipLevels> levels = kept.tracks().containsKey(batch.number()) ? List.of() : clipLevels();
    if (!levels.stream().allMatch(ClipLevels::isEmpty)) {
      boolean joined = delivery().get(Delivery.EDGES) == Edges.GAPLESS || !track.loops().isEmpty();
      ClippedPassages passages =
          new ClippedPassages(track.playback().format().layout(), levels, kept.spool(), joined);
      track.play(path().prepared(List.of()), passages.collector());
      track.playback().threads().runAll(passages.restorations());
      kept.tracks().put(batch.number(), passages);
    }
    return kept.tracks().get(batch.number());
  }

  private List<ClipLevels> clipLevels() throws IOException {
    AudioFormat format = track.playback().format();
    Value given = delivery().get(Delivery.DECLIP);
    if (!given.text().equals("auto")) {
      double most = given.number() > 0 ? Float.MAX_VALUE : format.highestCode();
      return Collections.nCopies(
          format.channels(),
          ClipLevels.beyond((float) Math.min(Levels.toFactor(given.number()), most)));
    }
    FlatTopMeter meter = new FlatTopMeter(format.layout(), 1 - format.highestCode());
    track.play(path().prepared(List.of()), meter);
    List<ClipLevels> levels =
        IntStream.range(0, format.channels()).mapToObj(meter::levels).toList();
    if (levels.stream().allMatch(ClipLevels::isEmpty) && meter.share() > 0) {
      String doubt = "its flat tops may be meant, as those of a square wave are, so they stay";
      track.warnings().add(doubt + "; to restore them, give their level");
    }
    return levels;
  }

  /** Returns null if the rate stays. A gapless track brings its conversion along. */
  @Nullable RateConversion conversion() throws IOException {
    int from = track.playback().format().sampleRate();
    int to = rate();
    if (batch.conversion() != null || from == to) {
      return batch.conversion();
    }
    Margins margins = RateConversion.inputMargins(from, to, Margins.NONE);
    List<Ends> loops = loopEnds(path().prepared(Preparation.HIGH_PASS.earlier()), margins);
    return RateConversion.around(loops, from, to, margins, track.warnings());
  }

  /**
   * Returns a filter with what it must see beyond the edges. A gapless track takes a pass for it.
   */
  Step padded(Preparation preparation, Step filter) throws IOException {
    List<Step> steps = path().prepared(preparation.earlier());
    EdgePlan plan = padding(steps);
    if (between != null) {
      Margins lengths = plan.atEnds(Integer.MAX_VALUE);
      int both = Math.max(1, Math.max(lengths.before(), lengths.after()));
      Ends ends = new Ends(path().output().channels(), new Margins(both, both), 0, Long.MAX_VALUE);
      steps.addAll(List.of(new Steps.Pad(plan), filter));
      track.play(steps, ends);
      between =
          EdgePlan.between(ends.head(lengths.before()), plan.frames(), ends.tail(lengths.after()));
    }
    return new Steps.Padded(plan, filter);
  }

  private EdgePlan padding(List<Step> steps) throws IOException {
    if (between != null) {
      return between;
    } else if (track.loops().isEmpty()) {
      return EdgePlan.withoutLoops(delivery().get(Delivery.EDGES));
    }
    Margins margins = path().margins();
    return EdgePlan.around(loopEnds(steps, margins), path().output().layout(), margins);
  }

  /** Reads the ends of the loops, which takes a pass if there are any. */
  private List<Ends> loopEnds(List<Step> steps, Margins margins) throws IOException {
    List<Ends> ends = EdgePlan.endsOf(track.loops(), path().output().layout(), margins);
    if (!ends.isEmpty()) {
      track.play(steps, new Series(ends));
    }
    return ends;
  }

  private List<Step> uncut() {
    return path().prepared(Preparation.TRIM.earlier());
  }

  /** Trimming, levelling and fades share this pass. */
  private Scene scene() throws IOException {
    if (scene == null) {
      AudioFormat format = path().output();
      boolean levels = Preparation.LEVEL.isAsked(delivery());
      LoudnessMeter loudness =
          levels ? new LoudnessMeter(format.layout(), format.speakers(), LoudnessScale.LUFS) : null;
      energies = loudness == null ? null : loudness.keepTicks(null);
      LevelMeter meter = new LevelMeter(format.layout(), 1, null);
      CueMeter cues = new CueMeter(format.sampleRate());
      Signal signal = track.play(uncut(), Series.of(meter, cues, loudness));
      if (levels || Preparation.TRIM.isAsked(delivery())) {
        signal
            .get(Steps.CHECKS)
            .refuseWildSamples("beside which all the rest would count as quiet");
      }
      scene = new Scene(meter.profile(), cues);
    }
    return scene;
  }

  Words words() throws IOException {
    return new Words(scene(), Objects.requireNonNull(energies));
  }

  Leveller leveller(Words words) {
    return new Leveller(
        words, batch.whole() == null ? new Voices(List.of(words.all)) : batch.whole().voices());
  }

  /** Returns the ticks of the uncut file at which it meets itself or a neighbour. */
  List<Integer> seams() throws IOException {
    Profile levels = scene().profile();
    boolean gapless = delivery().get(Delivery.EDGES) == Edges.GAPLESS;
    long cutOff = track.timebase().cut();
    return (gapless ? List.of(Loop.forward(0, Long.MAX_VALUE)) : track.loops())
        .stream()
            .flatMap(loop -> Stream.of(loop.start(), loop.end()))
            .map(frame -> levels.grid().of(Math.min(frame, levels.frames() - cutOff) + cutOff))
            .toList();
  }

  /** Returns null if there is no sound. Room tone that has to be made takes another pass. */
  @Nullable Cut cut() throws IOException {
    Profile levels = scene().profile();
    Value level = delivery().find(Delivery.TRIM);
    Span ofStems = batch.whole() == null ? null : batch.whole().sound();

    Double fixed = level == null || level.text().equals("auto") ? null : level.number();
    Span sound =
        ofStems != null ? ofStems : fixed == null ? scene().sound() : levels.soundOver(fixed);
    if (sound == null) {
      track.warnings().add("no sound was found in it, so it is not trimmed");
      return null;
    }
    for (Loop marked : track.playback().input().reader().loops()) {
      Loop loop = track.timebase().move(marked);
      sound = sound.with(new Span(loop.start(), Math.min(loop.end(), levels.frames())));
    }
    Cut cut = cutAround(sound, levels.frames());
    Span tone = scene().roomTone();
    Span own = Objects.requireNonNullElse(levels.withoutSilence(), sound).with(sound);
    // Digital silence at an end would be a hole in the room tone of a length that was given.
    long end = delivery().has(Delivery.TAIL) ? own.end() : levels.frames();
    own = new Span(delivery().has(Delivery.HEAD) ? own.start() : 0, Math.min(end, levels.frames()));
    if (tone == null || (cut.kept().start() >= own.start() && cut.kept().end() <= own.end())) {
      return cut;
    }
    int length = (int) tone.length();
    Ends source =
        new Ends(path().output().channels(), new Margins(1, length), tone.start(), tone.end());
    track.play(uncut(), source);
    return cut.with(new RoomTone(source.head(length), tone.start()), own);
  }

  private Cut cutAround(Span sound, long frames) {
    Double head = delivery().number(Delivery.HEAD);
    return Cut.around(sound, head, delivery().number(Delivery.TAIL), frames, rate());
  }

  /** Returns the length of the output or, for a stem, of the longest that plays with it. */
  long wholeLength() throws IOException {
    long frames = batch.whole() == null ? scene().profile().frames() : batch.whole().frames();
    Cut cut = path().cut();
    return cut == null ? frames : cutAround(cut.sound(), frames).length();
  }
}
