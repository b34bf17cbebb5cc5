package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.io.file.Spool;
import clipit.io.sample.AudioFormat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that goes into {@link Measures}. It leaves the audio as it is. */
public final class Meters implements Processor {
  final Layout layout;
  final LevelMeter level;
  final TruePeakMeter truePeak;
  final LoudnessMeter loudness;
  final FlatTopMeter flatTops;
  final CorrelationMeter correlation = new CorrelationMeter();
  private final boolean keepsSteps;

  private final @Nullable CueMeter cues;
  private Profile.@Nullable Span sound;
  Profile.Span pause = new Profile.Span(0, 0);

  /**
   * The steps are kept for the measures of an album. Unless it is whole, flat tops and where the
   * sound lies are left out. The spool, if there is one, takes the {@link TickValues}.
   */
  public Meters(
      AudioFormat format,
      LoudnessScale scale,
      boolean keepsSteps,
      boolean whole,
      @Nullable Spool spool) {
    this.keepsSteps = keepsSteps;
    layout = format.layout();
    cues = whole ? new CueMeter(layout.sampleRate()) : null;
    level = new LevelMeter(layout, format.highestCode(), spool);
    truePeak = new TruePeakMeter(layout);
    loudness = new LoudnessMeter(layout, format.speakers(), scale);
    flatTops = new FlatTopMeter(layout, 1 - format.highestCode());
  }

  /** Returns meters for comparing the levels of several streams. */
  public static Meters ofLevels(AudioFormat format) {
    return new Meters(format, LoudnessScale.LUFS, true, false, null);
  }

  @Override
  public void process(Block block) {
    level.process(block);
    truePeak.process(block);
    loudness.process(block);
    correlation.process(block);
    if (cues != null) {
      cues.process(block);
      flatTops.process(block);
    }
  }

  /** The result, once the last block has passed. */
  public Measures measures() {
    return measures(Double.NaN);
  }

  /** Works as {@link #measures()} does, for a stream whose coding is known. */
  public Measures measures(double mp3Kilobits) {
    Profile profile = level.profile();
    if (cues != null) {
      Scene scene = new Scene(profile, cues);
      sound = scene.sound();
      pause = scene.longestPause();
    }
    List<Double> values = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      values.add(measure.read(this));
      places.add(measure.place(this));
    }
    return new Measures(
        values,
        new Measures.Details(places, profile.rumbleShare(), correlation.balanceDb(), mp3Kilobits),
        keepsSteps ? steps() : List.of());
  }

  List<LoudnessSteps> steps() {
    return List.of(loudness.steps());
  }

  double seconds() {
    return seconds(level.frames());
  }

  double seconds(long frames) {
    return (double) frames / layout.sampleRate();
  }

  double headSeconds() {
    return sound == null ? Double.NaN : seconds(sound.start());
  }

  double tailSeconds() {
    return sound == null ? Double.NaN : seconds(level.frames() - sound.end());
  }
}
