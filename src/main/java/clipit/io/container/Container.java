package clipit.io.container;

import clipit.io.sample.AudioFormat;
import java.io.IOException;

/** A kind of file that clipit reads and writes itself. */
public interface Container {
  AudioReader read(ReadRequest request) throws IOException;

  /** The nearest format that such a file can hold. */
  default AudioFormat storable(AudioFormat format) throws IOException {
    return format;
  }

  /** Whether channels may be in any order, rather than that of WAV's mask. */
  default boolean takesAnyChannelOrder() {
    return false;
  }

  /** Writes everything up to the audio. */
  AudioWriter write(WriteRequest request) throws IOException;
}
