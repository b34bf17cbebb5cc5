package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Programs;
import clipit.testing.Wav;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A guard against output that depends on the JDK, the processor or the threads. It says nothing of
 * whether the output is right: after a deliberate change to the sound, pin the new hashes.
 */
class SameBytesTest {
  private static final byte[] WAV = Wav.noise(150_000, 1);

  @TempDir Path folder;

  private static String hash(byte[] bytes) throws Exception {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --drive 12 --bits 32f | 63f1a743af78fecf
          --mode tape --drive 12 --mix 0.7 --ceiling -3dBTP --dither shaped | 3fffe4ba30f9c5ad
          -c multiband;overdrive;type=foldback,drive=20,oversample=8;hold,ratio=1.5 --loudness -14 --bits 24 | 7596a45d2de5fb95
          --type variable --hardness 30 --drive 6 --oversample 1 | a69c9ead9366ab09
          -c none --rate 32k --bits 16 | 9c0ac59c47d56595
          -c perceptual,drive=3 --rate 96k --bits 24 | 47eaa938207eb235
          """)
  void outputIsPinnedForAnyThreadsAndWithoutSimd(String options, String pinned) throws Exception {
    for (int jobs : new int[] {1, 2, 7}) {
      assertThat(
              hash(
                  new Shell()
                      .write("a.wav", WAV)
                      .run("a.wav - -j " + jobs + " " + options)
                      .succeeds()
                      .out()))
          .isEqualTo(pinned);
    }
    Files.write(folder.resolve("a.wav"), WAV);
    Process scalar = Programs.clipit(folder, "a.wav - -q " + options, "-XX:-UseSuperWord").start();
    assertThat(hash(scalar.getInputStream().readAllBytes())).isEqualTo(pinned);
  }
}
