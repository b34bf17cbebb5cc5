package clipit.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Wav;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
                Wav.fmt(1, 2, 48_000, 16),
                Wav.claiming("data", -1, new byte[0])));
    Path path = folder.resolve("large.wav");
    List<String> warnings = new ArrayList<>();
    try (AudioInput input =
            AudioInput.open(
                Source.of(new SequenceInputStream(new ByteArrayInputStream(header), new Blanks())),
                warnings);
        SeekableByteChannel file =
            new Sparse(Files.newByteChannel(path, CREATE_NEW, WRITE, SPARSE))) {
      WavEncoder encoder = new WavEncoder(file, input, input.format(), warnings);
      byte[] bytes = new byte[PIECE];
      for (int count = input.stream().read(bytes, 0, PIECE);
          count > 0;
          count = input.stream().read(bytes, 0, PIECE)) {
        encoder.write(ByteBuffer.wrap(bytes, 0, count));
      }
      encoder.finish();
    }
    try (AudioInput again = AudioInput.open(Source.of(path), warnings)) {
      assertThat(again.metadata().container()).isEqualTo("RF64");
      assertThat(Wav.fields(again.bytes().bytes(20, 8)).getLong()).isEqualTo(Files.size(path) - 8);
      assertThat(again.expectedFrames()).isEqualTo(BYTES / 4);
      assertThat(again.metadata().data().isRepaired()).isFalse();
    }
    assertThat(warnings).isEmpty();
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
