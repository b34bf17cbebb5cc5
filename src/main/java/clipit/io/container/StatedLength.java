package clipit.io.container;

/**
 * What a container says of the length of audio that a codec has padded.
 *
 * @param priming frames at the start that are not part of the audio
 * @param frames that follow those; -1 if it does not say
 * @param mostPadding the most frames that the codec can add at the end; more show the length to be
 *     wrong
 */
public record StatedLength(long priming, long frames, int mostPadding) {
  public static final StatedLength NONE = new StatedLength(0, -1, 0);
}
