package clipit.render.path;

import clipit.render.play.Signal;
import clipit.render.play.Step;

/** A named place in the list of steps. Each measurement is of the steps up to one of these. */
public enum Point implements Step {
  /** The audio has been prepared, and has had no gain. */
  INPUT,
  /** The chain, the gain and the fades are done. */
  AFTER_CHAIN,
  AFTER_CEILING,
  /** A lossless file is written from here. */
  BEFORE_CODEC,
  OUTPUT;

  @Override
  public Signal apply(Signal input) {
    return input;
  }
}
