package clipit.meter;

import java.util.ArrayList;
import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.dsp.Levels;
import clipit.io.file.Spool;
import clipit.io.sample.AudioFormat;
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
  private final boolean whole;
private Profile.@Nullable Span sound;

  /**
   * The steps are kept for the measures of an album. Unless it is whole, flat tops are left out.
   */
  public Meters(AudioFormat format, LoudnessScale scale, boolean keepsSteps, boolean whole) {
    this(format, scale, keepsSteps, whole, null);
  }

  /** The spool, if there is one, takes the {@link TickValues}. */
  public Meters(
      AudioFormat format,
      LoudnessScale scale,
      boolean keepsSteps,
      boolean whole,
      @Nullable Spool spool) {
    this.whole = whole;
    this.keepsSteps = keepsSteps;
    layout = format.layout();
    level = new LevelMeter(layout, format.highestCode(), spool);
    truePeak = new TruePeakMeter(layout);
    loudness = new LoudnessMeter(layout, format.speakers(), scale);
    flatTops = new FlatTopMeter(layout.channels(), 1 - format.highestCode());
  }

  @Override
  public void process(Block block) {
    level.process(block);
    truePeak.process(block);
    loudness.process(block);
    correlation.process(block);
    if (whole) {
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
sound = profile.sound();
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
return (double) level.frames() / layout.sampleRate();
}

double headSeconds() {
return sound == null ? Double.NaN : (double) sound.start() / layout.sampleRate();
}

double tailSeconds() {
return sound == null ? Double.NaN : (double) (level.frames() - sound.end()) / layout.sampleRate();
}
}
