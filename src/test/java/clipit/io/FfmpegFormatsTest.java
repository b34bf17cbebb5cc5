package clipit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.cli.Shell;
import clipit.testing.Programs;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FfmpegFormatsTest {
  private static final int FRAMES = 44_101;

  @TempDir Path folder;
  private final Shell shell = new Shell(FileSystems.getDefault());

  @BeforeEach
  void writeSource() throws IOException {
    Programs.require("ffmpeg");
    Files.write(
        file("source.wav"),
        Wav.floats(44_100, Signals.noise(FRAMES, 0.5, 1), Signals.noise(FRAMES, 0.5, 2)));
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private byte[] ffmpeg(String arguments, String... more) throws IOException, InterruptedException {
    return Programs.run(folder, "ffmpeg -v error " + arguments, more);
  }

  private String text(String name) throws IOException {
    return Files.readString(file(name), ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({
    "flac,flac -sample_fmt s16,16",
    "flac,flac -sample_fmt s32,24",
    "aiff,pcm_s8,8",
    "aiff,pcm_s24be,24",
    "aifc,pcm_f32be,32",
    "aif,pcm_s16le,16",
    "caf,pcm_s16be,16",
    "caf,pcm_f64be,64"
  })
  void losslessFilesKeepTheirDepthAndTags(String extension, String codec, int bits)
      throws Exception {
    String name = "-it's $(a) b: c." + extension;
    ffmpeg(
        "-i source.wav -metadata title=Kept -metadata REPLAYGAIN_TRACK_PEAK=1 -c:a " + codec,
        "file:" + name);
    assertThat(shell.run("--drive 6 -q", file(name), file("out." + extension)).succeeds().err())
        .isEmpty();
    shell.run("--drive 6", file(name), file("direct.wav")).succeeds();
    shell.run("--mix 0", file("out." + extension), file("back.wav")).succeeds();
    byte[] back = Files.readAllBytes(file("back.wav"));
    assertThat(Wav.fields(Wav.chunks(back).get("fmt ")).getShort(14)).isEqualTo((short) bits);
    assertThat(Wav.data(back))
        .hasSize(FRAMES * bits / 4)
        .isEqualTo(Wav.data(Files.readAllBytes(file("direct.wav"))));
    assertThat(text("out." + extension)).contains("Kept").doesNotContain("REPLAYGAIN");
    assertThat(text("back.wav")).contains("Kept");
  }

  @ParameterizedTest
  @CsvSource({"16,s16le", "24,s24le"})
  void w64KeepsItsExactLength(int bits, String raw) throws Exception {
    shell.run("--bits " + bits, file("source.wav"), file("out.w64")).succeeds();
    shell.run("--bits " + bits, file("source.wav"), file("out.wav")).succeeds();
    shell.run("--mix 0", file("out.w64"), file("back.wav")).succeeds();
    assertThat(ffmpeg("-i out.w64 -f " + raw + " -"))
        .isEqualTo(Wav.data(Files.readAllBytes(file("out.wav"))))
        .isEqualTo(Wav.data(Files.readAllBytes(file("back.wav"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mp3", "a.ogg", "a.opus", "a.m4a"})
  void batchWritesLossyFilesAsWav(String name) throws Exception {
    Files.createDirectory(file("in"));
    ffmpeg("-i source.wav -metadata title=Kept in/" + name);
    assertThat(shell.run("--mix 0 -q", file("in"), file("out")).succeeds().err()).isEmpty();
    assertThat(Wav.data(Files.readAllBytes(file("out/a.wav"))))
        .isEqualTo(ffmpeg("-i in/" + name + " -f f32le -"));
    assertThat(text("out/a.wav")).contains("Kept");
    shell.run("--in-place", file("in/" + name)).fails(1, "cannot replace");
  }

  @ParameterizedTest
  @CsvSource({
    "flac,3,0x8410",
    "flac,4,0",
    "flac,8,0x63F",
    "aiff,4,0",
    "caf,6,0x60F",
    "w64,3,0x8410"
  })
  void channelsKeepTheirOrder(String extension, int channels, int mask) throws IOException {
    byte[] audio = Wav.random(2 * channels * 5000, 1);
    Files.write(
        file("a.wav"),
        Wav.riff(Wav.extensible(1, channels, 16, 16, mask), Wav.chunk("data", audio)));
    shell.run("--mix 0", file("a.wav"), file("b." + extension)).succeeds();
    shell.run("--mix 0", file("b." + extension), file("c.wav")).succeeds();
    byte[] back = Files.readAllBytes(file("c.wav"));
    assertThat(Wav.data(back)).isEqualTo(audio);
    assertThat(mask == 0 || Wav.fields(Wav.chunks(back).get("fmt ")).getInt(20) == mask).isTrue();
  }

  @Test
  void adpcmKeepsItsChunks() throws Exception {
    ffmpeg("-i source.wav -c:a adpcm_ima_wav a.wav");
    byte[] loops = Wav.random(60, 1);
    byte[] expected = ffmpeg("-i a.wav -f s16le -");
    shell
        .piping(Wav.join(Files.readAllBytes(file("a.wav")), Wav.chunk("smpl", loops)))
        .run("- --mix 0", file("b.wav"))
        .succeeds();
    assertThat(Wav.chunks(Files.readAllBytes(file("b.wav"))))
        .containsEntry("smpl", loops)
        .containsEntry("data", expected)
        .doesNotContainKey("fact");
  }

  @Test
  void aiffKeepsItsLoopsInPlace() throws Exception {
    byte[] loops = Wav.join(Wav.text("INST"), Wav.hex("00000014"), Wav.random(20, 1));
    ffmpeg("-i source.wav a.aiff");
    byte[] aiff = Wav.join(Files.readAllBytes(file("a.aiff")), loops);
    Files.write(file("a.aiff"), ByteBuffer.wrap(aiff).putInt(4, aiff.length - 8).array());
    shell.run("--in-place --drive 6", file("a.aiff")).succeeds();
    byte[] out = Files.readAllBytes(file("a.aiff"));
    assertThat(out).endsWith(loops).isNotEqualTo(aiff);
    assertThat(ByteBuffer.wrap(out).getInt(4)).isEqualTo(out.length - 8);
    assertThat(shell.run("", file("a.aiff"), file("b.wav")).succeeds().err())
        .contains("loops are not carried");
  }

  @Test
  void saysWhatFlacCannotHold() throws Exception {
    Files.write(
        file("a.wav"),
        Wav.join(Files.readAllBytes(file("source.wav")), Wav.chunk("smpl", new byte[36])));
    assertThat(shell.run("", file("a.wav"), file("b.flac")).succeeds().err())
        .contains("32-bit float audio is written to FLAC as 24-bit", "not carried into FLAC: smpl");
    shell.run("--bits 32", file("a.wav"), file("c.flac")).fails(1, "16 or 24");
  }

  @Test
  void damagedFlacIsAFailedFile() throws Exception {
    ffmpeg("-i source.wav a.flac");
    byte[] flac = Files.readAllBytes(file("a.flac"));
    flac[flac.length / 2] ^= 0x10;
    Files.write(file("a.flac"), flac);
    shell.run("", file("a.flac"), file("b.wav")).fails(1, "a.flac", "ffmpeg failed");
    assertThat(shell.tree(folder.toString())).containsExactly("a.flac", "source.wav");
  }

  @ParameterizedTest
  @ValueSource(strings = {"flac", "aiff", "w64", "caf"})
  void cutOffFileIsNeverASilentSuccess(String extension) throws Exception {
    ffmpeg("-i source.wav a." + extension);
    Files.write(
        file("a." + extension), Wav.without(Files.readAllBytes(file("a." + extension)), 40_004));
    assertThat(shell.run("-q", file("a." + extension), file("b.wav")).err())
        .containsAnyOf("cut off", "ffmpeg failed");
  }
}
