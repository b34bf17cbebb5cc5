package clipit.meter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the stretches of a recording that are plainly its room: level, far under the sound, with
 * nothing quieter near them. Levels are whole numbers of millibels.
 */
final class Rooms {
  /** Over 50 ms, the noise of a room stays within this, and its two halves are closer still. */
  private static final int RANGE = 750;

  private static final int TREND = 120;
  private static final int SHORTEST = 10;
  private static final int NEAR = 300;
  private static final int SYLLABLE = 20;

  /** Partials that are held this well are a note or a hum. */
  private static final double NOTE = 0.22;

  /** The treble of a hiss or a hum deviates by less than this, and that of music by more. */
  private static final int EVEN = 80;

  private Rooms() {}

  /** A level stretch, from one tick up to another. */
  record Room(int start, int end, int level) {
    int length() {
      return end - start;
    }
  }

  static List<Room> find(Profile profile, CueMeter cues, int peak) {
    int[] levels = Scene.levels(profile.varying(), profile.ticks(), 5, 1);
    int[] treble = Scene.levels(cues.treble, levels.length, 5, 1);
    int[] syllables = Scene.levels(profile.varying(), levels.length, SYLLABLE, 1);
    int sustained = Arrays.stream(syllables).max().orElse(peak);
    List<Room> level = new ArrayList<>();
    for (int start = 0, end; start < levels.length; start = end) {
      int highest = levels[start];
      int lowest = highest;
      for (end = start + 1;
          end < levels.length
              && Math.max(highest, levels[end]) - Math.min(lowest, levels[end]) < RANGE;
          end++) {
        highest = Math.max(highest, levels[end]);
        lowest = Math.min(lowest, levels[end]);
      }
      // The ends of a stretch hold what is left of the sounds beside it.
      int quarter = (end - start) / 4;
      if (end - start >= SHORTEST && lowest > Scene.SILENT) {
        int first = Scene.millibels(profile.varying().mean(start + quarter / 2, quarter));
        int second = Scene.millibels(profile.varying().mean(end - quarter / 2 - quarter, quarter));
        int mean = Scene.millibels(profile.varying().mean(start + quarter / 2, 3 * quarter));
        if (Math.abs(first - second) < 2 * TREND) {
          level.add(new Room(start, end, mean));
        }
      }
    }
    List<Room> rooms = new ArrayList<>();
    for (int i = 0; i < level.size(); i++) {
      Room room = level.get(i);
      if (isFloor(room, levels)
          && isPlain(
              room,
              peak,
              sustained,
              recurs(level, i),
              isHeld(room, levels, cues),
              isEven(room, treble))) {
        rooms.add(room);
      }
    }
    return rooms;
  }

  /** A room is there all the time, so nothing beside it is much quieter. */
  private static boolean isFloor(Room room, int[] levels) {
    int from = Math.max(0, room.start - NEAR);
    int to = Math.min(levels.length, room.end + NEAR);
    return IntStream.range(from, to)
            .filter(tick -> levels[tick] > Scene.SILENT && levels[tick] < room.level - 800)
            .count()
        < 3 + (to - from) / 20;
  }

  /** For the same reason, it comes again after a sound. */
  private static boolean recurs(List<Room> all, int index) {
    Room room = all.get(index);
    return all.subList(Math.max(0, index - 10), Math.min(all.size(), index + 11)).stream()
        .anyMatch(
            other ->
                Math.abs(other.level - room.level) < 300
                    && Math.max(other.start - room.end, room.start - other.end) >= SHORTEST);
  }

  /** All nearby that is about as quiet counts, as a brief stretch tells too little. */
  private static boolean isHeld(Room room, int[] levels, CueMeter cues) {
    IntPredicate isQuiet =
        tick -> tick >= 0 && levels[tick] < room.level + 1000 && levels[tick] > Scene.SILENT;
    return IntStream.range(Math.max(0, room.start - NEAR), Math.min(levels.length, room.end + NEAR))
            .filter(tick -> isQuiet.test(tick) && isQuiet.test(tick - 2 * CueMeter.STEP))
            .mapToDouble(tick -> cues.held.get(tick / CueMeter.STEP))
            .average()
            .orElse(0)
        > NOTE;
  }

  private static boolean isEven(Room room, int[] treble) {
    int[] sorted = Arrays.stream(treble, room.start, room.end).sorted().toArray();
    return sorted[sorted.length * 3 / 4] - sorted[sorted.length / 8] < 2 * EVEN;
  }

  /**
   * The nearer it is to the sound in level, the more must speak for it. A drum roll is as even as a
   * noisy room, and lies as far under its first stroke, but nothing stays over it for a syllable.
   */
  private static boolean isPlain(
      Room room, int peak, int sustained, boolean recurs, boolean held, boolean even) {
    int depth = peak - room.level;
    boolean lasts = room.length() >= (recurs ? 30 : 100);
    boolean underSound = depth > 2500 || (recurs && sustained - room.level > 1000);
    return depth > (held ? 5500 : 4200)
        || (even && lasts && (held ? recurs && depth > 3000 : underSound));
  }
}
