package clipit.io;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.cli.Shell;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.SampleDecoder;
import clipit.io.sample.Speakers;
import clipit.io.sample.StoredFormat;
import clipit.testing.Wav;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleCodecTest {
  private static byte[] everyCode(int bits) {
    int width = bits / 8;
    byte[] bytes = new byte[width << bits];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (i / width >> 8 * (i % width));
    }
    return bytes;
  }

  @ParameterizedTest
  @CsvSource({"8,UNSIGNED_BYTES", "8,PLAIN", "16,PLAIN", "24,PLAIN"})
  void everyCodeDecodesToItselfOverAPowerOfTwo(int bits, StoredFormat.Packing packing) {
    AudioFormat format =
        new AudioFormat(48_000, 1, Encoding.integer(bits), bits, Speakers.ofMask(0, 1));
    float[][] samples = new float[1][1 << bits];
    new SampleDecoder(new StoredFormat(format, packing, ByteOrder.LITTLE_ENDIAN).tarsos())
        .decode(everyCode(bits), 1 << bits, samples);
    int wrong = 0;
    for (int i = 0; i < 1 << bits; i++) {
      int code =
          packing == StoredFormat.Packing.UNSIGNED_BYTES
              ? i - 128
              : i << (32 - bits) >> (32 - bits);
      wrong += samples[0][i] == Math.scalb((float) code, 1 - bits) ? 0 : 1;
    }
    assertThat(wrong).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24})
  void everyCodeSurvivesAHardClipAtFullScale(int bits) throws IOException {
    byte[] file = Wav.riff(Wav.fmt(1, 2, 48_000, bits), Wav.chunk("data", everyCode(bits)));
    Shell shell = new Shell().write("a.wav", file);
    shell.run("a.wav b.wav --type hard --oversample 1").succeeds();
    assertThat(Arrays.mismatch(shell.read("b.wav"), file)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "8,c000",
    "16,0040 0080",
    "24,000040 000080",
    "32,00000040 00000080",
    "32f,0000003f 000080bf",
    "64f,000000000000e03f 000000000000f0bf"
  })
  void convertsToAndFromEveryEncoding(String bits, String data) throws IOException {
    Shell shell = new Shell().write("a.wav", Wav.floats(8000, new float[] {0.5f, -1}));
    shell.run("a.wav b.wav --mix 0 --bits " + bits).succeeds();
    assertThat(Wav.data(shell.read("b.wav"))).isEqualTo(Wav.hex(data));
    shell.run("b.wav c.wav --mix 0 --bits 32f").succeeds();
    assertThat(Wav.samples(shell.read("c.wav"))).containsExactly(0.5f, -1);
  }

  /** Against the JDK's own G.711 decoder. */
  @ParameterizedTest
  @CsvSource({"6,ALAW", "7,ULAW"})
  void compandedCodesBecome16Bit(int tag, String law) throws IOException {
    Shell shell =
        new Shell()
            .write("a.wav", Wav.riff(Wav.fmt(tag, 1, 8000, 8), Wav.chunk("data", everyCode(8))));
    shell.run("a.wav b.wav --mix 0").succeeds();
    var companded =
        new javax.sound.sampled.AudioFormat(
            new javax.sound.sampled.AudioFormat.Encoding(law), 8000, 8, 1, 1, 8000, false);
    var stream = new AudioInputStream(new ByteArrayInputStream(everyCode(8)), companded, 256);
    byte[] expected =
        AudioSystem.getAudioInputStream(
                new javax.sound.sampled.AudioFormat(8000, 16, 1, true, false), stream)
            .readAllBytes();
    assertThat(shell.read("b.wav"))
        .isEqualTo(Wav.riff(Wav.fmt(1, 1, 8000, 16), Wav.chunk("data", expected)));
  }

  @Test
  void nonFiniteSamplesBecomeZeroAndAreCounted() throws IOException {
    Shell shell =
        new Shell()
            .write(
                "bad.wav",
                Wav.floats(
                    44_100, new float[] {0.5f, Float.NaN, 0.3f, Float.NEGATIVE_INFINITY, 0.1f}))
            .write("clean.wav", Wav.floats(44_100, new float[] {0.5f, 0, 0.3f, 0, 0.1f}));
    assertThat(shell.run("bad.wav a.wav --mode tape").succeeds().err())
        .contains("2 NaN or infinite samples");
    shell.run("clean.wav b.wav --mode tape").succeeds();
    assertThat(shell.read("a.wav")).isEqualTo(shell.read("b.wav"));
  }

  @Test
  void unusedLowBitsStayZero() throws IOException {
    Shell shell =
        new Shell()
            .write(
                "a.wav",
                Wav.riff(
                    Wav.extensible(1, 1, 32, 20, 4),
                    Wav.chunk("data", Wav.hex("00103412 00f0cdab"))));
    shell.run("a.wav b.wav --drive 3").succeeds();
    ByteBuffer data = Wav.fields(Wav.data(shell.read("b.wav")));
    assertThat(data.getInt(0)).isNotZero();
    assertThat((data.getInt(0) | data.getInt(4)) & 0xFFF).isZero();
  }
}
