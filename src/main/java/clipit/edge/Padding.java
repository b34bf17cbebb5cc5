package clipit.edge;

/**
 * Audio that is put into a stream for its filters to see, and is cut out again after them.
 *
 * @param position the frame of the file before which it goes
 * @param easeBefore over how many frames before it the file may be bent to meet what follows
 * @param easeAfter the same after it, to meet what went before
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Padding(long position, float[][] audio, int easeBefore, int easeAfter) {
  int length() {
    return audio[0].length;
  }
}
