package clipit.level;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessSteps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Evenly spaced excerpts of a file, in a bounded amount of memory. The length need not be known:
 * whenever the room runs out, every other one goes.
 */
final class Digest extends OrderedProcessor {
  /** For all the digests of a programme together. */
  private static final int MOST_SAMPLES = 2 << 20;

  private static final int EXCERPT = 7680;

  private final AudioFormat format;
  private final Audible.Understudy understudy;
  private final int room;
  private final List<float[][]> excerpts = new ArrayList<>();
  private long every = 1;
  private long frames;

  /** One of so many digests that share the memory. */
  Digest(Audible file, int sharing) {
    format = file.format();
    understudy = file.understudy();
    room = 2 * Math.max(1, MOST_SAMPLES / (2 * sharing * EXCERPT * format.channels()));
  }

  @Override
  protected void processInOrder(Block block) {
    for (int at = 0; at < block.frames(); ) {
      int filled = (int) (frames % EXCERPT);
      int count = Math.min(block.frames() - at, EXCERPT - filled);
      if (frames / EXCERPT % every == 0) {
        float[][] excerpt = filled == 0 ? begin() : excerpts.get(excerpts.size() - 1);
        for (int channel = 0; channel < excerpt.length; channel++) {
          System.arraycopy(block.samples()[channel], at, excerpt[channel], filled, count);
        }
      }
      at += count;
      frames += count;
    }
  }

  private float[][] begin() {
    if (excerpts.size() == room) {
      for (int odd = room - 1; odd > 0; odd -= 2) {
        excerpts.remove(odd);
      }
      every *= 2;
    }
    float[][] excerpt = new float[format.channels()][EXCERPT];
    excerpts.add(excerpt);
    return excerpt;
  }

  private long keptFrames() {
    return Math.min(frames, (long) excerpts.size() * EXCERPT);
  }

  /** How many times longer the files are than their digests. */
  static double saving(List<Digest> digests) {
    double whole = 0;
    double kept = 0;
    for (Digest digest : digests) {
      whole += (double) digest.frames;
      kept += (double) digest.keptFrames();
    }
    return whole / kept;
  }

  /** Of what the gains make of the digests; without gains, of themselves. */
  static double loudness(List<Digest> digests, @Nullable Gains gains, boolean rough)
      throws IOException {
    List<LoudnessSteps> steps = new ArrayList<>();
    for (Digest digest : digests) {
      LoudnessMeter meter = new LoudnessMeter(digest.format.layout(), digest.format.speakers());
      if (gains == null) {
        digest.playTo(meter);
      } else {
        digest.understudy.play(digest.new Replay(), gains, rough, meter);
      }
      steps.add(meter.steps().times((double) digest.frames / Math.max(1, digest.keptFrames())));
    }
    return LoudnessSteps.loudness(steps);
  }

  private void playTo(Processor listener) {
    Block block = new Block();
    block.join(format.channels(), new AtomicBoolean());
    Replay replay = new Replay();
    for (int index = 0; !block.isLast(); index++) {
      replay.take(block, index, EXCERPT);
      listener.process(block);
    }
  }

  /** An excerpt for each block. */
  private final class Replay implements FrameSource {
    @Override
    public AudioFormat format() {
      return format;
    }

    @Override
    public long length() {
      return keptFrames();
    }

    @Override
    public boolean isLengthCertain() {
      return true;
    }

    @Override
    public void take(Block block, long index, int wanted) {
      int count = (int) Math.min(EXCERPT, length() - index * EXCERPT);
      block.begin(index, count, index + 1 >= excerpts.size());
      for (int channel = 0; count > 0 && channel < block.channels(); channel++) {
        System.arraycopy(excerpts.get((int) index)[channel], 0, block.samples()[channel], 0, count);
      }
    }

    @Override
    public void decode(Block block) {}
  }
}
