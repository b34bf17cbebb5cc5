package clipit.level;

import clipit.block.Ticks;
import clipit.io.meta.Loop;
import clipit.stage.GainCurve;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * Where a track meets itself or a neighbour. What is done on one side must fit the other.
 *
 * @param spans its loops, or the whole of a gapless track
 */
public record Seams(List<Loop> spans, boolean gapless, Ticks ticks) {
  /** The perceptual clipper's correction reaches less far from a peak than so many ticks. */
  private static final int REACH = 6;

  /** No peak comes near so many times the ceiling. */
  private static final float OUT_OF_REACH = 2.5f;

  boolean isNear(int tick) {
    LongPredicate isNear = frame -> Math.abs(tick - ticks.of(frame)) <= REACH;
    return spans.stream().anyMatch(span -> isNear.test(span.start()) || isNear.test(span.end()));
  }

  /** Returns a threshold that leaves the seams alone, as their two sides would be clipped apart. */
  GainCurve spared(GainCurve threshold) {
    return threshold.with(this::isNear, OUT_OF_REACH);
  }

  /** Returns the dips with one gain on both sides of each loop's seam. */
  GainCurve matched(GainCurve dips) {
    GainCurve matched = dips;
    for (Loop loop : gapless ? List.<Loop>of() : spans) {
      matched = matched.matched(ticks.of(loop.start()), ticks.of(loop.end() - 1));
    }
    return matched;
  }
}
