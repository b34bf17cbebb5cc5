package clipit.render.group;

import clipit.block.Processor;
import clipit.io.file.Cleanup;
import clipit.io.file.Source;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.io.sample.FrameSpool;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.render.path.Steps;
import clipit.render.play.FileContext;
import clipit.render.play.Playback;
import clipit.render.play.Signal;
import clipit.render.play.ThreadBudget;
import clipit.render.settings.Delivery;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds up stems in a temporary file, one after another, so any number take the memory of one. */
public final class StemSum implements Closeable {
  private @Nullable FrameSpool audio;

  static void refuseUnlike(AudioFormat one, AudioFormat other) throws IOException {
    if (!one.layout().equals(other.layout())
        || !one.speakers().orUsual().bits().equals(other.speakers().orUsual().bits())) {
      String both = describe(one) + ", and " + describe(other);
      throw new RefusedException(
          "the stems cannot be summed, as they differ in rate or channels: " + both,
          Remedy.CONVERT_STEMS);
    }
  }

  private static String describe(AudioFormat format) {
    return format.channels() + " at " + format.sampleRate() + " Hz";
  }

  /** Measures the sum of whole files. */
  public static Measures of(List<Source> stems, Delivery delivery) throws IOException {
    try (StemSum sum = new StemSum()) {
      for (Source stem : stems) {
        try (Playback playback =
            new Playback(stem, delivery, Cleanup.temporaryFolder(), FileContext.alone(1))) {
          playback.playLast(
              List.of(Steps.Check.OF_SAMPLES), sum.adding(playback, playback.format()));
        }
      }
      AudioFormat format = Objects.requireNonNull(sum.audio).format();
      Meters meters = new Meters(format, delivery.levels().lufs(), true, true, null);
      sum.play(meters);
      return meters.measures();
    }
  }

  Processor adding(Playback playback, AudioFormat format) throws IOException {
    audio = audio == null ? playback.newSpool(format) : audio;
    refuseUnlike(audio.format(), format);
    return audio.adding();
  }

  void play(Processor listener) throws IOException {
    FrameSource source = Objects.requireNonNull(audio).replay();
    Signal.of(source, source.format()).then(listener).pull(new ThreadBudget(0));
  }

  @Override
  public void close() throws IOException {
    if (audio != null) {
      audio.close();
    }
  }
}
