package clipit.render;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.io.lossy.LossyStream;
import clipit.io.sample.FrameSource;
import clipit.meter.CodecErrorMeter;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a codec's padding off the decoded audio, and shows a meter the rest beside what the encoder
 * was given.
 */
final class DecodedComparison extends OrderedProcessor {
  private final LossyStream stream;
  private final @Nullable FrameSource uncoded;
  private final int lead;
  private final Processor turning;
  private final CodecErrorMeter meter;
  private final Block given = new Block();
  private long blocks;
  private long position;

  /**
   * The uncoded audio begins so many frames early, and has yet to be turned as it was for the
   * encoder.
   */
  DecodedComparison(
      LossyStream stream,
      @Nullable FrameSource uncoded,
      int lead,
      Processor turning,
      CodecErrorMeter meter) {
    this.stream = stream;
    this.uncoded = uncoded;
    this.lead = lead;
    this.turning = turning;
    this.meter = meter;
  }

  @Override
  protected void processInOrder(Block block) {
    // A decoder lags behind its encoder, so only the padding can lie past what has been written.
    block.setFrames((int) Math.max(0, Math.min(block.frames(), stream.frames() - position)));
    position += block.frames();
    if (uncoded != null) {
      given.joinBeside(block, block.channels());
      if (blocks == 0) {
        read(uncoded, lead);
      }
      read(uncoded, block.frames());
      meter.compare(block, given.samples());
    }
  }

  private void read(FrameSource from, int frames) {
    try {
      from.read(given, blocks++, frames);
      from.decode(given);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    turning.process(given);
  }
}
