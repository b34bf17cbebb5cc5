package clipit.render.listen;

import clipit.io.sample.FrameSpool;
import clipit.render.BeforeAndAfter;
import clipit.render.RenderResult;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/**
 * Keeps a few seconds from before and after, for those inputs of a run that were changed most. The
 * variants of an input share one place, so each is kept whole until the last has come.
 */
public final class ListeningExcerpts implements Closeable {
  private static final int MOST_INPUTS = 10;
  private static final int LONGEST_SECONDS = 6;
  private static final int SHORTEST_SECONDS = 3;

  /** As text this is a third more, which leaves the rest of a page of 50 MB over 3 MB. */
  private static final long MOST_BYTES = 35_000_000;

  /** The names break ties, so that the order of the threads cannot matter. */
  private static final Comparator<Comparison> RANK =
      Comparator.comparingDouble((Comparison one) -> -one.takenDb())
          .thenComparing(Comparison::input);

  private final List<Comparison> comparisons = new ArrayList<>();
  private final Map<String, List<BeforeAndAfter>> waiting = new HashMap<>();
  private final Map<String, Integer> variants = new HashMap<>();

  /**
   * The same stretch of an input and of its outputs, equally loud.
   *
   * @param excerpts the input's, and then one for each result
   */
  public record Comparison(
      String input, List<RenderResult> results, double from, double to, List<Excerpt> excerpts) {
    private double takenDb() {
      return results.stream().mapToDouble(RenderResult::takenDb).max().orElse(0);
    }

    private long bytes() {
      return excerpts.size() * excerpts.get(0).wav().size();
    }
  }

  /** Takes the name of the input of each output that is to come. */
  public synchronized void expect(List<String> inputs) {
    inputs.forEach(input -> variants.merge(input, 1, Integer::sum));
  }

  /** Returns them with the input that was changed most first. Call it when the run has ended. */
  public synchronized List<Comparison> comparisons() throws IOException {
    for (String input : new TreeSet<>(waiting.keySet())) {
      cut(input);
    }
    return List.copyOf(comparisons);
  }

  /** It closes the audio when that has served. */
  public synchronized void offer(String input, BeforeAndAfter audio) throws IOException {
    List<BeforeAndAfter> known = waiting.computeIfAbsent(input, none -> new ArrayList<>());
    known.add(audio);
    if (known.size() >= variants.getOrDefault(input, 1)) {
      cut(input);
    }
  }

  private void cut(String input) throws IOException {
    List<BeforeAndAfter> all = Objects.requireNonNull(waiting.get(input));
    all.sort(
        Comparator.comparingDouble(BeforeAndAfter::worstDb)
            .thenComparingDouble(one -> one.result().takenDb())
            .reversed());
    double takenDb = all.stream().mapToDouble(one -> one.result().takenDb()).max().orElseThrow();
    boolean ranks =
        comparisons.size() < MOST_INPUTS || takenDb >= comparisons.get(MOST_INPUTS - 1).takenDb();
    if (ranks && all.get(0).length() > 0) {
      comparisons.add(compare(input, all));
      comparisons.sort(RANK);
    }
    while (comparisons.size() > MOST_INPUTS
        || comparisons.stream().mapToLong(Comparison::bytes).sum() > MOST_BYTES) {
      comparisons.remove(comparisons.size() - 1);
    }
    release(input);
  }

  /** High rates and many variants get a shorter excerpt. If that is not enough, the mildest go. */
  private Comparison compare(String input, List<BeforeAndAfter> worstFirst) throws IOException {
    BeforeAndAfter worst = worstFirst.get(0);
    int rate = worst.result().format().sampleRate();
    long perSecond = (long) Excerpt.BYTES * Math.min(2, worst.result().format().channels()) * rate;
    long share = MOST_BYTES / Math.max(1, Math.min(MOST_INPUTS, variants.size()));
    long seconds =
        Math.max(
            SHORTEST_SECONDS,
            Math.min(LONGEST_SECONDS, share / (worstFirst.size() + 1) / perSecond));
    List<BeforeAndAfter> kept =
        worstFirst.stream().limit(MOST_BYTES / (seconds * perSecond + 100) - 1).toList();
    int frames = (int) Math.min(worst.length(), seconds * rate);
    long first = worst.startOf(frames);
    List<FrameSpool> spools = new ArrayList<>(List.of(worst.before()));
    kept.forEach(one -> spools.add(one.after()));
    return new Comparison(
        input,
        kept.stream().map(BeforeAndAfter::result).toList(),
        (double) first / rate,
        (double) (first + frames) / rate,
        Excerpt.matched(spools, first, frames));
  }

  private void release(String input) throws IOException {
    for (BeforeAndAfter audio : Objects.requireNonNull(waiting.remove(input))) {
      audio.close();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    for (String input : new TreeSet<>(waiting.keySet())) {
      release(input);
    }
  }
}
