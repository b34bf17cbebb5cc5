package clipit.io.sample;

import clipit.io.file.UnsupportedAudioException;

/** How a sample is stored. */
public enum Encoding {
  PCM_8("8", 1),
  PCM_16("16", 2),
  PCM_24("24", 3),
  PCM_32("32", 4),
  FLOAT_32("32f", 4),
  FLOAT_64("64f", 8);

  private final String label;
  private final int bytes;

  Encoding(String label, int bytes) {
    this.label = label;
    this.bytes = bytes;
  }

  /** The narrowest integer encoding with at least so many bits, up to 32. */
  public static Encoding integer(int bits) {
    return values()[(bits - 1) / 8];
  }

  /** The encoding that a header describes. */
  public static Encoding of(int bits, boolean isFloat) throws UnsupportedAudioException {
    if (isFloat ? bits == 32 || bits == 64 : bits >= 1 && bits <= 32) {
      return !isFloat ? integer(bits) : bits == 32 ? FLOAT_32 : FLOAT_64;
    }
    throw new UnsupportedAudioException(
        "it has "
            + bits
            + "-bit samples; convert it to PCM of up to 32 bits or to 32- or 64-bit float");
  }

  /** Returns its name as a setting. */
  @Override
  public String toString() {
    return label;
  }

  public int bytes() {
    return bytes;
  }

  public int bits() {
    return 8 * bytes;
  }

  public boolean isFloat() {
    return this == FLOAT_32 || this == FLOAT_64;
  }
}
