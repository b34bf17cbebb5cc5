package clipit.block;

/** What one processor makes of a stream, less what another does that takes longer. */
public final class Difference implements Processor {
  private final Processor minuend;
  private final Processor subtrahend;
  private final HoldBack wait;

  public Difference(Processor minuend, Processor subtrahend, int channels) {
    this.minuend = minuend;
    this.subtrahend = subtrahend;
    wait = new HoldBack(channels, subtrahend.latency() - minuend.latency());
  }

  @Override
  public void process(Block block) {
    Block twin = block.twin();
    minuend.process(twin);
    wait.apply(twin);
    subtrahend.process(block);
    for (int channel = 0; channel < block.channels(); channel++) {
      subtract(twin.samples()[channel], block.samples()[channel], block.frames());
    }
  }

  private static void subtract(float[] from, float[] samples, int count) {
    for (int i = 0; i < count; i++) {
      samples[i] = from[i] - samples[i];
    }
  }

  @Override
  public int latency() {
    return subtrahend.latency();
  }
}
