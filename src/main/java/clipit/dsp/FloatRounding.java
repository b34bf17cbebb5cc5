package clipit.dsp;

/**
 * Rounding by float additions alone, which vectorise where {@link Math#rint} on a float does not.
 */
public final class FloatRounding {
  /** Adding one of these pushes out the bits below 4, and below 1. */
  private static final float TO_FOURS = 0x1.8p25f;

  private static final float TO_ONES = 0x1.8p23f;

  private FloatRounding() {}

  /**
   * The whole number nearest to large − excess, ties to even. It takes two steps to keep all 24
   * bits.
   */
  public static float nearest(float large, float excess) {
    float coarse = (large + TO_FOURS) - TO_FOURS;
    // Subtractions, because C2 reorders the operands of a sum and then fails to vectorise it.
    return coarse - ((((coarse - large) + excess) + TO_ONES) - TO_ONES);
  }
}
