package clipit.raw;

import clipit.dsp.Levels;
import clipit.dsp.Sliding;
import clipit.raw.Words.Word;
import clipit.stage.GainCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * The gain that brings voices to one loudness, and holds music steady. It jumps only where nothing
 * sounds. So a wrong guess leaves a stretch too loud or too quiet, but whole. Gains are whole
 * numbers of millibels, and times are ticks.
 */
public final class Leveller {
  public static final double MOST_DB = 15;

  /** A gain holds for a while beyond its piece, for the soft ends of words. */
  private static final int HOLD = 25;

  private static final int RAMP_REACH = 3;

  /** Within a sound the gain moves by 1 dB a second, and by more beside music or an outburst. */
  private static final int SLOPE = 1;

  private static final int STEEP_SLOPE = 5;
  private static final int BESIDE = 300;

  /** An outburst is brief, and this much louder than four in five of the pieces around it. */
  private static final double OUTBURST_DB = 5;

  private static final int AROUND = 20;

  /** Music ends at most this far over the voices, and is their bed if it is this far under them. */
  private static final double MUSIC_OVER_DB = 2;

  private static final double BED_UNDER_DB = 6;

  private final Words words;
  private final double goalDb;
  private final List<Piece> pieces = new ArrayList<>();
  private final BitSet outbursts = new BitSet();

  private record Piece(int start, int end, double levelDb, double gainDb) {}

  /** The voices are those of this track, or of all the stems that play with it. */
  public Leveller(Words words, Voices voices) {
    this.words = words;
    goalDb = voices.goalDb;
    TreeMap<Integer, Piece> spoken = new TreeMap<>();
    for (Word word : voices.speakersOf(words.all)) {
      spoken.put(
          word.start(),
          new Piece(word.start(), word.end(), word.levelDb(), goalDb - word.levelDb()));
    }
    pieces.addAll(spoken.values());
    for (Word music : Double.isNaN(goalDb) ? List.<Word>of() : otherSounds()) {
      pieces.add(steady(music, spoken));
    }
    pieces.sort(Comparator.comparingInt(Piece::start));
    for (int i = 0; i < pieces.size(); i++) {
      outbursts.set(i, isOutburst(i));
    }
  }

  /** Returns each stretch of music, applause or the like, without the quiet at its ends. */
  public List<Word> otherSounds() {
    List<Word> all = new ArrayList<>();
    BitSet others = words.scene.otherSound();
    BitSet sounding = words.scene.sounding();
    for (int from = others.nextSetBit(0);
        from >= 0;
        from = others.nextSetBit(others.nextClearBit(from))) {
      BitSet own = sounding.get(from, others.nextClearBit(from));
      if (!own.isEmpty()) {
        all.add(words.piece(from + own.nextSetBit(0), from + own.length(), own.cardinality()));
      }
    }
    return all;
  }

  /**
   * Music is not raised, unless it is the bed of a voice that is, with no pause between the two.
   */
  private Piece steady(Word music, NavigableMap<Integer, Piece> spoken) {
    double gainDb = Double.POSITIVE_INFINITY;
    for (Map.Entry<Integer, Piece> near :
        Arrays.asList(spoken.lowerEntry(music.start()), spoken.higherEntry(music.start()))) {
      if (near != null && isJoined(near.getValue(), music)) {
        Piece voice = near.getValue();
        boolean bed = music.levelDb() < voice.levelDb - BED_UNDER_DB;
        gainDb = Math.min(gainDb, bed ? voice.gainDb : Math.min(0, voice.gainDb));
      }
    }
    gainDb =
        Math.min(goalDb + MUSIC_OVER_DB - music.levelDb(), Double.isInfinite(gainDb) ? 0 : gainDb);
    return new Piece(music.start(), music.end(), music.levelDb(), gainDb);
  }

  private boolean isJoined(Piece voice, Word music) {
    int from = Math.min(voice.end, music.end());
    return words.quiet.get(from, Math.max(voice.start, music.start()) + 1).isEmpty();
  }

  /** The gain returns to 0 dB at each seam, so that the two sides still meet. */
  public GainCurve gain(List<Integer> seams) {
    int[] gains = new int[words.scene.profile().ticks() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      int end = i + 1 < pieces.size() ? piece.end : gains.length;
      Arrays.fill(gains, i == 0 ? 0 : piece.start, end, gainOf(piece));
      if (i > 0) {
        fillGap(gains, pieces.get(i - 1), piece, outbursts.get(i - 1) || outbursts.get(i));
      }
    }
    lowerEnds(gains);
    smooth(gains);
    Sliding sliding = new Sliding();
    // The lower gain wins at a border, or a loud word would start with the gain of a quiet one.
    sliding.lowest(gains, gains.length, 2 * RAMP_REACH);
    for (int seam : seams) {
      Arrays.fill(gains, Math.max(0, seam - HOLD), Math.min(gains.length, seam + HOLD), 0);
    }
    sliding.mean(gains, gains.length, RAMP_REACH);
    sliding.mean(gains, gains.length, RAMP_REACH);
    float[] factors = new float[gains.length];
    for (int i = 0; i < gains.length; i++) {
      factors[i] = (float) Levels.toFactor(gains[i] / 100.0);
    }
    return new GainCurve(factors);
  }

  /** Where something sounds, the higher of two gains gives way to the lower. */
  private void smooth(int[] gains) {
    BitSet steep = new BitSet();
    otherSounds()
        .forEach(music -> steep.set(Math.max(0, music.start() - BESIDE), music.end() + BESIDE));
    for (int i : outbursts.stream().toArray()) {
      steep.set(Math.max(0, pieces.get(i).start - BESIDE), pieces.get(i).end + BESIDE);
    }
    IntUnaryOperator most =
        tick -> words.quiet.get(tick) ? Short.MAX_VALUE : steep.get(tick) ? STEEP_SLOPE : SLOPE;
    for (int tick = 1; tick < gains.length; tick++) {
      gains[tick] = Math.min(gains[tick], gains[tick - 1] + most.applyAsInt(tick));
    }
    for (int tick = gains.length - 1; tick > 0; tick--) {
      gains[tick - 1] = Math.min(gains[tick - 1], gains[tick] + most.applyAsInt(tick));
    }
    // A pause must not reach a gain that the sound beside it was too short to get to.
    for (int from = words.quiet.nextSetBit(1), to; from > 0; from = words.quiet.nextSetBit(to)) {
      to = words.quiet.nextClearBit(from);
      int beside = Math.max(gains[from - 1], gains[Math.min(to, gains.length - 1)]);
      for (int tick = from; tick < to; tick++) {
        gains[tick] = Math.min(gains[tick], beside);
      }
    }
  }

  /** The slow slope would have the speech fade for far longer than a laugh or a shout lasts. */
  private boolean isOutburst(int index) {
    Piece own = pieces.get(index);
    List<Piece> near =
        pieces.subList(Math.max(0, index - AROUND), Math.min(pieces.size(), index + AROUND + 1));
    long alike = near.stream().filter(piece -> piece.gainDb < own.gainDb + OUTBURST_DB).count();
    return own.end - own.start <= BESIDE && 5 * alike <= near.size();
  }

  private static int gainOf(Piece piece) {
    return (int) (100 * Math.max(-MOST_DB, Math.min(MOST_DB, piece.gainDb)));
  }

  /** A pause gets the lower of the gains beside it. Each of those holds until a quiet tick. */
  private void fillGap(int[] gains, Piece earlier, Piece later, boolean besideOutburst) {
    int from = earlier.end;
    Arrays.fill(gains, from, later.start, Math.min(gainOf(earlier), gainOf(later)));
    BitSet quiet = words.quiet.get(from, later.start + 1);
    if (quiet.isEmpty() && besideOutburst) {
      // Speech near an outburst may have passed for its bed, and must not go down with it.
      Arrays.fill(gains, from, later.start, Math.max(gainOf(earlier), gainOf(later)));
    } else if (!quiet.isEmpty()) {
      int hold = Math.min(HOLD, (later.start - from) / 2);
      int first = quiet.nextSetBit(Math.min(hold, quiet.length() - 1));
      int last = Math.max(first, quiet.previousSetBit(later.start - from - hold));
      Arrays.fill(gains, from, from + first, gainOf(earlier));
      Arrays.fill(gains, from + last, later.start, gainOf(later));
    }
  }

  /** The room before the first piece and after the last is not raised. */
  private void lowerEnds(int[] gains) {
    if (!pieces.isEmpty()) {
      int head = words.quiet.previousSetBit(Math.max(-1, pieces.get(0).start - HOLD));
      int tail = words.quiet.nextSetBit(pieces.get(pieces.size() - 1).end + HOLD);
      Arrays.fill(gains, 0, Math.max(0, head), Math.min(0, gains[0]));
      int last = Math.min(0, gains[gains.length - 1]);
      Arrays.fill(gains, tail < 0 ? gains.length : tail, gains.length, last);
    }
  }
}
