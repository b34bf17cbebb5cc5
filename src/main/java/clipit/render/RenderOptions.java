package clipit.render;

import clipit.block.Layout;
import clipit.chain.PreparedChain;
import clipit.edge.Margins;
import clipit.stage.Limiter;
import org.jspecify.annotations.Nullable;

/** Everything that decides what is made of an input, and what is measured on the way. */
public record RenderOptions(
    PreparedChain chain, Delivery delivery, Detail detail, @Nullable ListeningExcerpts excerpts) {
  public RenderOptions(PreparedChain chain, Delivery delivery, Detail detail) {
    this(chain, delivery, detail, null);
  }

  /** How much is measured on the way. */
  public enum Detail {
    NONE,
    /** Only the chain's gain reduction is measured. */
    SUMMARY,
    MEASURES,
    PICTURES
  }

  public RenderOptions with(PreparedChain other) {
    return new RenderOptions(other, delivery, detail, excerpts);
  }

  /** Returns how much audio the chain and the ceiling must see on each side of an edge. */
  public Margins margins(Layout layout) {
    return Margins.covering(
        chain.lookAhead(layout) + Limiter.lookAhead(layout),
        Math.max(chain.settlingSeconds(), Limiter.SETTLING_SECONDS),
        layout.sampleRate());
  }
}
