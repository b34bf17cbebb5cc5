package clipit.io.meta;

import java.nio.ByteBuffer;

/** The notes and velocities that a sampler plays the audio for, and how loud. */
public record Instrument(
    int lowNote, int highNote, int lowVelocity, int highVelocity, double gainDb) {
  public static final Instrument ANY = new Instrument(0, 127, 1, 127, 0);

  /** Reads the four ranges, which every format stores as bytes in this order. */
  public static Instrument of(ByteBuffer fields, int at, double gainDb) {
    return new Instrument(
        fields.get(at) & 127,
        fields.get(at + 1) & 127,
        Math.max(1, fields.get(at + 2)),
        fields.get(at + 3) & 127,
        gainDb);
  }

  /** Returns those four bytes as a big-endian number. */
  public int ranges() {
    return lowNote << 24 | highNote << 16 | lowVelocity << 8 | highVelocity;
  }

  /** Ranges that end at 0 were never filled in. */
  public boolean saysAnything() {
    return (ranges() != ANY.ranges() && highNote > 0 && highVelocity > 0) || gainDb != 0;
  }
}
