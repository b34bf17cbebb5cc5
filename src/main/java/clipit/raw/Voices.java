package clipit.raw;

import clipit.dsp.Levels;
import clipit.raw.Words.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The speakers on one microphone or on several, and the loudness that they are all to have. The
 * level of whoever speaks is the cheapest path through the pieces of speech: it may jump in a pause
 * or drift slowly, and either must pay for itself.
 */
public final class Voices {
  private static final double STEP_DB = 0.5;
  private static final int STEPS = 160;

  /** Costs are in the unit of {@link #misfit}, of which a second that is 8 dB too quiet has 1. */
  private static final double JUMP_IN_PAUSE = 0.35;

  private static final double JUMP_IN_PHRASE = 2.5;
  private static final double DRIFT = 0.1;

  /** A pause has so many ticks. */
  private static final int PAUSE = 28;

  /** What another microphone hears so much better is that speaker's. */
  private static final double BLEED_DB = 6;

  private final List<Microphone> microphones = new ArrayList<>();
  final double goalDb;

  /** Its top is the level of its own speaker, whatever its gain. */
  private record Microphone(TreeMap<Integer, Word> byStart, double topDb) {}

  public Voices(List<List<Word>> tracks) {
    for (List<Word> words : tracks) {
      TreeMap<Integer, Word> byStart = new TreeMap<>();
      words.forEach(word -> byStart.put(word.start(), word));
      microphones.add(new Microphone(byStart, topOf(words)));
    }
    goalDb = goal(tracks.stream().flatMap(words -> speakersOf(words).stream()).toList());
  }

  private static double topOf(List<Word> words) {
    return words.isEmpty() ? 0 : sortedLevels(words)[words.size() * 19 / 20];
  }

  private static double[] sortedLevels(List<Word> words) {
    return words.stream().mapToDouble(Word::levelDb).sorted().toArray();
  }

  /** Returns a track's own words, each at the level of its speaker. */
  List<Word> speakersOf(List<Word> words) {
    double topDb = topOf(words);
    List<Word> own =
        words.stream()
            .filter(word -> microphones.stream().noneMatch(other -> isBleed(word, topDb, other)))
            .toList();
    double[] levels = speakerLevels(own);
    return IntStream.range(0, levels.length).mapToObj(i -> own.get(i).at(levels[i])).toList();
  }

  /** A microphone that no one speaks into has bleed for its top, so the plain levels count too. */
  private static boolean isBleed(Word word, double topDb, Microphone other) {
    Map.Entry<Integer, Word> near = other.byStart.floorEntry((word.start() + word.end()) / 2);
    if (near == null || near.getValue().end() < word.start()) {
      return false;
    }
    double louderDb = near.getValue().levelDb() - word.levelDb();
    double nearerDb = louderDb - (other.topDb - topDb);
    return (nearerDb > BLEED_DB && louderDb > -2 * BLEED_DB)
        || (louderDb > 2 * BLEED_DB
            && nearerDb > -BLEED_DB
            && near.getValue().start() > word.start() - PAUSE);
  }

  /** The speech keeps its loudness, unless a voice could then not be raised far enough. */
  private static double goal(List<Word> words) {
    double power =
        words.stream()
            .mapToDouble(word -> word.seconds() * Levels.toFactor(2 * word.levelDb()))
            .sum();
    double mean = Levels.toDecibels(power / words.stream().mapToDouble(Word::seconds).sum()) / 2;
    double least = words.isEmpty() ? Double.NaN : sortedLevels(words)[words.size() / 10];
    double goal = Math.max(mean - Leveller.MOST_DB / 2, Math.min(mean, least + Leveller.MOST_DB));
    return least + STEP_DB * Math.rint((goal - least) / STEP_DB);
  }

  /** This is least at the mean power. A soft syllable costs far less than a loud one. */
  private static double misfit(double overDb) {
    double logarithm = overDb * StrictMath.log(10) / 10;
    return StrictMath.exp(logarithm) - logarithm - 1;
  }

  /** It is Viterbi's search, in time that is linear in the number of pieces. */
  private static double[] speakerLevels(List<Word> words) {
    double top = words.stream().mapToDouble(Word::levelDb).max().orElse(0);
    byte[][] cameFrom = new byte[words.size()][STEPS];
    double[] costs = new double[STEPS];
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      int gap = i == 0 ? PAUSE : Math.min(PAUSE, word.start() - words.get(i - 1).end());
      double jump = JUMP_IN_PHRASE + (JUMP_IN_PAUSE - JUMP_IN_PHRASE) * gap / PAUSE;
      int cheapest = cheapest(costs);
      double[] next = new double[STEPS];
      for (int step = 0; step < STEPS; step++) {
        int from = cheapest;
        next[step] = costs[from] + jump;
        for (int near = Math.max(0, step - 1); near <= Math.min(STEPS - 1, step + 1); near++) {
          double cost = costs[near] + DRIFT * Math.abs(near - step);
          from = cost < next[step] ? near : from;
          next[step] = Math.min(next[step], cost);
        }
        cameFrom[i][step] = (byte) from;
        next[step] += word.seconds() * misfit(word.levelDb() - (top - STEP_DB * step));
      }
      costs = next;
    }
    double[] levels = new double[words.size()];
    int step = cheapest(costs);
    for (int i = words.size() - 1; i >= 0; i--) {
      levels[i] = top - STEP_DB * step;
      step = cameFrom[i][step] & 0xFF;
    }
    return levels;
  }

  private static int cheapest(double[] costs) {
    return IntStream.range(0, STEPS)
        .reduce((best, i) -> costs[i] < costs[best] ? i : best)
        .orElse(0);
  }
}
