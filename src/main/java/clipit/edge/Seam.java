package clipit.edge;

/**
 * The audio on both sides of a loop's end or a track's, as it plays there.
 *
 * @param position the frame of the file at which {@code after} starts
 * @param from the first frame of the file that this holds for
 * @param to the frame after the last one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Seam(long position, float[][] before, float[][] after, long from, long to) {}
