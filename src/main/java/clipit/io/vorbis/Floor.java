package clipit.io.vorbis;

/** The envelope of a spectrum, which the residue is multiplied by. */
interface Floor {
  /** Reads one channel's envelope into the first bins. Returns false if the channel is silent. */
  boolean decode(PacketBits bits, float[] envelope, int bins);
}
