package clipit.dsp.kernel;

/**
 * What the engine must know of a curve to tell where it needs oversampling.
 *
 * @param width the least change of input over which it bends by much; for a smooth curve, the
 *     distance of its nearest singularity from the real axis
 * @param bias where on the curve silence lies
 * @param straightUpTo the magnitude, before the bias, up to which it is f(u) = u; 0 if nowhere
 * @param residual whether the kernel gives only what the curve adds to its input
 * @param sharpness the largest sudden change of its slope; 0 if it has no corner to speak of
 * @param nearestCorner the least magnitude at which there is such a change
 */
public record CurveTraits(
    Texture texture,
    double width,
    double bias,
    double straightUpTo,
    boolean residual,
    double sharpness,
    double nearestCorner) {
  /** How fast its harmonics die away. */
  public enum Texture {
    /** It is analytic: they fall exponentially. */
    SMOOTH,
    /** It has a few corners: they fall by 12 dB an octave or more. */
    CORNERED,
    /** It has corners without end, so they may hardly fall at all. */
    JAGGED
  }

  /** The magnitude up to which a signal stays in the straight part. */
  public float straightLimit() {
    return (float) Math.max(0, straightUpTo - Math.abs(bias));
  }
}
