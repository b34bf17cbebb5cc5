package clipit.level;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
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
final class Excerpts extends OrderedProcessor {
  /** The excerpts of a whole programme share this much memory. */
  private static final int MOST_SAMPLES = 2 << 20;

  private static final int EXCERPT = 7680;

  private final AudioFormat format;
  private final Measurable.ExcerptRenderer excerptRenderer;
  private final LoudnessScale scale;
  private final int room;
  private final List<float[][]> excerpts = new ArrayList<>();
  private long every = 1;
  private long frames;

  /** The memory is shared among so many files. */
  Excerpts(Measurable file, LoudnessScale scale, int sharing) {
    this.scale = scale;
    format = file.format();
    excerptRenderer = file.excerptRenderer();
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

  /** How many times longer the files are than their excerpts. */
  static double saving(List<Excerpts> all) {
    double whole = 0;
    double kept = 0;
    for (Excerpts file : all) {
      whole += (double) file.frames;
      kept += (double) file.keptFrames();
    }
    return whole / kept;
  }

  /** Measures the excerpts as the gains would render them, or as they are if those are null. */
  static double loudness(List<Excerpts> all, @Nullable Gains gains, boolean rough)
      throws IOException {
    List<LoudnessSteps> steps = new ArrayList<>();
    for (Excerpts file : all) {
      LoudnessMeter meter =
          new LoudnessMeter(file.format.layout(), file.format.speakers(), file.scale);
      if (gains == null) {
        file.playTo(meter);
      } else {
        file.excerptRenderer.play(file.new Replay(), gains, rough, meter);
      }
      steps.add(meter.steps().times((double) file.frames / Math.max(1, file.keptFrames())));
    }
    return LoudnessSteps.level(steps);
  }

  private void playTo(Processor listener) {
    Block block = new Block();
    block.join(format.channels(), new AtomicBoolean());
    Replay replay = new Replay();
    for (int index = 0; !block.isLast(); index++) {
      replay.read(block, index, EXCERPT);
      listener.process(block);
    }
  }

  /** Gives one excerpt in each block. */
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
    public void read(Block block, long index, int wanted) {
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
