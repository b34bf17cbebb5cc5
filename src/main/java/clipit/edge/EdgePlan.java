package clipit.edge;

import clipit.block.Layout;
import clipit.block.StreamMap;
import clipit.io.meta.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Where a file is padded on its way through the filters, so that they see the other end of a loop
 * or a neighbouring file. Immutable.
 */
public final class EdgePlan implements StreamMap {
  /** Silence on both sides, and nothing else. */
  public static final EdgePlan PLAIN = new EdgePlan(List.of(), false);

  private static final int MOST_LOOPS = 16;
  private static final double EASE_SECONDS = 0.005;

  final List<Padding> paddings;
  final boolean keepsQuietEnd;

  private EdgePlan(List<Padding> paddings, boolean keepsQuietEnd) {
    this.paddings = paddings;
    this.keepsQuietEnd = keepsQuietEnd;
  }

  /** Unless it lies in plain silence, a file that ends quietly still does. */
  public static EdgePlan withoutLoops(Edges edges) {
    return new EdgePlan(List.of(), edges != Edges.SILENCE);
  }

  static int easeFrames(Layout layout) {
    return (int) (EASE_SECONDS * layout.sampleRate());
  }

  /** Plans a file that lies between two others; either side may have no frames. */
  public static EdgePlan between(float[][] before, long frames, float[][] after) {
    return new EdgePlan(
        List.of(new Padding(0, before, 0, 0), new Padding(frames, after, 0, 0)),
        after[0].length == 0);
  }

  /**
   * Returns how much of a margin each end has. The plan must be that of a gapless track or of one
   * endless loop.
   */
  public Margins atEnds(int most) {
    return paddings.isEmpty()
        ? Margins.NONE
        : new Margins(
            Math.min(most, paddings.get(0).length()), Math.min(most, paddings.get(1).length()));
  }

  /** Returns the stretches that are padded on both sides: the loops, or a gapless track. */
  public List<Loop> spans() {
    List<Loop> spans = new ArrayList<>();
    for (int i = 0; i < paddings.size(); i += 2) {
      spans.add(Loop.forward(paddings.get(i).position(), paddings.get(i + 1).position()));
    }
    return spans;
  }

  /** Returns the length of such a file. */
  public long frames() {
    return paddings.isEmpty() ? 0 : paddings.get(1).position();
  }

  /** Returns the plan that cuts such a file's padding out, but for what lies next to its ends. */
  EdgePlan leaving(Margins left) {
    if (left.before() + left.after() == 0) {
      return this;
    }
    int channels = paddings.get(0).audio().length;
    float[][] before = new float[channels][paddings.get(0).length() - left.before()];
    float[][] after = new float[channels][paddings.get(1).length() - left.after()];
    long end = left.before() + frames() + left.after();
    return new EdgePlan(
        List.of(new Padding(0, before, 0, 0), new Padding(end, after, 0, 0)), keepsQuietEnd);
  }

  /**
   * Collectors for the loops that have a seam, in the order of time. Of two that overlap, only one
   * can be a turn of an endless repetition: the one that is listed first.
   */
  public static List<Ends> endsOf(List<Loop> marked, Layout layout, Margins margins) {
    List<Loop> chosen = new ArrayList<>();
    for (Loop loop : marked) {
      boolean usable =
          loop.direction() != Loop.Direction.ALTERNATING
              && loop.start() >= 0
              && loop.start() < loop.end();
      for (Loop other : chosen) {
        usable &= loop.end() <= other.start() || loop.start() >= other.end();
      }
      if (usable && chosen.size() < MOST_LOOPS) {
        chosen.add(loop);
      }
    }
    return chosen.stream()
        .sorted((a, b) -> Long.compare(a.start(), b.start()))
        .map(loop -> new Ends(layout.channels(), margins, loop.start(), loop.end()))
        .toList();
  }

  /**
   * Each loop comes after its own tail and before its own head. What leads into it sees that head
   * too, and what follows it that tail. The collectors have seen the whole file.
   */
  public static EdgePlan around(List<Ends> collected, Layout layout, Margins margins) {
    List<Ends> loops = new ArrayList<>(collected);
    loops.removeIf(loop -> loop.length() == 0);
    List<Padding> paddings = new ArrayList<>();
    int ease = easeFrames(layout);
    long end = 0;
    boolean endsInLoop = false;
    for (int i = 0; i < loops.size(); i++) {
      Ends loop = loops.get(i);
      float[][] head = loop.head(margins.after());
      float[][] tail = loop.tail(margins.before());
      float[][] both = joined(head, tail);
      int before = (int) Math.min(ease, loop.start() - end);
      paddings.add(new Padding(loop.start(), before == 0 ? tail : both, before, 0));
      end = loop.start() + loop.length();
      long next = i + 1 < loops.size() ? loops.get(i + 1).start() : loop.streamLength();
      int after = (int) Math.min(ease, next - end);
      paddings.add(new Padding(end, after == 0 ? head : both, 0, after));
      endsInLoop = end == loop.streamLength();
    }
    return new EdgePlan(paddings, !endsInLoop);
  }

  public static float[][] joined(float[][] first, float[][] second) {
    float[][] both = new float[first.length][];
    for (int channel = 0; channel < both.length; channel++) {
      int at = first[channel].length;
      both[channel] = Arrays.copyOf(first[channel], at + second[channel].length);
      System.arraycopy(second[channel], 0, both[channel], at, second[channel].length);
    }
    return both;
  }

  @Override
  public long fileFrame(long frame) {
    long inserted = 0;
    for (int i = 0; i < paddings.size() && frame >= paddings.get(i).position() + inserted; i++) {
      inserted += paddings.get(i).length();
      if (frame < paddings.get(i).position() + inserted) {
        return -1;
      }
    }
    return frame - inserted;
  }

  @Override
  public long[] seams() {
    LongStream.Builder seams = LongStream.builder();
    long inserted = 0;
    for (Padding padding : paddings) {
      if (padding.length() > 0) {
        seams
            .add(padding.position() + inserted)
            .add(padding.position() + inserted + padding.length());
      }
      inserted += padding.length();
    }
    return seams.build().toArray();
  }
}
