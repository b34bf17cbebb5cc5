package clipit.raw;

import clipit.block.Ticks;
import clipit.dsp.Sliding;
import clipit.meter.Scene;
import clipit.meter.TickValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The speech of a recording in pieces of up to two seconds, and the places between those where a
 * gain may jump. Levels are whole numbers of millibels, and times are ticks.
 */
public final class Words {
  private static final int SILENT = -10_000;

  /** Speech stands this far over the quietest 0.1 s nearby, and not too far under the loudest. */
  private static final int OVER_FLOOR = 800;

  private static final int FLOOR_REACH = 250;
  private static final int UNDER_TOP = 3000;
  private static final int TOP_REACH = 20;

  /** A piece this far under the loudest on both sides of it is a breath or a bump. */
  private static final int UNDER_NEIGHBOURS = 3300;

  /** Over a bed, one that is this far under the loudest on either side may be the bed itself. */
  private static final int UNDER_OVER_BED = 1300;

  private static final int NEIGHBOUR_REACH = 250;

  /**
   * There is no bed where the room is heard this near on both sides, or the floor lies this deep.
   */
  private static final int ROOM_REACH = 1000;

  private static final int DEEP_FLOOR = 4000;
  private static final int SIDE = 300;

  /** These are the gap between pieces, their longest, and the least voice in one. */
  private static final int GAP = 8;

  private static final int LONGEST = 200;
  private static final int LEAST_VOICED = 8;

  /** A breath or a bump is not voiced for so long. */
  private static final double LEAST_PHRASE_SECONDS = 0.6;

  final Scene scene;
  public final List<Word> all = new ArrayList<>();

  /** Here nothing sounds, or only the very end of a word. */
  final BitSet quiet;

  private final TickValues energies;
  private final double frames;
  private final int[] levels;

  /**
   * A piece of sound, from one tick up to another.
   *
   * @param seconds the time in which it sounds
   */
  public record Word(int start, int end, double seconds, double levelDb) {
    Word at(double otherDb) {
      return new Word(start, end, seconds, otherDb);
    }
  }

  /** The energies are those of a loudness meter, for each tick. */
  public Words(Scene scene, TickValues energies) {
    this.scene = scene;
    this.energies = energies;
    int ticks = scene.profile().ticks();
    frames = (double) scene.profile().grid().sampleRate() / Ticks.PER_SECOND;
    BitSet others = scene.otherSound();
    Sliding sliding = new Sliding();
    levels = Scene.levels(energies, ticks, 3, frames);
    int[] floors = Scene.levels(energies, ticks, 11, frames);
    sliding.lowest(floors, ticks, FLOOR_REACH);
    int[] tops = levels.clone();
    sliding.highest(tops, ticks, TOP_REACH);
    BitSet active = scene.sounding();
    BitSet room = scene.sounding();
    room.flip(0, ticks);
    for (int tick = 0; tick < ticks; tick++) {
      boolean loud = levels[tick] > Math.max(floors[tick] + OVER_FLOOR, tops[tick] - UNDER_TOP);
      active.set(tick, active.get(tick) && !others.get(tick) && loud);
      tops[tick] = others.get(tick) ? SILENT : levels[tick];
    }
    sliding.highest(tops, ticks, NEIGHBOUR_REACH);
    quiet = (BitSet) room.clone();
    for (int start = active.nextSetBit(0), end; start >= 0; start = active.nextSetBit(end)) {
      end = endOfPiece(active, start);
      boolean noBed = tops[start] - floors[start] > DEEP_FLOOR || isBetween(room, start);
      int before = tops[Math.max(0, start - NEIGHBOUR_REACH)];
      int after = tops[Math.min(ticks - 1, end + NEIGHBOUR_REACH)];
      int least =
          noBed
              ? Math.min(before, after) - UNDER_NEIGHBOURS
              : Math.max(before, after) - UNDER_OVER_BED;
      BitSet sounding = active.get(start, end);
      Word word = piece(start, end, sounding.cardinality());
      sounding.and(scene.voiced().get(start, end));
      if (sounding.cardinality() >= LEAST_VOICED
          && isLoudEnough(word, least, noBed)
          && swells(word)
          && (100 * word.levelDb > loudestNear(tops, start) - UNDER_OVER_BED || !isNote(word))) {
        if (noBed && !all.isEmpty() && isClearAround(floors, start)) {
          markDip(all.get(all.size() - 1), word);
        }
        all.add(word);
      }
    }
  }

  /**
   * Near either end of a file, a loud sound counts as being on both sides of a piece. A piece that
   * is long, or follows a like one, is speech all the same.
   */
  private boolean isLoudEnough(Word word, int least, boolean noBed) {
    boolean nearEnd = Math.min(word.start, levels.length - word.start) < 2 * NEIGHBOUR_REACH;
    Word last = all.isEmpty() ? null : all.get(all.size() - 1);
    boolean follows =
        last != null
            && word.start - last.end < 4 * GAP
            && Math.abs(word.levelDb - last.levelDb) < 10;
    boolean goesOn = follows || (nearEnd && word.seconds > LEAST_PHRASE_SECONDS);
    return 100 * word.levelDb > (noBed && goesOn ? SILENT : Math.max(SILENT, least));
  }

  private static int loudestNear(int[] tops, int tick) {
    return IntStream.rangeClosed(-4, 4)
        .map(step -> Math.max(0, Math.min(tops.length - 1, tick + 2 * step * NEIGHBOUR_REACH)))
        .map(at -> tops[at])
        .reduce(Integer.MIN_VALUE, Math::max);
  }

  private static boolean isBetween(BitSet room, int tick) {
    return !room.get(Math.max(0, tick - ROOM_REACH), tick).isEmpty()
        && !room.get(tick, tick + ROOM_REACH).isEmpty();
  }

  /**
   * A bed that starts or ends nearby passes for none, so each side of a dip must come down to the
   * room itself.
   */
  private boolean isClearAround(int[] floors, int tick) {
    return isClear(floors, tick - SIDE, tick) && isClear(floors, tick, tick + SIDE);
  }

  private boolean isClear(int[] floors, int from, int to) {
    IntSummaryStatistics side = within(levels, from, to + 1);
    int room = within(floors, from - ROOM_REACH, to + ROOM_REACH).getMin();
    return side.getMin() < Math.max(room + OVER_FLOOR, side.getMax() - DEEP_FLOOR);
  }

  private static IntSummaryStatistics within(int[] values, int from, int to) {
    return Arrays.stream(values, Math.max(0, from), Math.min(values.length, to))
        .summaryStatistics();
  }

  /** Speakers who follow each other closely leave no room between them, but only a dip. */
  private void markDip(Word earlier, Word later) {
    int lowest = quietest(Math.max(earlier.end, later.start - 3 * GAP), later.start + 1);
    if (levels[lowest] < 100 * Math.max(earlier.levelDb, later.levelDb) - OVER_FLOOR) {
      quiet.set(lowest);
    }
  }

  /** Returns a stretch with its loudness, in which so many ticks sound. */
  Word piece(int start, int end, int sounding) {
    double power = energies.mean(start, end - start) * (end - start) / sounding / frames;
    return new Word(
        start, end, (double) sounding / Ticks.PER_SECOND, Scene.millibels(power) / 100.0);
  }

  /** Speech that has no gap is cut where it is quietest. */
  private int endOfPiece(BitSet active, int start) {
    int end = Scene.endOfRun(active, start, GAP, LONGEST);
    return end - start <= LONGEST ? end : quietest(start + LONGEST / 3, start + 2 * LONGEST / 3);
  }

  private int quietest(int from, int to) {
    return IntStream.range(from, to)
        .reduce((best, tick) -> levels[tick] < levels[best] ? tick : best)
        .orElseThrow();
  }

  /** What only dies away is the end of a note or of a room's echo. */
  private boolean swells(Word word) {
    return IntStream.range(word.start, word.end)
        .anyMatch(tick -> tick < GAP || levels[tick] - levels[tick - GAP] > 300);
  }

  /**
   * A quiet voice is raised, so it must be told from a sparse bed. A note holds its partials or its
   * level, or is struck and dies slowly.
   */
  private boolean isNote(Word word) {
    double falls = 0;
    double rises = 0;
    int least = (int) (100 * word.levelDb) - 2000;
    for (int tick = Math.max(3, word.start); tick < Math.min(levels.length, word.end + 3); tick++) {
      double change = Math.max(least, levels[tick]) - Math.max(least, levels[tick - 3]);
      falls += change < 0 ? change * change : 0;
      rises += change > 0 ? change * change : 0;
    }
    int length = word.end - word.start;
    long level =
        IntStream.range(word.start, word.end)
            .filter(tick -> Math.abs(levels[tick] - 100 * word.levelDb) < 400)
            .count();
    return rises > 3.5 * falls
        || (length > 60 && level > 0.75 * length)
        || scene.held(word.start, word.end) > 0.35;
  }
}
