package clipit.io;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.cli.Shell;
import clipit.io.flac.Flac;
import clipit.testing.Tagged;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FlacTest {
  private final Shell shell = new Shell();

  /** Stretches of silence, steps, tones, spikes and noise, at any level, as a WAV file. */
  static byte[] anySignal(Random random) {
    int channels = random.nextBoolean() ? 2 : 1 + random.nextInt(8);
    int bits = random.nextInt(4) == 0 ? 32 : 4 + random.nextInt(21);
    int width = (bits + 7) / 8;
    int frames = random.nextInt(1 << random.nextInt(16));
    ByteBuffer data = Wav.fields(new byte[frames * channels * width + 8]);
    int kind = 0;
    double level = 1;
    double step = 0;
    for (int n = 0; n < frames; n++) {
      if (n == 0 || random.nextInt(3000) == 0) {
        kind = random.nextInt(6);
        level = Math.pow(2, 1 - random.nextInt(1 + random.nextInt(bits)));
        step = Math.PI * Math.pow(random.nextDouble(), 4);
      }
      for (int channel = 0; channel < channels; channel++) {
        double wave = Math.sin(step * n) * (channel % 2 == 0 ? 1 : kind % 2 == 0 ? 0.9 : -1);
        double[] kinds = {
          0, Math.signum(wave), wave, wave, random.nextInt(900) == 0 ? 1 : 0, random.nextGaussian()
        };
        // A float holds 24 bits of each code.
        int code = (int) (level * kinds[kind] * 0x1p31) & -1 << (32 - Math.min(bits, 24));
        data.putInt(
            (n * channels + channel) * width, (code >> (32 - 8 * width)) + (width == 1 ? 128 : 0));
      }
    }
    int rate = new int[] {44_100, 35_467, 11_000, 655_350, 768_000}[random.nextInt(5)];
    byte[] fmt = Wav.extensible(1, channels, 8 * width, bits, 0);
    Wav.fields(fmt).putInt(12, rate).putInt(16, rate * channels * width);
    return Wav.riff(fmt, Wav.chunk("data", Wav.without(data.array(), 8)));
  }

  @Property(seed = "1", tries = 150)
  void anySignalSurvivesAndThreadsChangeNoByte(@ForAll long seed) throws IOException {
    byte[] wav = anySignal(new Random(seed));
    Shell own = new Shell().write("a.wav", wav);
    String bypass = " --mix 0 --ceiling off -q";
    assertThat(own.run("a.wav b.flac -j 1" + bypass).succeeds().err()).isEmpty();
    assertThat(own.run("b.flac c.flac -j 3" + bypass).succeeds().err()).isEmpty();
    own.run("c.flac d.wav" + bypass).succeeds();
    assertThat(Arrays.mismatch(Wav.data(own.read("d.wav")), Wav.data(wav))).isEqualTo(-1);
    assertThat(Arrays.mismatch(own.read("c.flac"), own.read("b.flac"))).isEqualTo(-1);
  }

  private byte[] encoded(byte[] wav) throws IOException {
    shell.write("source.wav", wav).run("source.wav source.flac --mix 0 -f").succeeds();
    return shell.read("source.flac");
  }

  private static List<Integer> frameStarts(byte[] flac) {
    return IntStream.range(0, flac.length).filter(at -> Flac.isFrameAt(flac, at)).boxed().toList();
  }

  private void assertRefused(byte[] flac, String cause) throws IOException {
    shell.write("a.flac", flac);
    for (String line : List.of("analyze a.flac", "a.flac --in-place --force", "a.flac b.wav")) {
      shell.run(line).fails(1, "a.flac", cause);
    }
    assertThat(shell.read("a.flac")).isEqualTo(flac);
    assertThat(shell.tree(".")).containsExactly("a.flac", "source.flac", "source.wav");
  }

  @Test
  void anyDamageWithinTheAudioFailsTheFile() throws IOException {
    byte[] flac = encoded(Wav.noise(100_000, 1));
    List<Integer> starts = frameStarts(flac);
    for (int at :
        new int[] {
          starts.get(0), starts.get(5) - 100, flac.length / 2, starts.get(starts.size() - 1) - 5000
        }) {
      byte[] zeroed = flac.clone();
      Arrays.fill(zeroed, at, at + 4096, (byte) 0);
      assertRefused(zeroed, "damaged");
    }
    byte[] flipped = flac.clone();
    flipped[flac.length - 9] ^= 1;
    assertRefused(flipped, "damaged");
    assertRefused(
        Wav.join(
            Arrays.copyOf(flac, starts.get(3)),
            Arrays.copyOfRange(flac, starts.get(4), flac.length)),
        "missing");
    byte[] otherSum = flac.clone();
    otherSum[30] ^= 1;
    assertRefused(otherSum, "MD5");
  }

  @Test
  void aStreamThatChangesIsRefused() throws IOException {
    byte[] mono =
        encoded(Wav.riff(Wav.fmt(1, 1, 44_100, 16), Wav.chunk("data", Wav.random(500, 1))));
    byte[] frames = Arrays.copyOfRange(mono, frameStarts(mono).get(0), mono.length);
    assertRefused(
        Wav.join(encoded(Wav.noise(8192, 1)), frames), "number of channels changes at 0.2 s");
  }

  @Test
  void lengthThatIsUnknownOrTooSmallLosesNothingAndTagsAroundItStay() throws IOException {
    byte[] flac = encoded(Wav.noise(9000, 1));
    byte[] after = Wav.join(Wav.text("TAG"), new byte[125]);
    for (int stated : new int[] {0, 100}) {
      shell.write(
          "a.flac",
          Wav.join(
              Tagged.id3(Tagged.CUES),
              ByteBuffer.wrap(flac.clone()).putInt(22, stated).array(),
              after));
      assertThat(shell.run("a.flac --in-place --mix 0 -q").succeeds().err())
          .hasLineCount(stated == 0 ? 0 : 1);
      assertThat(shell.read("a.flac")).isEqualTo(Wav.join(Tagged.id3(Tagged.CUES), flac, after));
    }
  }

  @Test
  void floatBecomes24BitUnlessItWasAskedFor() throws IOException {
    shell.write("a.wav", Wav.floats(8000, new float[10]));
    assertThat(shell.run("a.wav b.flac").succeeds().err())
        .contains("32-bit float audio is written to FLAC as 24-bit");
    shell.run("a.wav c.flac --bits 32f").fails(1, "FLAC cannot hold 32-bit float");
  }
}
