package clipit.stage;

import clipit.block.Block;

/** Tells the limiter where the signal passes the ceiling. */
interface PeakFinder {
  /**
   * Sets each frame's entry to its highest peak in any channel, or to 0 if that is not over the
   * ceiling. Returns whether any is. It may hold frames of the block back, to see their future.
   */
  boolean find(Block block, float[] peaks);

  /** How many frames are held back. */
  int latency();

  /** The largest float that is not above the level. */
  static float atMost(double level) {
    float nearest = (float) level;
    return nearest > level ? Math.nextDown(nearest) : nearest;
  }
}
