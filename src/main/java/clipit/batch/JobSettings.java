package clipit.batch;

import clipit.batch.plan.Job;
import clipit.chain.ChainSpec;
import clipit.chain.ChainTemplate;
import clipit.chain.PreparedChain;
import clipit.edge.Edges;
import clipit.key.SettingException;
import clipit.key.StableHash;
import clipit.render.Delivery;
import clipit.render.RenderOptions;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of each job of a batch: the same for all, but for what its chain draws. */
public final class JobSettings {
  private final RenderOptions shared;
  private final @Nullable ChainTemplate template;
  private final long seed;

  /** A random template replaces the chain of the options. */
  public JobSettings(RenderOptions shared, @Nullable ChainTemplate template, long seed) {
    this.shared = shared;
    this.template = template != null && template.isRandom() ? template : null;
    this.seed = seed;
  }

  public RenderOptions shared() {
    return shared;
  }

  public long seed() {
    return seed;
  }

  /**
   * Gapless tracks are one stream, so each variant of it is drawn once, or it would step at the
   * joins.
   */
  private String nameToDrawBy(Job job) {
    return shared.delivery().get(Delivery.EDGES) == Edges.GAPLESS
        ? "_" + (job.variant() + 1)
        : StableHash.portable(job.name());
  }

  public ChainSpec chain(Job job) {
    return template == null ? shared.chain().spec() : template.draw(seed, nameToDrawBy(job));
  }

  /** See {@link ChainTemplate#drawn}. */
  public Map<String, Map<String, String>> drawn(Job job) {
    return template == null ? Map.of() : template.drawn(seed, nameToDrawBy(job));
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
    return template == null ? shared : shared.with(new PreparedChain(chain(job)));
  }

  /** All of them that can change the job's output or its outcome. */
  String describe(Job job) {
    return shared.delivery().describe() + "\n" + chain(job);
  }
}
