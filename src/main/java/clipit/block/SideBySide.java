package clipit.block;

import java.util.Arrays;

/** Sends a stream two ways, and lets them meet again in time. The first may not lag the second. */
public final class SideBySide implements Processor {
  private final Processor first;
  private final Processor second;
  private final Meeting meeting;
  private final Turnstile turnstile = new Turnstile();

  /** This is what the first way has given and the second has not yet. */
  private final float[][] ahead;

  private int framesAhead;
  private long position;

  /** It is called for one block at a time, in order. */
  public interface Meeting {
    /** What is left in the second array goes on. The position is that of their first frame. */
    void meet(int channel, float[] first, float[] second, int frames, long position);
  }

  public SideBySide(Processor first, Processor second, int channels, Meeting meeting) {
    this.first = first;
    this.second = second;
    this.meeting = meeting;
    ahead = new float[channels][0];
  }

  /**
   * Gives the second way at that share, and the first for the rest. Where they agree, that is
   * exact.
   */
  public static SideBySide blend(Processor dry, Processor wet, int channels, double share) {
    Meeting mixing =
        (channel, first, second, frames, position) -> {
          for (int i = 0; i < frames; i++) {
            second[i] = first[i] + (float) share * (second[i] - first[i]);
          }
        };
    return new SideBySide(dry, wet, channels, mixing);
  }

  public static SideBySide difference(Processor minuend, Processor subtrahend, int channels) {
    Meeting subtracting =
        (channel, first, second, frames, position) -> {
          for (int i = 0; i < frames; i++) {
            second[i] = first[i] - second[i];
          }
        };
    return new SideBySide(minuend, subtrahend, channels, subtracting);
  }

  @Override
  public void process(Block block) {
    Block twin = block.borrowTwin();
    first.process(twin);
    second.process(block);
    turnstile.enter(block);
    int total = framesAhead + twin.frames();
    framesAhead = total - block.frames();
    for (int channel = 0; channel < ahead.length; channel++) {
      float[] queue =
          ahead[channel].length < total ? Arrays.copyOf(ahead[channel], total) : ahead[channel];
      System.arraycopy(twin.samples()[channel], 0, queue, total - twin.frames(), twin.frames());
      meeting.meet(channel, queue, block.samples()[channel], block.frames(), position);
      System.arraycopy(queue, block.frames(), queue, 0, framesAhead);
      ahead[channel] = queue;
    }
    position += block.frames();
    turnstile.leave();
    block.returnTwin(twin);
  }

  @Override
  public int latency() {
    return second.latency();
  }
}
