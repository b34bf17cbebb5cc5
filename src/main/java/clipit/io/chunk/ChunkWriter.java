package clipit.io.chunk;

import clipit.block.Block;
import clipit.io.container.AudioWriter;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.file.ChannelIo;
import clipit.io.sample.PcmSink;
import clipit.io.sample.StoredFormat;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/**
 * Writes a header, PCM and the chunks that follow it. Where the channel can seek, the header is put
 * right at the end; on a pipe its sizes are exact if the input's are, and otherwise placeholders.
 */
public final class ChunkWriter implements AudioWriter {
  private final WriteRequest request;
  private final Framing framing;
  private final Outline outline;
  private final PcmSink sink;
  private final long promised;
  private final long promisedTail;

  public ChunkWriter(WriteRequest request, StoredFormat stored, Framing framing, Outline outline)
      throws IOException {
    this.request = request;
    this.framing = framing;
    this.outline = outline;
    sink = new PcmSink(stored, bytes -> ChannelIo.write(request.channel(), bytes));
    promised = expectedBytes(request);
    promisedTail = framing.frame(outline.tail()).size();
    outline.head(promised, promisedTail).writeTo(request.channel());
  }

  /** The size of the audio as far as is known; -1 if not at all. */
  public static long expectedBytes(WriteRequest request) {
    long frames = request.length();
    return frames < 0 ? -1 : frames * request.format().frameSize();
  }

  @Override
  public void write(Block block) throws IOException {
    sink.write(block);
  }

  @Override
  public void finish() throws IOException {
    SeekableByteChannel seekable = request.seekable();
    long written = sink.written();
    Bytes tail = framing.frame(outline.tail());
    if (seekable == null && written != promised) {
      if (promised >= 0) {
        request.warnings().add(WRONG_LENGTH_SENT);
      } else if (tail.size() > 0) {
        String loss = "chunks after the audio cannot follow a pipe of unknown length";
        request.warnings().addLoss(loss + "; write to a file to keep them");
      }
      return;
    }
    long padding = tail.size() > 0 || outline.padsTheEnd() ? framing.padding(written) : 0;
    Bytes.join(Bytes.zeros(padding), tail, outline.trailer()).writeTo(request.channel());
    if (seekable != null && (written != promised || tail.size() != promisedTail)) {
      long end = seekable.position();
      outline.head(written, tail.size()).writeTo(seekable.position(0));
      seekable.position(end);
    }
  }
}
