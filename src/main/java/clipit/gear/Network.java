package clipit.gear;

import clipit.block.Block;

/** A network at its own rate, without the offset with which it answers silence. Immutable. */
interface Network {
  /** Plays one stream. Several threads may be in it, each with another block. */
  interface Player {
    /**
     * The array holds the look-back and then so many samples. It gets their outputs, from its
     * start.
     */
    void play(Block block, float[] samples, int count);
  }

  /** Returns how many earlier samples each output depends on, apart from any feedback. */
  int lookBack();

  /** Each block of the stream starts so many samples before the end of the one before. */
  Player player(int overlap);
}
