package clipit.io.container;

import java.util.List;

/**
 * What a container says of the start and the length of audio that a codec has padded.
 *
 * @param cuts the stretches of the decoder's output that are not part of the audio, in order
 * @param frames that remain; -1 if it does not say
 * @param mostPadding the most frames that may follow those; more show the length to be wrong
 * @param mostMissing the most frames that the length may count but the stream not hold
 */
public record StatedLength(List<Cut> cuts, long frames, int mostPadding, int mostMissing) {
  public static final StatedLength NONE = new StatedLength(0, -1, 0);

  /** With this as the most padding, the length is certain. */
  public static final int ANY_PADDING = -1;

  /** Both are counted in the decoder's frames. */
  public record Cut(long start, long frames) {}

  /** Only the priming at the start is cut for certain. */
  public StatedLength(long priming, long frames, int mostPadding) {
    this(priming > 0 ? List.of(new Cut(0, priming)) : List.of(), frames, mostPadding, 0);
  }

  /** Returns the same length, for a container that may count a short last packet as a whole one. */
  public StatedLength inPacketsOf(int packet) {
    return new StatedLength(cuts, frames, mostPadding, packet - 1);
  }
}
