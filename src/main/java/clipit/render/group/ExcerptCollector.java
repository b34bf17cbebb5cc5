package clipit.render.group;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.render.path.SignalPath;
import clipit.render.path.Track;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import clipit.render.play.ThreadBudget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Keeps evenly spaced excerpts of a track in a bounded amount of memory, and plays them after the
 * track is closed. The length need not be known: whenever the room runs out, every other one goes.
 */
final class ExcerptCollector extends OrderedProcessor implements FrameSource {
  /** The excerpts of a whole programme share this much memory. */
  private static final int MOST_SAMPLES = 2 << 20;

  private static final int EXCERPT = 7680;

  private final SignalPath path;
  private final ThreadBudget threads;
  private final int room;
  private final List<float[][]> excerpts = new ArrayList<>();
  private long every = 1;
  private long frames;

  /** The memory is shared among so many tracks. */
  ExcerptCollector(Track track, int sharing) {
    path = track.path();
    threads = track.playback().threads();
    room = 2 * Math.max(1, MOST_SAMPLES / (2 * sharing * EXCERPT * format().channels()));
  }

  @Override
  protected void processInOrder(Block block) {
    for (int at = 0; at < block.frames(); ) {
      int filled = (int) (frames % EXCERPT);
      int count = Math.min(block.frames() - at, EXCERPT - filled);
      if (frames / EXCERPT % every == 0) {
        float[][] excerpt = filled == 0 ? begin() : excerpts.get(excerpts.size() - 1);
        Block.copy(block.samples(), at, excerpt, filled, count);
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
    float[][] excerpt = new float[format().channels()][EXCERPT];
    excerpts.add(excerpt);
    return excerpt;
  }

  /** Returns the length of the whole track. */
  long frames() {
    return frames;
  }

  /** Returns how many times its own length it stands for. */
  double weight() {
    return (double) frames / Math.max(1, length());
  }

  Signal play(Function<SignalPath, List<Step>> steps, Processor listener) throws IOException {
    Signal signal = Step.applyAll(steps.apply(path), Signal.of(this, format()));
    signal.then(listener).pull(threads);
    return signal;
  }

  @Override
  public AudioFormat format() {
    return path.output();
  }

  @Override
  public long length() {
    return Math.min(frames, (long) excerpts.size() * EXCERPT);
  }

  /** Each block gets one excerpt. */
  @Override
  public void read(Block block, long index, int wanted) {
    int count = (int) Math.min(EXCERPT, length() - index * EXCERPT);
    block.begin(index, count, index + 1 >= excerpts.size());
    if (count > 0) {
      Block.copy(excerpts.get((int) index), 0, block.samples(), 0, count);
    }
  }

  @Override
  public void decode(Block block) {}
}
