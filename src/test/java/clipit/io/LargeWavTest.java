package clipit.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.block.Block;
import clipit.cli.Shell;
import clipit.io.file.ByteSource;
import clipit.io.file.Source;
import clipit.io.meta.Timebase;
import clipit.notice.Warnings;
import clipit.testing.Wav;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Past 4 GiB, with audio that is never really made or stored. */
class LargeWavTest {
  private static final int PIECE = 1 << 22;
  private static final long BYTES = 1025L * PIECE;

  @TempDir Path folder;

  @Test
  void pipeOfUnknownLengthIsReadToItsEndAndWrittenAsRf64() throws IOException {
    byte[] header =
        Wav.claiming(
            "RIFF",
            -1,
            Wav.join(
                Wav.text("WAVE"),
                Wav.fmt(3, 2, 48_000, 64),
                Wav.claiming("data", -1, new byte[0])));
    Path path = folder.resolve("large.wav");
    Warnings warnings = new Warnings();
    try (SeekableByteChannel file =
        new Sparse(Files.newByteChannel(path, CREATE_NEW, WRITE, SPARSE))) {
      copy(
          new SequenceInputStream(new ByteArrayInputStream(header), new Blanks()),
          file,
          FileKind.WAV,
          warnings);
    }
    try (AudioInput again = new AudioInput(Source.of(path), 0, warnings);
        ByteSource bytes = Source.of(path).open()) {
      assertThat(bytes.text(0, 4)).isEqualTo("RF64");
      assertThat(Wav.fields(bytes.bytes(20, 8)).getLong()).isEqualTo(Files.size(path) - 8);
      assertThat(again.audio().length()).isEqualTo(BYTES / 16);
    }
    assertThat(warnings.all()).isEmpty();
    new Shell(FileSystems.getDefault())
        .run("", path, folder.resolve("a.aiff"))
        .fails(1, "AIFF holds at most 4 GiB");
  }

  /** The blocks are not decoded, as their silence is all that is needed. */
  private static void copy(
      InputStream in, SeekableByteChannel file, FileKind kind, Warnings warnings)
      throws IOException {
    try (AudioInput input = new AudioInput(Source.of(in), 0, warnings);
        AudioOutput output =
            new AudioOutput(
                new Target(null, file, kind, false),
                input,
                new AudioOutput.Content(
                    input.format(),
                    Timebase.of(input.format().sampleRate(), input.format().sampleRate()),
                    null),
                warnings)) {
      Block block = new Block();
      block.join(2, new AtomicBoolean());
      for (int index = 0; !block.isLast(); index++) {
        input.audio().read(block, index, 1 << 14);
        output.write(block);
      }
      output.finish(share -> {});
    }
  }

  private static final class Blanks extends InputStream {
    private long left = BYTES;

    @Override
    public int read() {
      return left-- > 0 ? 0 : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      int count = (int) Math.min(left, length);
      left -= count;
      return count == 0 ? -1 : count;
    }
  }

  /** Writes only the last byte of anything large. */
  private record Sparse(SeekableByteChannel file) implements SeekableByteChannel {
    @Override
    public int write(ByteBuffer bytes) throws IOException {
      int skipped = bytes.remaining() > 1000 ? bytes.remaining() - 1 : 0;
      return skipped
          + file.position(file.position() + skipped)
              .write(bytes.position(bytes.position() + skipped));
    }

    @Override
    public int read(ByteBuffer bytes) throws IOException {
      return file.read(bytes);
    }

    @Override
    public long position() throws IOException {
      return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
      return file.position(position);
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
      return file.truncate(size);
    }

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
