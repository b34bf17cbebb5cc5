package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.List;

/** Makes a WAV file with its input's chunks, each on the side of the audio where it was. */
final class WavEncoder implements FileEncoder {
  private final CarriedChunks chunks;
  private final WavWriter writer;
  private final List<String> warnings;
  private final long promised;

  WavEncoder(WritableByteChannel out, AudioInput input, AudioFormat format, List<String> warnings)
      throws IOException {
    this.warnings = warnings;
    WavFile original = input.metadata();
    chunks = new CarriedChunks(original, format);
    long frames = input.stream().getFrameLength();
    promised = frames < 0 ? -1 : frames * format.frameSize();
    long tailSize =
        original.isTailKnown()
            ? WavWriter.sizeOf(chunks.tail())
            : original.data().promisesTail() ? -1 : 0;
    boolean certain = input.isLengthCertain();
    List<Chunk> head = chunks.head(certain ? frames : -1);
    writer =
        new WavWriter(
            out,
            new WavWriter.Outline(
                original.container(), format.frameSize(), head, promised, tailSize, certain));
  }

  @Override
  public void write(ByteBuffer frames) throws IOException {
    writer.write(frames);
  }

  @Override
  public void finish() throws IOException {
    List<Chunk> tail = chunks.tail();
    writer.finish(tail, chunks.trailer());
    if (!writer.isDelimited() && promised >= 0) {
      warnings.add(
          "the header already sent to the pipe repeats the input's wrong length; write to a file"
              + " instead");
    } else if (!writer.isDelimited() && !tail.isEmpty()) {
      warnings.add(
          "chunks after the audio cannot follow a pipe of unknown length; write to a file to keep"
              + " them");
    }
  }
}
