package clipit.render;

import clipit.level.CodecLevel;
import clipit.level.CodecSearch;
import clipit.level.Gains;
import clipit.level.LevelGoals;
import clipit.meter.LoudnessSteps;
import clipit.render.group.SingleTrack;
import clipit.render.path.Steps;
import clipit.render.path.Track;
import clipit.render.settings.Delivery;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that is encoded as often as needed. It keeps the best encode, and closes the others. */
final class LossyTrack extends SingleTrack implements Closeable {
  private @Nullable Encode kept;
  private @Nullable Gains keptGains;

  LossyTrack(Track track) {
    super(track);
  }

  /** The gain before the codec takes a small miss along. */
  @Override
  public double closeEnoughDb() {
    return LevelGoals.TOLERANCE_DB;
  }

  /** A trial that is likely to be right is also the first encode. */
  @Override
  public Reading tryGain(LevelGoals goals, Gains gains, boolean likely) throws IOException {
    if (!likely || !track.path().promises().delivery().has(Delivery.PUSH)) {
      return super.tryGain(goals, gains, likely);
    }
    keptGains = gains;
    kept = Encode.of(track, gains, CodecLevel.UNITY);
    double limitedDb = Steps.limitedDb(kept.signal());
    return new Reading(
        LoudnessSteps.level(List.of(kept.trial().given())),
        limitedDb,
        goals.overDb(Steps.clippedDb(kept.signal()), limitedDb));
  }

  /** Makes the search's next encode, and returns what the search then is. */
  CodecSearch encode(CodecSearch search, CodecLevel level) throws IOException {
    Gains gains = search.goal().decision().gains();
    if (search.encodes() == 0 && kept != null && gains.equals(keptGains)) {
      return search.after(kept.trial());
    }
    Encode encode = Encode.of(track, gains, level);
    Encode unwanted = encode;
    try {
      CodecSearch after = search.after(encode.trial());
      if (encode.trial().equals(after.best())) {
        unwanted = kept;
        kept = encode;
      }
      return after;
    } finally {
      if (unwanted != null) {
        unwanted.close();
      }
    }
  }

  Encode best() {
    return Objects.requireNonNull(kept);
  }

  @Override
  public void close() throws IOException {
    if (kept != null) {
      kept.close();
    }
  }
}
