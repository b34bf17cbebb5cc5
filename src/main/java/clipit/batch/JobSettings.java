package clipit.batch;

import clipit.batch.plan.Job;
import clipit.batch.update.Fingerprint;
import clipit.chain.ChainSpec;
import clipit.chain.ChainTemplate;
import clipit.chain.PreparedChain;
import clipit.edge.Edges;
import clipit.key.SettingException;
import clipit.key.StableHash;
import clipit.render.settings.Delivery;
import clipit.render.settings.RenderOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of each job of a batch: the same for all, but for its candidate and its draws. */
public final class JobSettings {
  private final RenderOptions shared;
  private final List<Candidate> candidates;
  private final boolean inTurn;
  private final boolean variants;
  private final long seed;
  private final Map<Path, String> fingerprints = new ConcurrentHashMap<>();

  /** Every job has these options. */
  public JobSettings(RenderOptions shared) {
    this(shared, List.of(), false, false, 0);
  }

  /**
   * Each job's candidate replaces the chain and the delivery of the options.
   *
   * @param inTurn whether each variant takes the next candidate, instead of drawing one
   * @param variants whether an input may have several outputs
   */
  public JobSettings(
      RenderOptions shared,
      List<Candidate> candidates,
      boolean inTurn,
      boolean variants,
      long seed) {
    this.variants = variants;
    this.shared = shared;
    this.candidates =
        candidates.size() == 1 && !candidates.get(0).isRandom() ? List.of() : candidates;
    this.inTurn = inTurn;
    this.seed = seed;
  }

  /** Only the chain, the goals and what follows from those may differ between jobs. */
  public RenderOptions shared() {
    return shared;
  }

  public long seed() {
    return seed;
  }

  /** Whether the jobs differ. */
  public boolean varies() {
    return !candidates.isEmpty();
  }

  /**
   * Gapless tracks are one stream, so each variant of it is drawn once, or it would step at the
   * joins.
   */
  private String nameToDrawBy(Job job, boolean together) {
    return together || shared.delivery().get(Delivery.EDGES) == Edges.GAPLESS
        ? "_" + (job.variant() + 1)
        : StableHash.portable(job.name());
  }

  /** The tracks of an album have one gain, so they draw their candidate together. */
  private Candidate candidate(Job job) {
    String name = nameToDrawBy(job, shared.delivery().isAlbum());
    return candidates
        .get(inTurn ? job.variant() : ChainTemplate.drawOneOf(candidates.size(), seed, name))
        .drawn(seed, name);
  }

  /** Returns the name of the job's album. Each variant is an album of its own. */
  public String album(Job job) {
    String album = job.input().album(shared.delivery().has(Delivery.ALBUM_PER_FOLDER));
    return variants || candidates.size() > 1
        ? album + " (variant " + (job.variant() + 1) + ")"
        : album;
  }

  public ChainSpec chain(Job job) {
    return varies()
        ? candidate(job).chain().draw(seed, nameToDrawBy(job, false))
        : shared.chain().spec();
  }

  public Delivery delivery(Job job) {
    return varies() ? candidate(job).delivery() : shared.delivery();
  }

  /**
   * Returns the job's candidate, with what it draws among what it has picked; null if all jobs are
   * alike.
   */
  public @Nullable Candidate drawn(Job job) {
    if (!varies()) {
      return null;
    }
    Candidate candidate = candidate(job);
    return candidate.with(
        candidate.chain(), candidate.chain().drawn(seed, nameToDrawBy(job, false)));
  }

  /** Refuses a draw that gives no valid chain. */
  void check(Job job) {
    try {
      chain(job);
    } catch (SettingException e) {
      throw e.in("as drawn for " + job.target().name());
    }
  }

  RenderOptions options(Job job) {
    return varies() ? shared.with(new PreparedChain(chain(job)), delivery(job)) : shared;
  }

  /** All of them that can change the job's output or its outcome. */
  String describe(Job job) {
    ChainSpec chain = chain(job);
    Stream<String> contents =
        chain.files().stream().map(file -> fingerprints.computeIfAbsent(file, Fingerprint::of));
    return delivery(job).describe() + "\n" + chain + String.join("\n", contents.toList());
  }
}
