package clipit.batch;

import clipit.chain.ChainSpec;
import clipit.chain.ChainTemplate;
import clipit.chain.PreparedChain;
import clipit.key.StableHash;
import clipit.render.RenderOptions;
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

  public ChainSpec chain(Job job) {
    return template == null
        ? shared.chain().spec()
        : template.draw(seed, StableHash.portable(job.name()));
  }

  RenderOptions options(Job job) {
    return template == null ? shared : shared.with(new PreparedChain(chain(job)));
  }

  /** All of them that can change the job's output or its outcome. */
  String describe(Job job) {
    return shared.delivery() + "\n" + chain(job);
  }
}
