package clipit.block;

import java.util.function.ObjLongConsumer;

/** A processor that must see one block at a time, in order. */
public abstract class OrderedProcessor implements Processor {
  private final Turnstile turnstile = new Turnstile();
  private long position;

  /** The work gets each block with the number of frames that came before it. */
  public static Processor of(ObjLongConsumer<Block> work) {
    return new OrderedProcessor() {
      @Override
      protected void processInOrder(Block block) {
        work.accept(block, position());
      }
    };
  }

  @Override
  public final void process(Block block) {
    turnstile.enter(block);
    int given = block.frames();
    processInOrder(block);
    position += given;
    turnstile.leave();
  }

  protected abstract void processInOrder(Block block);

  /** Returns the frames of all blocks that have left. */
  protected final long position() {
    return position;
  }
}
