package clipit.render;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSpool;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.meter.Overview;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The meters on an output as it ships. A lossy one gets new meters for each time that it is
 * decoded.
 */
final class OutputMeters implements Processor {
  private final @Nullable Meters meters;
  private final @Nullable Overview overview;

  /** This is the output itself, if it is to be listened to. */
  final @Nullable FrameSpool audio;

  /** They measure only what a report or a target needs. */
  OutputMeters(RenderOptions options, AudioFormat output, @Nullable FrameSpool audio) {
    this.audio = audio;
    boolean reported = options.detail().compareTo(RenderOptions.Detail.MEASURES) >= 0;
    meters =
        reported || options.delivery().has(Delivery.TARGET)
            ? options.delivery().meters(output, reported)
            : null;
    overview =
        options.detail() == RenderOptions.Detail.PICTURES ? new Overview(output.layout()) : null;
  }

  @Override
  public void process(Block block) {
    if (meters != null) {
      meters.process(block);
    }
    if (overview != null) {
      overview.process(block);
    }
    if (audio != null) {
      audio.tap().process(block);
    }
  }

  Measures measures() {
    return Objects.requireNonNull(meters).measures();
  }

  Overview.Picture picture() {
    return Objects.requireNonNull(overview).picture();
  }
}
