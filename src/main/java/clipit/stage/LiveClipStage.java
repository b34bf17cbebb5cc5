package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.Processor;

/**
 * A {@link ClipStage} whose settings another thread may replace. As a waveshaper has no state, the
 * old and the new one can both run on the same input and be cross-faded, which smooths a change of
 * any setting alike. It takes one block at a time.
 */
public final class LiveClipStage implements Processor {
  private static final double FADE_SECONDS = 0.02;

  private final Lookaround lookaround;
  private final int fadeFrames;
  private volatile DrivenCurve target;
  private DrivenCurve current;
  private DrivenCurve previous;
  private int faded;
  private volatile float inputPeak;
  private volatile double reduction = 1;

  public LiveClipStage(DrivenCurve shaper, Layout layout) {
    lookaround = new Lookaround(layout.channels(), shaper.reach(), shaper.reach());
    fadeFrames = (int) (FADE_SECONDS * layout.sampleRate());
    faded = fadeFrames;
    shaper.prepare();
    target = shaper;
    current = shaper;
    previous = shaper;
  }

  /** Fades to a shaper that oversamples alike, once any fade under way has ended. */
  public void glideTo(DrivenCurve shaper) {
    shaper.prepare();
    target = shaper;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void process(Block block) {
    DrivenCurve wanted = target;
    if (faded == fadeFrames && wanted != current) {
      previous = current;
      current = wanted;
      faded = 0;
    }
    measure(block);
    float[][] window = lookaround.advance(block);
    float[][] old = block.scratch(Block.Scratch.SIDE, block.frames());
    int fading = Math.min(block.frames(), fadeFrames - faded);
    for (int channel = 0; channel < block.channels(); channel++) {
      float[] samples = block.samples()[channel];
      current.apply(window[channel], samples, block);
      if (fading > 0) {
        previous.apply(window[channel], old[channel], block);
      }
      for (int i = 0; i < fading; i++) {
        float t = (float) (faded + i) / fadeFrames;
        samples[i] = old[channel][i] + t * t * (3 - 2 * t) * (samples[i] - old[channel][i]);
      }
    }
    faded += fading;
  }

  private void measure(Block block) {
    float peak = 0;
    double most = 1;
    for (float[] samples : block.samples()) {
      for (int i = 0; i < block.frames(); i++) {
        peak = Math.max(peak, Math.abs(samples[i]));
        most = Math.max(most, current.reduction(samples[i]));
      }
    }
    inputPeak = peak;
    reduction = most;
  }

  /** The sample peak of the latest block. */
  public float inputPeak() {
    return inputPeak;
  }

  /** The largest gain reduction in the latest block, as a factor of 1 or more. */
  public double reduction() {
    return reduction;
  }

  @Override
  public int latency() {
    return target.reach();
  }
}
