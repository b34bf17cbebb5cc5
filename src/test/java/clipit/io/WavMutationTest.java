package clipit.io;

import static clipit.testing.Wav.chunk;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Wav;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WavMutationTest {
  private static final int[] EXTREMES = {
    0,
    1,
    7,
    -1,
    -2,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    0x7FFFF000,
    0xFFFE,
    0x61746164,
    0x20746D66
  };
  private static final byte[] DATA = chunk("data", Wav.random(96, 1));
  private static final List<byte[]> SEEDS =
      List.of(
          Wav.riff(Wav.fmt(1, 2, 44_100, 16), DATA, chunk("LIST", Wav.text("INFOabc"))),
          Wav.riff(
              chunk("bext", new byte[9]),
              Wav.extensible(3, 2, 32, 32, 3),
              chunk("fact", new byte[4]),
              DATA),
          Wav.riff(DATA, Wav.fmt(7, 1, 8000, 8), chunk("smpl", new byte[36])),
          WavDialectsTest.wide("RF64"));

  private static byte[] mutate(Random random) {
    byte[] file = SEEDS.get(random.nextInt(SEEDS.size())).clone();
    for (int edits = 1 + random.nextInt(3); edits > 0 && file.length > 16; edits--) {
      int at = random.nextInt(Math.min(file.length - 4, 170));
      switch (random.nextInt(6)) {
        case 0 -> file = Arrays.copyOf(file, random.nextInt(file.length));
        case 1 ->
            file = Wav.join(Arrays.copyOf(file, at), Arrays.copyOfRange(file, at + 1, file.length));
        case 2, 3 -> Wav.fields(file).putInt(at & ~1, EXTREMES[random.nextInt(EXTREMES.length)]);
        default -> file[at] = (byte) random.nextInt();
      }
    }
    return file;
  }

  /** Reads and rewrites the input, short of the codecs that would start ffmpeg. */
  private static void copy(Source source, byte[] file) throws IOException {
    try (PipeSource probe =
        new PipeSource(new ByteArrayInputStream(file), Cleanup.temporaryFolder())) {
      FileKind kind = FileKind.byContent(probe);
      if (kind != null
          && (kind != FileKind.WAV || new WavFile(probe, new ArrayList<>()).fmt().isCompressed())) {
        throw new UnsupportedAudioException("for ffmpeg");
      }
    }
    List<String> warnings = new ArrayList<>();
    Target nowhere = Target.stream(Channels.newChannel(OutputStream.nullOutputStream()));
    try (AudioInput input = AudioInput.open(source, warnings);
        AudioOutput output = AudioOutput.open(nowhere, input, null, warnings)) {
      byte[] bytes = new byte[16_384];
      int length = Math.max(0, input.stream().read(bytes, 0, bytes.length));
      int frames = length / input.format().frameSize();
      new SampleDecoder(input.stream().getFormat())
          .decode(bytes, frames, new float[input.format().channels()][frames]);
      output.write(ByteBuffer.wrap(bytes, 0, length));
      output.finish();
    }
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedHeadersGiveAResultOrACleanErrorAndNeverALargeAllocation() throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Path path = Jimfs.newFileSystem(Configuration.unix()).getPath("a.wav");
    copy(Source.of(Files.write(path, SEEDS.get(0))), SEEDS.get(0));
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 10_000; i++) {
      byte[] file = mutate(random);
      Source source =
          i % 2 == 0
              ? Source.of(Files.write(path, file))
              : Source.of(new ByteArrayInputStream(file));
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        copy(source, file);
        read++;
      } catch (MalformedAudioException | UnsupportedAudioException e) {
        assertThat(e.getMessage()).hasLineCount(1);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4 << 20);
    }
    assertThat(read).isBetween(2000, 9000);
  }
}
