package clipit.meter;

import clipit.block.Ticks;
import clipit.dsp.Levels;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each moment of a recording is: silence, room, speech or another sound. Trimming, room tone,
 * the leveller and an analysis all go by this. What is not plainly room or silence counts as sound.
 * Levels are whole numbers of millibels, and times are ticks.
 */
public final class Scene {
  /** Codecs decode silence as an offset, or as noise of up to −118 dBFS. */
  static final int SILENT = -11_600;

  /**
   * A sound stands so far over its room, and is followed outwards while it is faintly over that.
   */
  private static final double SURE = power(1000);

  private static final double PLAIN = power(1600);
  private static final double FAINT = power(350);
  private static final int FOLLOWED = 5;

  /** Without a room, only what is this far under the peak is no sound. */
  private static final int DEEPEST = 7000;

  /** Sounds that are closer than this are one. */
  private static final int GAP = 20;

  /** A click has no more ticks than this within 15 dB of its peak. */
  private static final int CLICK = 8;

  /** A faint tick belongs to a sound that is this near, and a loud click to speech that is. */
  private static final int NEAR = 40;

  private static final int NEAR_SPEECH = 150;

  /** Less of a room than this tells too little of its level and colour to make more of it. */
  private static final int SHORTEST_TONE = 22;

  private final Profile profile;
  private final CueMeter cues;
  private final int ticks;
  private final int peak;
  private final List<Rooms.Room> rooms;
  private final BitSet sounding = new BitSet();
  private final List<Part> parts;
  private @Nullable SoundKinds kinds;

  /** A sound between two pauses. A faint one hardly stands over the room. */
  private record Part(int start, int end, int peak, boolean click, boolean faint) {}

  public Scene(Profile profile, CueMeter cues) {
    this.profile = profile;
    this.cues = cues;
    cues.compareWaiting();
    ticks = profile.ticks();
    peak = millibels(profile.peak(0, ticks));
    rooms = Rooms.find(profile, cues, peak);
    boolean onlyNoise =
        peak < -4500 && peak < millibels(profile.varying().mean(0, Math.max(1, ticks))) + 700;
    parts = onlyNoise ? List.of() : withoutStrays(findParts());
  }

  public static int millibels(double power) {
    return (int) Math.max(-20_000, 50 * Levels.toDecibels(Math.max(0, power)));
  }

  /**
   * Returns the level of each tick, over so many around it. Each value is the sum over so many
   * frames.
   */
  public static int[] levels(TickValues powers, int ticks, int length, double frames) {
    return IntStream.range(0, ticks)
        .map(tick -> Math.max(0, Math.min(ticks - 1 - length, tick - length / 2)))
        .map(first -> millibels(powers.mean(first, length) / frames))
        .toArray();
  }

  /**
   * Each tick is set against the nearest room, as a room may change in the course of a recording.
   */
  private List<Part> findParts() {
    BitSet sure = new BitSet();
    BitSet plain = new BitSet();
    BitSet lingers = new BitSet();
    BitSet begins = new BitSet();
    for (int i = 0, tick = 0; i < Math.max(1, rooms.size()); i++) {
      Rooms.Room room = rooms.isEmpty() ? null : rooms.get(i);
      double least = power(Math.max(SILENT, peak - DEEPEST));
      double floor = room == null ? 0 : power(room.level());
      double treble =
          room == null
              ? Double.POSITIVE_INFINITY
              : cues.treble.mean(room.start() + 2, room.length() - 4) + least;
      int end = i + 1 < rooms.size() ? (rooms.get(i).end() + rooms.get(i + 1).start()) / 2 : ticks;
      for (; tick < end; tick++) {
        sure.set(tick, isOver(tick, 1, Math.max(least, floor * SURE), treble * SURE));
        plain.set(tick, isOver(tick, 1, Math.max(least, floor * PLAIN), treble * PLAIN));
        double faint = Math.max(least, floor * FAINT);
        lingers.set(tick, isOver(tick, FOLLOWED, faint, treble * FAINT));
        begins.set(tick, isOver(tick + 1 - FOLLOWED, FOLLOWED, faint, treble * FAINT));
      }
    }
    for (int start = sure.nextSetBit(0); start >= 0; start = sure.nextSetBit(sounding.length())) {
      int end = Math.max(sure.nextClearBit(start), lingers.nextClearBit(sure.nextClearBit(start)));
      sounding.set(begins.previousClearBit(start - 1) + 1, end);
    }
    keepWhatIsNoRoom(sure, plain);
    List<Part> found = new ArrayList<>();
    for (int start = sounding.nextSetBit(0), end; start >= 0; start = sounding.nextSetBit(end)) {
      end = endOfRun(sounding, start, GAP, ticks);
      int top = millibels(profile.peak(start, end));
      int loud = profile.ticksOver(power(top - 1500), start, end).cardinality();
      boolean click = Math.min(loud, sure.get(start, end).cardinality()) <= CLICK;
      boolean faint = plain.get(start, end).cardinality() < 3 && top < peak - 2500;
      found.add(new Part(start, end, top, click, faint));
    }
    return found;
  }

  /** A long stretch that is no louder than a room, but mostly unlike one, is a soft sound. */
  private void keepWhatIsNoRoom(BitSet sure, BitSet plain) {
    BitSet known = profile.ticksOver(power(SILENT));
    known.flip(0, ticks);
    rooms.forEach(room -> known.set(room.start(), room.end()));
    BitSet unknown = profile.ticksOver(power(peak - 4200));
    unknown.andNot(known);
    unknown.andNot(plain);
    for (int start = unknown.nextSetBit(0), end; start >= 0; start = unknown.nextSetBit(end)) {
      end = endOfRun(unknown, start, 2 * GAP, ticks);
      if (end - start > Ticks.PER_SECOND
          && known.get(start, end).cardinality() < (end - start) / 3
          && unknown.get(start, end).cardinality() > (end - start) / 2) {
        for (BitSet bits : List.of(sounding, sure, plain)) {
          bits.set(start, end);
        }
      }
    }
  }

  /**
   * Returns where set bits end that have only gaps shorter than the given one, or else pass a
   * length.
   */
  public static int endOfRun(BitSet bits, int start, int gap, int longest) {
    int end = bits.nextClearBit(start);
    while (end - start <= longest
        && bits.nextSetBit(end) >= 0
        && bits.nextSetBit(end) < end + gap) {
      end = bits.nextClearBit(bits.nextSetBit(end));
    }
    return end;
  }

  private boolean isOver(int first, int count, double power, double treble) {
    return profile.varying().mean(first, count) > power || cues.treble.mean(first, count) > treble;
  }

  private static double power(int millibels) {
    return Levels.toFactor(millibels / 50.0);
  }

  /** A click beside anything but speech may be a stroke of the music, so it stays. */
  private List<Part> withoutStrays(List<Part> all) {
    Predicate<Part> isLoud = part -> part.peak > peak - 2500;
    boolean speech =
        all.stream().anyMatch(part -> part.click && isLoud.test(part)) && kinds().isSurelySpeech();
    BitSet kept = new BitSet();
    for (int i = 0; i < all.size(); i++) {
      Part part = all.get(i);
      kept.set(i, !part.faint && (!part.click || (!speech && isLoud.test(part))));
    }
    if (kept.isEmpty()) {
      return all;
    }
    List<Part> counted = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Part part = all.get(i);
      int before =
          kept.previousSetBit(i) < 0 ? ticks : part.start - all.get(kept.previousSetBit(i)).end;
      int after = kept.nextSetBit(i) < 0 ? ticks : all.get(kept.nextSetBit(i)).start - part.end;
      if (Math.min(before, after) < (isLoud.test(part) ? NEAR_SPEECH : NEAR)) {
        counted.add(part);
      }
    }
    return counted;
  }

  private SoundKinds kinds() {
    kinds = kinds == null ? new SoundKinds(profile, cues, sounding) : kinds;
    return kinds;
  }

  public Profile profile() {
    return profile;
  }

  /** Returns the ticks that are neither room nor silence, in a new set. */
  public BitSet sounding() {
    return (BitSet) sounding.clone();
  }

  /** Returns how far the partials are held in some ticks, which is under 0.2 for most speech. */
  public double held(int start, int end) {
    return cues.held.mean(start / CueMeter.STEP + 1, (end - start) / CueMeter.STEP + 1);
  }

  /** Returns the ticks of music, applause and the like, with the rests within those. */
  public BitSet otherSound() {
    return kinds().others;
  }

  public BitSet voiced() {
    return cues.voiced;
  }

  /** Returns the frames from the first sound to the last; null if there is none. */
  public Profile.@Nullable Span sound() {
    return parts.isEmpty()
        ? null
        : profile.span(parts.get(0).start, parts.get(parts.size() - 1).end);
  }

  /** Returns the frames of the longest pause between two sounds, which may be none. */
  Profile.Span longestPause() {
    return IntStream.range(1, parts.size())
        .mapToObj(i -> profile.span(parts.get(i - 1).end, parts.get(i).start))
        .max(Comparator.comparingLong(Profile.Span::length))
        .orElse(new Profile.Span(0, 0));
  }

  /** Returns up to a second from the longest of the quietest rooms; null if it shows none. */
  public Profile.@Nullable Span roomTone() {
    int least = rooms.stream().mapToInt(Rooms.Room::level).min().orElse(0);
    return rooms.stream()
        .filter(room -> room.level() < least + 150 && room.length() >= SHORTEST_TONE)
        .max(Comparator.comparingInt(Rooms.Room::length))
        .map(
            room -> {
              int margin = Math.max(room.length() / 8, (room.length() - Ticks.PER_SECOND) / 2);
              return profile.span(room.start() + margin, room.end() - margin);
            })
        .orElse(null);
  }
}
