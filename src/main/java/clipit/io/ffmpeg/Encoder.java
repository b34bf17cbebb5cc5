package clipit.io.ffmpeg;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.block.Block;
import clipit.io.file.SharedFile;
import clipit.io.file.WriteException;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.PcmSink;
import clipit.io.sample.StoredFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * One run of ffmpeg that encodes float samples into a file, and hands on a copy of the packets as
 * it goes.
 */
public final class Encoder implements FrameSink, Closeable {
  private final Ffmpeg ffmpeg;
  private final PcmSink sink;
  private final SharedFile output;

  /**
   * The options choose the codec. The muxers, of the file and of the copy, are written as ffmpeg's
   * tee takes them.
   */
  public Encoder(AudioFormat format, List<String> options, List<String> muxers, SharedFile output)
      throws IOException {
    this.output = output;
    Command command = new Command("ffmpeg -hide_banner -nostats -v level+error -y");
    command.add("-f f32le -ar " + format.sampleRate() + " -ac " + format.channels());
    if (format.channels() > 2) {
      command.add("-channel_layout 0x" + Integer.toHexString(format.speakers().mask()));
    }
    command.add("-i pipe:0").add(options);
    String name = output.path().toAbsolutePath().toString().replaceAll("[\\\\'|]", "\\\\$0");
    command.add("-map 0:a -flags +global_header -bitexact -f tee");
    command.add(List.of("[" + muxers.get(0) + "]file:" + name + "|[" + muxers.get(1) + "]pipe:1"));
    ffmpeg = new Ffmpeg(command);
    sink = new PcmSink(StoredFormat.plain(format, LITTLE_ENDIAN), this::send);
  }

  @Override
  public void write(Block block) throws IOException {
    sink.write(block);
  }

  private void send(ByteBuffer bytes) throws IOException {
    try {
      int start = bytes.arrayOffset() + bytes.position();
      ffmpeg.input().write(bytes.array(), start, bytes.remaining());
      ffmpeg.input().flush();
    } catch (IOException ended) {
      throw failure(ffmpeg.await());
    }
  }

  /** Returns the copy. The encoder stalls unless this is read. */
  public InputStream copy() throws IOException {
    PushbackInputStream packets = new PushbackInputStream(ffmpeg.output());
    int first = packets.read();
    if (first >= 0) {
      packets.unread(first);
      // The tee opens the file before it writes to the copy.
      output.unlink();
    }
    return packets;
  }

  /** Waits for the file. */
  public void finish() throws IOException {
    ffmpeg.input().close();
    int status = ffmpeg.await();
    if (status != 0 || ffmpeg.log.hasErrors()) {
      throw failure(status);
    }
  }

  private IOException failure(int status) {
    return output.explained(
        new WriteException("ffmpeg failed to encode it: " + ffmpeg.log.reasonFor(status), null));
  }

  @Override
  public void close() {
    ffmpeg.close();
  }
}
