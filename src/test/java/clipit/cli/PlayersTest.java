package clipit.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Material;
import clipit.testing.Programs;
import clipit.testing.Signals;
import clipit.testing.Tagged;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lossy files, as decoders that share no code with ffmpeg's own play them. */
@Tag("slow")
class PlayersTest {
  private static final int RATE = 48_000;

  @TempDir Path folder;
  private final Shell shell = new Shell(FileSystems.getDefault());

  @BeforeEach
  void needsAnEncoder() {
    Programs.require("ffmpeg");
  }

  private Shell.Result run(String from, String to, String options) {
    return shell.run(options, folder.resolve(from), folder.resolve(to));
  }

  private byte[] read(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Returns interleaved samples. faad keeps some of the priming and all padding. */
  private float[] played(String name) throws Exception {
    String command =
        switch (name.substring(name.indexOf('.') + 1)) {
          case "mp3" -> "mpg123 -q -e f32 -O played.raw @";
          case "opus" -> "opusdec --quiet --rate 48000 --float @ played.wav";
          case "ogg" -> "oggdec -Q -R -o played.raw @";
          default -> "faad -q -b 4 -f 2 -o played.raw @";
        };
    Programs.require(command.split(" ")[0]);
    Programs.run(folder, command.replace("@", name));
    if (command.contains("played.wav")) {
      return Wav.samples(read("played.wav"));
    }
    ByteBuffer samples = Wav.fields(read("played.raw"));
    return name.endsWith("ogg")
        ? Signals.of(samples.limit() / 2, n -> samples.getShort(2 * n) / 32768.0)
        : Signals.of(samples.limit() / 4, n -> samples.getFloat(4 * n));
  }

  private float[] playedByFfmpeg(String name) throws Exception {
    Programs.run(folder, "ffmpeg -v error -y -i " + name + " -c:a pcm_f32le played.wav");
    return Wav.samples(read("played.wav"));
  }

  /** Each channel has a low tone of its own, which even an LFE carries. */
  private void writeSurround(int mask) throws IOException {
    int channels = Integer.bitCount(mask);
    float[][] audio = new float[channels][];
    Arrays.setAll(audio, c -> Signals.sine(RATE, (40.0 + 10 * c) / RATE, 0.3));
    Files.write(
        folder.resolve("a.wav"),
        Wav.riff(
            Wav.extensible(3, channels, 32, 32, mask),
            Wav.chunk("data", Wav.data(Wav.floats(RATE, audio)))));
  }

  /** Returns the numbers of the input's channels whose tones are in a channel. */
  private static String source(float[] samples, int channel, int channels) {
    double[] strength = new double[channels];
    for (int c = 0; c < channels; c++) {
      double real = 0;
      double imaginary = 0;
      for (int n = RATE / 4; n < 3 * RATE / 4; n++) {
        double phase = 2 * Math.PI * (40 + 10 * c) * n / RATE;
        real += samples[n * channels + channel] * Math.cos(phase);
        imaginary += samples[n * channels + channel] * Math.sin(phase);
      }
      strength[c] = 4 * Math.hypot(real, imaginary) / RATE;
    }
    return IntStream.range(0, channels)
        .filter(c -> strength[c] > 0.1)
        .mapToObj(c -> "" + (c + 1))
        .collect(Collectors.joining("+"));
  }

  /**
   * The digits are the input's channels, in the order in which the decoder gives the speakers. faad
   * does not know the newer way to mark 7.1.
   */
  @ParameterizedTest
  @CsvSource({
    "opus,0x7,123",
    "opus,0x33,1234",
    "opus,0x37,12345",
    "opus,0x607,12345",
    "opus,0x3F,123456",
    "opus,0x70F,1234567",
    "opus,0x63F,12345678",
    "ogg,0x7,132",
    "ogg,0x33,1234",
    "ogg,0x37,13245",
    "ogg,0x60F,132564",
    "ogg,0x70F,1326754",
    "ogg,0x63F,13278564",
    "m4a,0x7,312",
    "m4a,0x107,3124",
    "m4a,0x37,31245",
    "m4a,0x3F,123456",
    "m4a,0x63F,12345678"
  })
  void everyChannelStaysOnItsSpeaker(String kind, int mask, String order) throws Exception {
    writeSurround(mask);
    run("a.wav", "b." + kind, "-c none --strict").succeeds();
    float[] samples =
        kind.equals("m4a") && mask == 0x63F ? playedByFfmpeg("b.m4a") : played("b." + kind);
    assertThat(IntStream.range(0, order.length()).mapToObj(c -> source(samples, c, order.length())))
        .containsExactly(order.split(""));
  }

  @ParameterizedTest
  @CsvSource({"m4a,0x70F", "m4a,0x33", "opus,0x107", "ogg,0xB", "mp3,0x7"})
  void layoutThatACodecLacksIsRefused(String kind, int mask) throws IOException {
    writeSurround(mask);
    run("a.wav", "b." + kind, "-c none").fails(1, "--channels");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp3", "opus", "m4a"})
  void ceilingHoldsInThePlayer(String kind) throws Exception {
    Files.write(folder.resolve("a.wav"), Material.wav(Material.groove(3, 0.9, 1)));
    run("a.wav", "b." + kind, "--target streaming --loudness -11 --bitrate 64k --strict")
        .succeeds();
    float[] played = played("b." + kind);
    // faad plays mono on two channels.
    int channels = kind.equals("m4a") ? 2 : 1;
    float[] mono = Signals.of(played.length / channels, n -> played[channels * n]);
    assertThat(Signals.db(Signals.truePeak(mono))).isBetween(-2.2, -0.95);
  }

  /** faad does not cut a file to its length, so ffmpeg plays the edit list of an M4A. */
  @ParameterizedTest
  @ValueSource(strings = {"mp3", "opus", "m4a"})
  void gaplessTracksJoinWithoutAClick(String kind) throws Exception {
    float[] tone = Signals.sine(2 * RATE, 440.0 / RATE, 0.5);
    int seam = RATE + 27;
    shell
        .write(folder + "/in/1.wav", Wav.floats(RATE, Arrays.copyOf(tone, seam)))
        .write(folder + "/in/2.wav", Wav.floats(RATE, Arrays.copyOfRange(tone, seam, tone.length)));
    String said = run("in", "out", "-c none --edges gapless --format " + kind).succeeds().err();
    float[][] tracks = new float[2][];
    for (int i = 0; i < 2; i++) {
      String name = "out/" + (i + 1) + "." + kind;
      tracks[i] =
          kind.equals("m4a")
              ? Arrays.copyOf(playedByFfmpeg(name), i == 0 ? seam : tone.length - seam)
              : played(name);
    }
    float[] both = Material.joined(tracks);
    assertThat(both).hasSameSizeAs(tone);
    assertThat(
            Signals.db(
                Signals.peak(Signals.of(400, n -> both[seam - 200 + n] - tone[seam - 200 + n]))))
        .isLessThan(-32);
    // A step that stands out by the manual's rule is a warning, and no other is.
    float[] steps = Signals.of(tone.length - 1, n -> both[n + 1] - tone[n + 1] - both[n] + tone[n]);
    double atSeam = Signals.db(Math.abs(steps[seam - 1]));
    steps[seam - 1] = 0;
    double elsewhere =
        Signals.db(Signals.peak(Arrays.copyOfRange(steps, RATE / 10, steps.length - RATE / 10)));
    assertThat(said.contains("warning")).as(said).isEqualTo(atSeam > Math.max(-60, elsewhere + 10));
  }

  /** The player's output tells by how much the step at the seam stands out. */
  @ParameterizedTest
  @CsvSource({"opus,40,0,true", "ogg,100,0,true", "ogg,100,0.1,false", "opus,3000,0.1,false"})
  void loopIsAWarningOnlyIfItsDecodedSeamTicks(String kind, int hertz, double noise, boolean ticks)
      throws Exception {
    float[] hiss = Signals.noise(RATE, noise, 1);
    float[] loop =
        Signals.of(RATE, n -> 0.5 * Math.sin(1 + 2 * Math.PI * hertz * n / RATE) + hiss[n]);
    Files.write(folder.resolve("a.wav"), Wav.floats(RATE, loop));
    String said = run("a.wav", "b." + kind, "-c none --edges loop").succeeds().err();
    float[] played = played("b." + kind);
    float[] error = Signals.of(RATE, n -> played[n] - loop[n]);
    double elsewhere = Signals.peak(Signals.of(RATE - 1, n -> error[n + 1] - error[n]));
    assertThat(Signals.db(Math.abs(error[0] - error[RATE - 1]) / elsewhere) > 10).isEqualTo(ticks);
    assertThat(said.contains("seam ticks")).as(said).isEqualTo(ticks);
  }

  @Test
  void m4aPlaysFromAPipe() throws Exception {
    Files.write(folder.resolve("a.wav"), Material.wav(Signals.noise(10 * Signals.RATE, 0.1, 1)));
    run("a.wav", "b.m4a", "-c none").succeeds();
    String file = new String(read("b.m4a"), ISO_8859_1);
    assertThat(file.indexOf("moov")).isPositive().isLessThan(file.indexOf("mdat"));
    assertThat(Programs.run(folder, "ffmpeg -v error -seekable 0 -i b.m4a -f f32le -").length / 4)
        .isGreaterThanOrEqualTo(10 * Signals.RATE);
  }

  @ParameterizedTest
  @CsvSource({
    "mp3,96,mp3,96",
    "ogg,96,ogg,96",
    "ogg,100,mp3,96",
    "m4a,64,opus,64",
    "wav,0,mp3,128"
  })
  void bitRateCanBeTheInputsOwn(String from, int kilobits, String to, int expected)
      throws Exception {
    Files.write(
        folder.resolve("source.wav"), Material.wav(Signals.noise(5 * Signals.RATE, 0.1, 1)));
    run("source.wav", "a." + from, kilobits == 0 ? "" : "--bitrate " + kilobits).succeeds();
    assertThat(
            run("a." + from, "b." + to, "--bitrate same --report -")
                .succeeds()
                .json()
                .at("/files/0/bitrate_kbps")
                .asInt())
        .isCloseTo(expected, within(from.equals("m4a") ? 4 : 0));
  }

  /** iTunes writes no LAME header, and counts its priming without the decoder's own 529 frames. */
  @Test
  void mp3FromITunesIsCutToItsLength() throws Exception {
    float[] tone = Signals.sine(20_000, 0.01, 0.5);
    Files.write(folder.resolve("a.wav"), Material.wav(tone));
    byte[] stream =
        Programs.run(
            folder, "ffmpeg -v error -i a.wav -b:a 192k -write_xing 0 -id3v2_version 0 -f mp3 -");
    byte[] tag =
        Tagged.id3(
            Tagged.frame(
                "COMM", Wav.text("\0engiTunSMPB\0 00000000 00000240 000000A0 0000000000004E20")));
    Files.write(folder.resolve("a.mp3"), Wav.join(new byte[300], tag, new byte[50], stream));
    run("a.mp3", "b.wav", "-c none --strict").succeeds();
    assertThat(Wav.samples(read("b.wav"))).hasSameSizeAs(tone);
    assertThat(Signals.largestDifference(Wav.samples(read("b.wav")), tone)).isLessThan(0.05);
  }

  @Test
  void alacInCafKeepsItsLastFrames() throws Exception {
    Programs.require("sndfile-convert");
    Files.write(folder.resolve("a.wav"), Wav.noise(12_000, 1));
    Programs.run(folder, "sndfile-convert -alac16 a.wav a.caf");
    run("a.caf", "b.wav", "-c none --strict").succeeds();
    assertThat(Wav.data(read("b.wav"))).isEqualTo(Wav.data(read("a.wav")));
    byte[] longer = read("a.caf");
    ByteBuffer.wrap(longer).putLong(new String(longer, ISO_8859_1).indexOf("pakt") + 20, 12_001);
    Files.write(folder.resolve("a.caf"), longer);
    run("a.caf", "c.wav", "-c none --strict").fails(1, "12000 of 12001");
  }
}
