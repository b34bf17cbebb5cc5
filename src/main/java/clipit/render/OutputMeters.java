package clipit.render;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.file.Spool;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSpool;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.meter.Overview;
import clipit.render.path.Track;
import clipit.render.settings.Delivery;
import clipit.render.settings.RenderOptions;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The meters on an output as it ships. They measure only what will be told or checked. */
final class OutputMeters implements Processor, Closeable {
  private final @Nullable Meters meters;
  private final @Nullable Overview overview;
  private final @Nullable FrameSpool audio;
  private final Processor all;
  private final AtomicLong frames = new AtomicLong();

  OutputMeters(Track track, AudioFormat format, @Nullable Spool ticks) {
    RenderOptions options = track.path().options();
    boolean told = options.detail().compareTo(RenderOptions.Detail.LEVELS) >= 0;
    boolean whole = options.isMeasured() || track.delivery().isBook();
    boolean needed = told || track.delivery().has(Delivery.TARGET);
    meters = needed ? track.delivery().meters(format, whole, ticks) : null;
    overview = options.isDrawn() ? new Overview(format.layout()) : null;
    audio = options.isPlayed() ? track.playback().newSpool(format) : null;
    all = Series.of(meters, overview, audio == null ? null : audio.tap());
  }

  @Override
  public void process(Block block) {
    frames.addAndGet(block.frames());
    all.process(block);
  }

  long frames() {
    return frames.get();
  }

  @Nullable Measures measures() {
    return meters == null ? null : meters.measures();
  }

  Overview.Picture picture() {
    return Objects.requireNonNull(overview).picture();
  }

  /** Returns the output itself, which is kept if it is to be listened to. */
  FrameSpool audio() {
    return Objects.requireNonNull(audio);
  }

  @Override
  public void close() throws IOException {
    if (audio != null) {
      audio.close();
    }
  }
}
