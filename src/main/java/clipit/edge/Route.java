package clipit.edge;

import clipit.block.Layout;
import clipit.io.meta.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The way that a file takes through the filters: its own frames, with detours that show them the
 * other end of a loop or a neighbouring file. Immutable.
 */
public final class Route {
  /** Silence on both sides, and nothing else. */
  public static final Route PLAIN = new Route(List.of(), false);

  /** The same, but a file that ends quietly still does. */
  public static final Route ONE_SHOT = new Route(List.of(), true);

  private static final int MOST_LOOPS = 16;
  private static final double EASE_SECONDS = 0.005;

  private final List<Detour> detours;
  private final boolean keepsQuietEnd;

  private Route(List<Detour> detours, boolean keepsQuietEnd) {
    this.detours = detours;
    this.keepsQuietEnd = keepsQuietEnd;
  }

  static int easeFrames(Layout layout) {
    return (int) (EASE_SECONDS * layout.sampleRate());
  }

  /** Of a file between two others; either side may have no frames. */
  public static Route between(float[][] before, long frames, float[][] after) {
    return new Route(
        List.of(new Detour(0, before, 0, 0), new Detour(frames, after, 0, 0)),
        after[0].length == 0);
  }

  /**
   * Collectors for the loops that have a seam, in the order of time. Of two that overlap, only one
   * can be a turn of an endless repetition: the one that is listed first.
   */
  public static List<Ends> endsOf(List<Loop> marked, Layout layout) {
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
    chosen.sort(Comparator.comparingLong(Loop::start));
    List<Ends> ends = new ArrayList<>();
    for (Loop loop : chosen) {
      ends.add(new Ends(layout, loop.start(), loop.end()));
    }
    return ends;
  }

  /**
   * Each loop comes after its own tail and before its own head. What leads into it sees that head
   * too, and what follows it that tail. The collectors have heard the whole file.
   */
  public static Route around(List<Ends> collected, Layout layout) {
    List<Ends> loops = new ArrayList<>(collected);
    loops.removeIf(loop -> loop.length() == 0);
    List<Detour> detours = new ArrayList<>();
    int ease = easeFrames(layout);
    long end = 0;
    boolean endsInLoop = false;
    for (int i = 0; i < loops.size(); i++) {
      Ends loop = loops.get(i);
      float[][] head = loop.head(Ends.HEAD);
      float[][] tail = loop.tail(Ends.tailLength(layout));
      float[][] both = joined(head, tail);
      int before = (int) Math.min(ease, loop.start() - end);
      detours.add(new Detour(loop.start(), before == 0 ? tail : both, before, 0));
      end = loop.start() + loop.length();
      long next = i + 1 < loops.size() ? loops.get(i + 1).start() : loop.streamLength();
      int after = (int) Math.min(ease, next - end);
      detours.add(new Detour(end, after == 0 ? head : both, 0, after));
      endsInLoop = end == loop.streamLength();
    }
    return new Route(detours, !endsInLoop);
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

  /** Whether a frame, counted along the route, is the file's own. */
  public boolean isOwn(long frame) {
    long inserted = 0;
    for (int i = 0; i < detours.size(); i++) {
      Detour detour = detours.get(i);
      if (frame < detour.position() + inserted) {
        return true;
      }
      inserted += detour.length();
      if (frame < detour.position() + inserted) {
        return false;
      }
    }
    return true;
  }

  List<Detour> detours() {
    return detours;
  }

  boolean keepsQuietEnd() {
    return keepsQuietEnd;
  }
}
