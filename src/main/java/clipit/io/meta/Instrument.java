package clipit.io.meta;

import java.nio.ByteBuffer;

/** The notes and velocities that a sampler plays the audio for, and how loud. */
public record Instrument(
    int lowNote, int highNote, int lowVelocity, int highVelocity, double gainDb) {
  public static final Instrument ANY = new Instrument(0, 127, 1, 127, 0);

  /** Reads the four ranges, which every format stores as bytes in this order. */
  public static Instrument of(ByteBuffer fields, int at, double gainDb) {
    byte[] ends = new byte[4];
    fields.get(at, ends);
    return new Instrument(
        ends[0] & 127, ends[1] & 127, Math.max(1, ends[2]), ends[3] & 127, gainDb);
  }

  /** Returns the nearest MIDI note, and by how many cents playback is detuned to get there. */
  public static byte[] noteAndCents(double note) {
    long nearest = Math.min(127, Math.round(note));
    return new byte[] {(byte) nearest, (byte) Math.round(100 * (nearest - note))};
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
