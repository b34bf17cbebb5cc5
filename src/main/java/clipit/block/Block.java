package clipit.block;

import clipit.dsp.oversampling.Workspace;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Planar audio on its way through the processors, with the scratch memory they need for it. One
 * thread owns a block and refills it again and again; its arrays grow to fit and are then reused.
 */
public final class Block {
  /** Scratch arrays, whose contents last only while one processor has the block. */
  public enum Scratch {
    WINDOW,
    SECOND_WINDOW,
    SIDE,
    /** Has one row, whatever the number of channels. */
    LINKED
  }

  /** Room to grow into, so that the longer last block of a stream rarely needs new arrays. */
  private static final int SLACK = 1024;

  private final Map<Scratch, float[][]> scratch = new EnumMap<>(Scratch.class);
  private final Map<Class<?>, Object> tools = new HashMap<>();
  private final Deque<Block> idleTwins = new ArrayDeque<>();
  private float[][] samples = new float[0][];
  private AtomicBoolean cancelled = new AtomicBoolean();
  private int frames;
  private long index;
  private long position;
  private boolean last;

  /** Returns a block that is the whole of a stream. */
  public static Block whole(int channels, int frames) {
    Block block = new Block();
    block.join(channels, block.cancelled);
    block.begin(0, frames, true);
    return block;
  }

  /** Copies so many frames of each channel, as {@link System#arraycopy} does. */
  public static void copy(float[][] from, int first, float[][] to, int at, int count) {
    for (int channel = 0; channel < to.length; channel++) {
      System.arraycopy(from[channel], first, to[channel], at, count);
    }
  }

  /** Readies the block for a stream; setting the flag releases a thread that waits with it. */
  public void join(int channels, AtomicBoolean cancelledFlag) {
    cancelled = cancelledFlag;
    if (channels != samples.length) {
      samples = new float[channels][0];
      for (Scratch slot : Scratch.values()) {
        scratch.put(slot, new float[slot == Scratch.LINKED ? 1 : channels][0]);
      }
    }
  }

  /** Readies the block for the stream of another, before that is given other channels. */
  public void joinBeside(Block other, int channels) {
    join(channels, other.cancelled);
  }

  /** Makes this the given block of its stream, counting from 0. */
  public void begin(long blockIndex, int frameCount, boolean isLast) {
    index = blockIndex;
    last = isLast;
    setFrames(frameCount);
  }

  public void setLast(boolean isLast) {
    last = isLast;
  }

  /** A processor that looks ahead gives fewer frames at first, and the rest with the last block. */
  public void setFrames(int count) {
    frames = count;
    grow(samples, count);
  }

  public float[][] samples() {
    return samples;
  }

  public float[][] scratch(Scratch slot, int length) {
    return grow(Objects.requireNonNull(scratch.get(slot)), length);
  }

  private static float[][] grow(float[][] rows, int length) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length < length) {
        rows[i] = Arrays.copyOf(rows[i], length + SLACK);
      }
    }
    return rows;
  }

  /** Returns a copy to go another way through the same stream. It must be given back. */
  Block borrowTwin() {
    return copyTo(idleTwins.isEmpty() ? new Block() : idleTwins.pop());
  }

  void returnTwin(Block twin) {
    idleTwins.push(twin);
  }

  /** Makes the other block a copy of this one, and returns it. */
  public Block copyTo(Block twin) {
    twin.join(channels(), cancelled);
    twin.begin(index, frames, last);
    copy(samples, 0, twin.samples, 0, frames);
    return twin;
  }

  /** This thread's one instance of some scratch memory, made when it is first needed. */
  public <T> T tool(Class<T> type, Supplier<T> maker) {
    Object tool = tools.get(type);
    if (tool == null) {
      tool = maker.get();
      tools.put(type, tool);
    }
    return type.cast(tool);
  }

  public Workspace workspace() {
    return tool(Workspace.class, Workspace::new);
  }

  public int channels() {
    return samples.length;
  }

  public int frames() {
    return frames;
  }

  /** The number in its stream of the first frame that was last made ready by looking ahead. */
  public long position() {
    return position;
  }

  void setPosition(long frame) {
    position = frame;
  }

  public boolean isLast() {
    return last;
  }

  long index() {
    return index;
  }

  boolean isCancelled() {
    return cancelled.get();
  }
}
