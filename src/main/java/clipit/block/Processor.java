package clipit.block;

/**
 * One step in the way of a stream. Several threads may be in it at once, each with a different
 * block; whatever depends on earlier blocks is done behind a {@link Turnstile}.
 */
public interface Processor {
  /** Works on the block in place. */
  void process(Block block);

  /** How many frames are held back until the last block. */
  default int latency() {
    return 0;
  }
}
