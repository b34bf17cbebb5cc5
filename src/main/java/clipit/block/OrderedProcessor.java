package clipit.block;

/** A processor that must see one block at a time, in order. */
public abstract class OrderedProcessor implements Processor {
  private final Turnstile turnstile = new Turnstile();

  @Override
  public final void process(Block block) {
    turnstile.enter(block);
    processInOrder(block);
    turnstile.leave();
  }

  protected abstract void processInOrder(Block block);
}
