package clipit.api;

import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.AudioProcessor;

/**
 * A {@link LiveProcessor} as a step in a TarsosDSP {@code AudioDispatcher}. The dispatcher's
 * buffers may overlap: each sample is processed once. It has no way to lengthen a stream, so the
 * last {@link #latency()} frames stay inside unless the input ends in that much silence.
 */
public final class TarsosAdapter implements AudioProcessor {
  private final LiveProcessor processor;
  private final float[][] planar;
  private boolean started;

  /** The processor must have the stream's rate and channels, and belongs to this adapter. */
  public TarsosAdapter(LiveProcessor processor) {
    this.processor = processor;
    planar = new float[processor.channels()][LiveProcessor.PIECE];
  }

  /** By how many frames the output is late. */
  public int latency() {
    return processor.latency();
  }

  @Override
  public boolean process(AudioEvent event) {
    float[] buffer = event.getFloatBuffer();
    int channels = planar.length;
    int at = started ? event.getOverlap() : 0;
    started = true;
    if ((buffer.length - at) % channels != 0) {
      throw new IllegalArgumentException(
          "a buffer must hold whole frames of " + channels + " channels");
    }
    while (at < buffer.length) {
      int frames = Math.min(LiveProcessor.PIECE, (buffer.length - at) / channels);
      for (int i = 0; i < frames * channels; i++) {
        planar[i % channels][i / channels] = buffer[at + i];
      }
      processor.process(planar, frames);
      for (int i = 0; i < frames * channels; i++) {
        buffer[at + i] = planar[i % channels][i / channels];
      }
      at += frames * channels;
    }
    return true;
  }

  @Override
  public void processingFinished() {}
}
