package clipit.render.path;

import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.io.file.Cleanup;
import clipit.io.file.Source;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.render.play.FileContext;
import clipit.render.play.Playback;
import clipit.render.settings.Delivery;
import java.io.IOException;
import java.util.List;

/** Passes over an input that is not rendered. */
public final class WholeInput {
  private WholeInput() {}

  /** Reads it and only measures it. */
  public static Measures measure(Source source, Delivery delivery, FileContext context)
      throws IOException {
    try (Playback playback = new Playback(source, delivery, Cleanup.temporaryFolder(), context)) {
      Meters meters = delivery.meters(playback.format(), true, null);
      playback
          .playLast(List.of(new Steps.Check(null, true, delivery.weighsChannels())), meters)
          .get(Steps.CHECKS)
          .warn(context.warnings());
      return meters.measures(playback.input().constantMp3Kilobits());
    }
  }

  /** Reads its ends, with the channels that the settings ask for. */
  public static Ends ends(Playback playback, Delivery delivery, Margins margins)
      throws IOException {
    Convert convert = Convert.toChannels(playback.format(), delivery);
    Ends ends = new Ends(convert.format().channels(), margins, 0, Long.MAX_VALUE);
    playback.playLast(List.of(Steps.Check.OF_SAMPLES, convert), ends);
    return ends;
  }
}
