package clipit.io.ogg;

import clipit.key.Spelling;
import clipit.notice.Warnings;

/**
 * Holds what a link's packets give against its granule positions, which say where the audio starts
 * and ends, and how much is missing where it is damaged.
 */
final class GranuleClock {
  private static final int LONGEST_GAP_SECONDS = 600;

  private final int sampleRate;
  private final int mostPadding;
  private final Warnings warnings;
  private boolean started;
  private boolean trimmed;
  private long position;

  /** What becomes of a group's frames: silence goes before them, and some are cut from each end. */
  record Edit(long silence, long head, long tail) {}

  GranuleClock(int sampleRate, int mostPadding, Warnings warnings) {
    this.sampleRate = sampleRate;
    this.mostPadding = mostPadding;
    this.warnings = warnings;
  }

  Edit advance(Link.Group group, long frames) {
    long excess = group.granule() < 0 ? 0 : position + frames - group.granule();
    position += frames;
    if (group.afterGap()) {
      warnings.addLoss("it is damaged at " + time(position - frames) + ", where audio is missing");
      position -= excess;
      started = true;
      return new Edit(
          -excess > (long) LONGEST_GAP_SECONDS * sampleRate ? 0 : Math.max(0, -excess), 0, 0);
    }
    if (!started && frames > 0) {
      started = true;
      if (!group.last() || excess < 0) {
        // A stream may start at any position, and frames before 0 are not part of it.
        position -= excess;
        return new Edit(0, Math.max(0, Math.min(excess, frames)), 0);
      }
    }
    trimmed = group.last() && excess > 0 && excess <= mostPadding;
    if (group.last() && -excess > mostPadding) {
      warnings.addLoss("it has " + -excess + " frames fewer than it states");
    }
    return new Edit(0, 0, trimmed ? Math.min(excess, frames) : 0);
  }

  /** Only the true end is trimmed, so a link with such an end is whole even without its flag. */
  void finish(Link link) {
    if (!link.hasEnded() && !trimmed) {
      warnings.addLoss("the audio is cut off after " + time(position));
    }
  }

  private String time(long frame) {
    return Spelling.fixed((double) frame / sampleRate, 1) + " s";
  }
}
