package clipit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Programs;
import clipit.testing.Signals;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A video keeps all but its sound, and audio is read as its container plays it. */
@Tag("slow")
class VideoTest {
  private static final int RATE = 48_000;
  private static final int AC3_FRAME = 768;
  private static final String PICTURE = "-f lavfi -i testsrc=d=3:s=64x48 ";

  /** This is a quiet tone, with a click one second in. */
  private static final String SOUND =
      "-f lavfi -i"
          + " aevalsrc=0.01*sin(2000*t)+0.4*gt(t\\,1)*exp(-300*abs(t-1))*sin(9000*t):s=48000:d=2 ";

  private final Shell shell = new Shell(FileSystems.getDefault());
  @TempDir private Path folder;

  @BeforeEach
  void needsFfmpeg() {
    Programs.require("ffmpeg");
  }

  private byte[] ffmpeg(String arguments) throws Exception {
    return Programs.run(folder, "ffmpeg -v error -y " + arguments);
  }

  private Shell.Result clipit(String options, String... files) {
    return shell.run(options, Stream.of(files).map(folder::resolve).toArray());
  }

  private float[] heard(String name, String options) throws IOException {
    clipit("--chain none -f --bits 32f" + options, name, "heard.wav").succeeds();
    return shell.samples(folder.resolve("heard.wav").toString());
  }

  private static double clickSeconds(float[] samples) {
    double half = Signals.peak(samples) / 2;
    return (double)
            IntStream.range(0, samples.length)
                .filter(n -> Math.abs(samples[n]) > half)
                .findFirst()
                .orElseThrow()
        / RATE;
  }

  @ParameterizedTest
  @CsvSource({"mp4,mpeg4,aac", "mov,mpeg4,pcm_s16be", "mkv,mpeg4,flac", "webm,libvpx,libopus"})
  void onlyTheChosenTrackChangesAndItStaysInTime(String kind, String picture, String sound)
      throws Exception {
    ffmpeg(
        PICTURE
            + SOUND
            + "-itsoffset 0.5 "
            + SOUND
            + "-map 0 -map 1 -map 2 -c:v "
            + picture
            + " -c:a "
            + sound
            + " a."
            + kind);
    clipit("--chain none --normalize -20 --track 2", "a." + kind, "b." + kind).succeeds();
    for (String stream : List.of("v", "a:0")) {
      String packets = "." + kind + " -map 0:" + stream + " -c copy -f md5 -";
      assertThat(ffmpeg("-i b" + packets)).isEqualTo(ffmpeg("-i a" + packets));
    }
    double before = clickSeconds(heard("a." + kind, " --track 2"));
    float[] after = heard("b." + kind, " --track 2");
    assertThat(before).isCloseTo(1.5, within(0.01));
    assertThat(clickSeconds(after)).isCloseTo(before, within(0.002));
    assertThat(Signals.db(Signals.peak(after))).isCloseTo(-20, within(0.5));
  }

  @Test
  void inPlaceNeedsLeaveToEncodeAgainAndNeverChangesTheLength() throws Exception {
    ffmpeg(PICTURE + SOUND + "-c:v mpeg4 a.mp4");
    byte[] original = Files.readAllBytes(folder.resolve("a.mp4"));
    byte[] picture = ffmpeg("-i a.mp4 -an -c copy -f md5 -");
    clipit("--in-place --normalize -20", "a.mp4").fails(1, "--format same --force");
    clipit("--trim auto", "a.mp4", "b.mp4").fails(2, "--trim", "out of step");
    clipit("--track 2", "a.mp4", "b.mp4").fails(1, "no audio track 2");
    clipit("--chain none", "a.mp4", "b.mkv").fails(1, "keep the input's extension");
    assertThat(folder.resolve("a.mp4")).hasBinaryContent(original);
    clipit("--in-place --normalize -20 --format same --force", "a.mp4").succeeds();
    assertThat(folder.toFile().list()).containsExactly("a.mp4");
    assertThat(ffmpeg("-i a.mp4 -an -c copy -f md5 -")).isEqualTo(picture);
    assertThat(Signals.db(Signals.peak(heard("a.mp4", "")))).isCloseTo(-20, within(0.5));
  }

  @Test
  void gapInTheTimeStampsIsFilledWithSilence() throws Exception {
    ffmpeg(SOUND + "-af aselect=not(between(t\\,0.3\\,0.7)) -c:a libopus a.webm");
    assertThat(clipit("--chain none", "a.webm", "b.wav").err()).contains("gaps of 0.38");
    assertThat(clickSeconds(heard("a.webm", ""))).isCloseTo(1, within(0.03));
  }

  @Test
  void whatAnEditListLeavesOutStaysOut() throws Exception {
    ffmpeg(SOUND + "-c:a aac -movie_timescale 1000 a.m4a");
    byte[] file = Files.readAllBytes(folder.resolve("a.m4a"));
    int list = new String(file, StandardCharsets.ISO_8859_1).indexOf("elst");
    ByteBuffer.wrap(file).putInt(list + 12, 750).putInt(list + 16, 1024 + RATE / 2);
    Files.write(folder.resolve("a.m4a"), file);
    assertThat(clipit("--chain none", "a.m4a", "b.wav").err()).contains("edit list leaves out 1.2");
    float[] played = heard("a.m4a", "");
    assertThat(played).hasSize(RATE * 3 / 4);
    assertThat(clickSeconds(played)).isCloseTo(0.5, within(0.002));
  }

  @Test
  void albumOfVideosKeepsItsBalanceAndLeavesOutOneWithoutSound() throws Exception {
    Files.createDirectory(folder.resolve("in"));
    ffmpeg(PICTURE + SOUND + "-c:v mpeg4 in/a.mp4");
    ffmpeg(PICTURE + SOUND + "-c:v mpeg4 -af volume=-8dB in/b.mp4");
    ffmpeg(PICTURE + "-c:v mpeg4 in/c.mp4");
    assertThat(
            clipit("--video --album --chain none --loudness -36 --bitrate 128k", "in", "out")
                .succeeds()
                .err())
        .contains("no audio track");
    assertThat(
            Signals.rmsDb(heard("out/a.mp4", ""), 0, RATE / 2)
                - Signals.rmsDb(heard("out/b.mp4", ""), 0, RATE / 2))
        .isCloseTo(8, within(0.3));
  }

  @Test
  void ac3IsReadWithoutItsCompression() throws Exception {
    byte[] stream = ffmpeg("-f lavfi -i sine=d=1:r=48000 -b:a 192k -f ac3 -");
    ByteBuffer compressed = ByteBuffer.allocate(stream.length);
    for (int at = 0; at < stream.length; at += AC3_FRAME) {
      compressed.put(withHalfGain(Arrays.copyOfRange(stream, at, at + AC3_FRAME)));
    }
    Files.write(folder.resolve("a.ac3"), compressed.array());
    ffmpeg("-i a.ac3 ffmpeg.wav");
    assertThat(Signals.peak(heard("ffmpeg.wav", ""))).isCloseTo(0.0625, within(0.005));
    assertThat(Signals.peak(heard("a.ac3", ""))).isCloseTo(0.125, within(0.01));
  }

  /**
   * In ffmpeg's mono frames, bit 67 says whether a gain follows, and the bits at the end are spare.
   */
  private static byte[] withHalfGain(byte[] frame) {
    String bits = new BigInteger(1, frame).setBit(8 * AC3_FRAME).toString(2);
    String changed = bits.substring(0, 68) + "1" + "11100000" + bits.substring(69);
    ByteBuffer whole =
        ByteBuffer.allocate(AC3_FRAME)
            .put(
                new BigInteger(changed.substring(0, 8 * AC3_FRAME - 15), 2).toByteArray(),
                1,
                AC3_FRAME - 2);
    int crc = 0;
    for (int bit = 17; bit < 8 * AC3_FRAME - 15; bit++) {
      crc = (crc << 1 & 0xFFFF) ^ (crc >> 15 == changed.charAt(bit) - '0' ? 0 : 0x8005);
    }
    return whole.putShort((short) crc).array();
  }

  @Test
  void changeOfRateAndChannelsIsNamedWithTheNewRate() throws Exception {
    Path joined = folder.resolve("a.aac");
    Files.write(joined, ffmpeg("-f lavfi -i sine=d=1:r=48000 -ac 2 -f adts -"));
    Files.write(
        joined, ffmpeg("-f lavfi -i sine=d=1:r=32000 -f adts -"), StandardOpenOption.APPEND);
    assertThat(clipit("--chain none", "a.aac", "b.wav").err())
        .contains("from stereo at 48000 Hz to mono at 32000 Hz");
  }
}
