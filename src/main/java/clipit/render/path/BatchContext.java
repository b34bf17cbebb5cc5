package clipit.render.path;

import clipit.edge.EdgePlan;
import clipit.io.file.Spool;
import clipit.level.AlbumGain;
import clipit.meter.Profile;
import clipit.raw.ClippedPassages;
import clipit.raw.Voices;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one file gets from the others of its batch.
 *
 * @param album the gain of them all; null to find the file's own
 * @param number its place on that album
 * @param whole what its stems have in common; null if it is none
 * @param restored the declipped passages of that album; null likewise
 * @param between the padding from its gapless neighbours; null if it stands alone
 * @param conversion its change of rate as a part of their stream; null likewise
 */
public record BatchContext(
    @Nullable AlbumGain album,
    int number,
    @Nullable Whole whole,
    @Nullable Restored restored,
    @Nullable EdgePlan between,
    @Nullable RateConversion conversion) {
  public static final BatchContext NONE = between(null, null);

  /**
   * Stems are cut, levelled and faded as one.
   *
   * @param sound where any of them has sound; null unless they are trimmed
   * @param frames the length of the longest before that; 0 unless they are trimmed or faded
   */
  public record Whole(Profile.@Nullable Span sound, long frames, Voices voices) {}

  /**
   * Declipping is slow, so an album keeps its results from pass to pass, by the numbers of its
   * tracks.
   */
  public record Restored(Map<Integer, ClippedPassages> tracks, Spool spool) {}

  public static BatchContext between(@Nullable EdgePlan plan, @Nullable RateConversion conversion) {
    return new BatchContext(null, 0, null, null, plan, conversion);
  }

  public BatchContext on(
      @Nullable AlbumGain gain, int track, @Nullable Whole ofStems, @Nullable Restored kept) {
    return new BatchContext(gain, track, ofStems, kept, between, conversion);
  }
}
