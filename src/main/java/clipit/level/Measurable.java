package clipit.level;

import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One file that can be measured any number of times, at three points on its way. */
public interface Measurable {
  AudioFormat format();

  void playInput(Processor listener) throws IOException;

  /** What the chain makes of it. Only the gains before the chain and in it count. */
  void playChain(Gains gains, Processor listener) throws IOException;

  /** What would be written. */
  void playResult(Gains gains, Processor listener) throws IOException;

  /**
   * Encodes what would be written, which the listener hears first. It is null for a lossless file.
   */
  @Nullable CodecTrial tryCodec(Gains gains, Processor listener) throws IOException;

  /** Stays valid after the file is closed. */
  ExcerptRenderer excerptRenderer();

  /** Renders other audio of the same format with the file's settings. */
  interface ExcerptRenderer {
    /** If {@code rough}, nothing is oversampled, not even for the ceiling. */
    void play(FrameSource audio, Gains gains, boolean rough, Processor listener) throws IOException;
  }

  default LoudnessMeter loudnessMeter(LoudnessScale scale) {
    return new LoudnessMeter(format().layout(), format().speakers(), scale);
  }
}
