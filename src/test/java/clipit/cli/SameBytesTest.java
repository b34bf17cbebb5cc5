package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Material;
import clipit.testing.Programs;
import clipit.testing.StandInCodec;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A guard against output that depends on the JDK, the processor or the threads. It says nothing of
 * whether the output is right: after a deliberate change to the sound, pin the new hashes.
 */
@Tag("slow")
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

  /** The second track has a marked loop, and the last is long enough to be searched on excerpts. */
  private static Shell withTracks(Shell shell, String folder) throws IOException {
    return shell
        .write(folder + "in/1.wav", Material.wav(Material.groove(2, 0.9, 1)))
        .write(folder + "in/2.wav", Material.looped(Material.groove(1.5, 0.4, 2), 9000, 60_000))
        .write(folder + "in/3.wav", Material.wav(Material.groove(1, 0.1, 3)))
        .write(folder + "long.wav", Material.wav(Material.groove(200, 0.5, 4)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in --target streaming --loudness -11 --bits 16 | 6687b9c9cebbbf7b
          long.wav --preset master-clip --loudness -11 --push --ceiling -1dBTP | 6306be8d2100b879
          in --album --target streaming --loudness -11 | b71d7872448c5d86
          in --album --drive 6 --relative 99% --normalize -1dBTP --bits 24 | b429eff23d0d8ade
          in --album --edges gapless --mode tape --loudness -12 --ceiling -1 --rate 48k | ba703581e5c46f60
          in --edges loop --type hard --loudness match --drive 9 --channels 2 --rate 32k | a66b107df9108c6f
          in --delta --preset master-clip --loudness -9 --push --ceiling -1dBTP | 3fd15e0e9b4d06b5
          in --delta --type knee --loudness -9 --ceiling -1 --bits 24 | 1418d1793be25384
          """)
  void outputWithFoundGainsIsPinned(String options, String pinned) throws Exception {
    for (int jobs : new int[] {1, 3}) {
      Shell shell = withTracks(new Shell(), "");
      shell.run(options + " -o out -j " + jobs).succeeds();
      byte[] all = new byte[0];
      for (String name : shell.tree("out")) {
        all = Wav.join(all, shell.read("out/" + name));
      }
      assertThat(hash(all)).isEqualTo(pinned);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --drive 6 | a0e69eddf019ad69
          --drive 6 --relative peak --loudness -16 --ceiling -3 | 282d2b084df0e2f5
          --drive 6 --normalize -1 --rate 48k --edges loop | f97ec518c0411a83
          --target podcast --loudness -10 | edee61b79f79ff6e
          """)
  void pipedOutputIsPinned(String options, String pinned) throws Exception {
    byte[] input = Material.wav(Material.groove(15, 0.7, 5));
    assertThat(hash(new Shell().piping(input).run("- - --bits 24 " + options).succeeds().out()))
        .isEqualTo(pinned);
  }

  /** Each encode has its checksum in the list. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in/1.wav --drive 6 | a381383d
          in/1.wav --drive 6 --ceiling -6 | f7b80bdd e553e2b8
          in/2.wav -c none --loudness -12 --ceiling -1dBTP | fb6e7d01 f3b8ff86
          in/1.wav --drive 3 --normalize -2 | 3ce75297 60e57102
          in/1.wav --target streaming --loudness -11 | 83fa8d65 c0c0cc7f e0afd1e3
          in/1.wav --delta --type hard --loudness -10 --push | bf37586e
          in --album --edges gapless --preset master-clip --loudness -11 --push --ceiling -1 | 961683a3 33337f84 30915430 6ded2cf2 6892d634 a9ed8ac9 9e76add2 cd927ecb 333f50a3 e108b7e6 4f365d2a 99ab85cc
          in --album -c none --normalize -1dBTP | 4cbc8f4d a2cdaf33 63baf523 21437238 1afede4c 682f544c
          """)
  void whatAnEncoderIsGivenIsPinned(String options, String pinned) throws Exception {
    withTracks(new Shell(FileSystems.getDefault()), folder + "/");
    Process clipit =
        StandInCodec.clipit(folder, options + " -o out --format mp3 -j 1")
            .redirectErrorStream(true)
            .start();
    String said = new String(clipit.getInputStream().readAllBytes(), UTF_8);
    assertThat(clipit.waitFor()).as(said).isZero();
    assertThat(Files.readString(folder.resolve(StandInCodec.LOG)).strip()).isEqualTo(pinned);
  }
}
