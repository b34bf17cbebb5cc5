package clipit.render.settings;

import clipit.chain.ChainSpec;
import clipit.chain.PreparedChain;

/** Everything that decides what is made of an input, and what is measured on the way. */
public record RenderOptions(PreparedChain chain, Delivery delivery, Detail detail) {
  /** How much is measured on the way. Each includes those before it. */
  public enum Detail {
    NONE,
    /** Only the chain's gain reduction is measured. */
    SUMMARY,
    /** So are the levels of the output. */
    LEVELS,
    MEASURES,
    PICTURES,
    /** The input and the output are kept, for a report to play. */
    AUDIO
  }

  public RenderOptions with(PreparedChain other, Delivery settings) {
    return new RenderOptions(other, settings, detail);
  }

  /** Returns these for passes that only serve a search. */
  public RenderOptions withoutDetail() {
    return new RenderOptions(chain, delivery, Detail.NONE);
  }

  public boolean isMeasured() {
    return detail.compareTo(Detail.MEASURES) >= 0;
  }

  /** It takes a second way through the chain, so it is measured only if it is needed or told. */
  public boolean measuresDistortion() {
    ChainSpec spec = chain.spec();
    return delivery.has(Delivery.DISTORTION)
        || (detail.compareTo(Detail.LEVELS) >= 0
            && spec.captures().isEmpty()
            && (spec.hasCurve() || (isMeasured() && spec.hasPerceptual())));
  }

  public boolean isDrawn() {
    return detail.compareTo(Detail.PICTURES) >= 0;
  }

  public boolean isPlayed() {
    return detail == Detail.AUDIO;
  }
}
