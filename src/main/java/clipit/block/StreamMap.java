package clipit.block;

import java.util.function.LongPredicate;

/** Tells the frames of a file from the padding that only filters should see. */
public interface StreamMap extends LongPredicate {
  StreamMap UNPADDED = frame -> frame;

  /** Returns the file's number for a frame of the stream, or -1 for padding. */
  long fileFrame(long frame);

  /** Returns the frames at which the file and its padding meet, in order. */
  default long[] seams() {
    return new long[0];
  }

  @Override
  default boolean test(long frame) {
    return fileFrame(frame) >= 0;
  }
}
