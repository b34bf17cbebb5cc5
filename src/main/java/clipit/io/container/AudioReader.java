package clipit.io.container;

import clipit.io.meta.Loop;
import clipit.io.meta.Metadata;
import clipit.io.sample.FrameSource;
import java.io.IOException;
import java.util.List;

/** An open input. Its bytes belong to whoever opened them. */
public interface AudioReader {
  FrameSource audio();

  /**
   * All else that the file holds, for writing it to another container. Of a pipe, this is what has
   * been seen so far.
   */
  default Metadata metadata() throws IOException {
    return new Metadata();
  }

  /** Names each picture and each further audio track, none of which is in {@link #audio}. */
  default List<String> otherTracks() throws IOException {
    return List.of();
  }

  /** The stretches that the file marks as loops. */
  default List<Loop> loops() throws IOException {
    return metadata().loops();
  }

  /** The number of frames to expect, good enough for a progress bar; -1 if there is no telling. */
  default long expectedLength() {
    return audio().length();
  }

  /** Returns the bit rate of a lossy stream in kilobits a second; otherwise 0. */
  default int kilobits() throws IOException {
    return 0;
  }

  /**
   * Whether the audio is a row of single cycles for a synthesiser, each of which loops by itself.
   */
  default boolean isWavetable() throws IOException {
    return false;
  }
}
