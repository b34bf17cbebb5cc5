package clipit.stage;

import clipit.io.sample.AudioFormat;
import java.util.Locale;

/** What is added before samples are rounded to integers. */
public enum Dither {
  /** TPDF for 16 bits and fewer, otherwise none. */
  AUTO(0),
  /** Triangular noise, which makes the rounding error independent of the signal. */
  TPDF(1.5),
  /** TPDF, with the error moved away from where hearing is keenest. */
  SHAPED(6),
  OFF(0.5);

  private static final int AUDIBLE_BITS = 16;

  private final double largestError;

  Dither(double largestError) {
    this.largestError = largestError;
  }

  /** The one that a format gets. */
  public Dither resolve(AudioFormat format) {
    return format.encoding().isFloat() ? OFF : resolve(format.validBits());
  }

  /** Returns its name as a setting. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  Dither resolve(int bits) {
    if (this != AUTO) {
      return this;
    }
    return bits <= AUDIBLE_BITS ? TPDF : OFF;
  }

  /** The most that dither and rounding move a sample, as a fraction of full scale. */
  public double largestError(int bits) {
    return Math.scalb(resolve(bits).largestError, 1 - bits);
  }
}
