package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Material;
import clipit.testing.Signals;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Albums, stems, variants, raw options and edges, drawn together: what is written has the figures
 * that were asked for.
 */
@Tag("slow")
class GroupPromisesTest {
  private static final AtomicInteger ESCAPES = new AtomicInteger();
  private static final int TRACKS = 3;

  private final Shell shell = new Shell();
  private Random random;

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  /** A warning lets a draw off its goal, so a product that always warned would pass them all. */
  @AfterAll
  static void fewDrawsMissTheirGoal() {
    assertThat(ESCAPES).hasValueLessThanOrEqualTo(10);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /**
   * All are about equally loud, so that none lies at the meter's gate. Some end quietly in
   * mid-wave, which a large gain and a filter then turn into a fade.
   */
  private void writeTracks(int seed) throws IOException {
    double level = pick(0.5, 0.1, 0.01);
    for (int i = 0; i < TRACKS; i++) {
      float[] audio =
          random.nextBoolean()
              ? Material.groove(2 + 0.4 * i, level * pick(1.0, 0.5), seed + i)
              : Signals.sine(88_205 + 4410 * i, (300 + 110.0 * i) / Signals.RATE, level / 5);
      shell.write(
          "in/" + i + ".wav",
          random.nextInt(4) == 0 ? Material.looped(audio, 5000, 25_000) : Material.wav(audio));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void goalsAndCeilingsHoldForEachSet(int seed) throws IOException {
    random = new Random(15_485_863L * seed);
    writeTracks(seed);
    String group = List.of("", "--album", "--stems").get(seed % 3);
    String goal = pick("--normalize -3", "--loudness -20", "--loudness -16");
    String edges = pick("", "", "--edges loop", "--edges gapless");
    String ends =
        edges.isEmpty() ? pick("", "--trim auto", "--fade-out 300ms", "--head 0.2 --tail 0.1") : "";
    String chain = pick("-c none", "--drive 1", "--mode tape --drive 0..6", "--preset master-clip");
    String options =
        String.join(
            " ",
            group,
            goal,
            edges,
            ends,
            chain,
            pick("", "--highpass 80"),
            "--ceiling -1 --bits 16 --variants 2");
    JsonNode files = shell.report("in -o out " + options);
    boolean warned =
        files.findValues("warnings").toString().matches(".*(under the goal|cannot reach).*");
    ESCAPES.addAndGet(warned ? 1 : 0);
    for (int variant = 1; variant <= 2; variant++) {
      List<float[]> tracks = new ArrayList<>();
      for (int i = 0; i < TRACKS; i++) {
        tracks.add(shell.samples("out/" + i + "_" + variant + ".wav"));
      }
      for (float[] heard : asHeard(group, tracks)) {
        double peakDb = Signals.db(Signals.peak(heard));
        assertThat(peakDb).as(options).isLessThan(-0.99);
        shell.write("heard.wav", Material.wav(heard));
        if (!warned) {
          assertThat(
                  goal.contains("normalize") ? peakDb : shell.measure("heard.wav", "loudness_lufs"))
              .as(options)
              .isCloseTo(Double.parseDouble(goal.split(" ")[1]), within(0.15));
        }
      }
    }
    if (group.equals("--stems")) {
      assertThat(files.findValues("ceiling_reduction_db"))
          .as(options)
          .allMatch(taken -> taken.asDouble() == 0);
    }
  }

  private static List<float[]> asHeard(String group, List<float[]> tracks) {
    int longest = tracks.stream().mapToInt(track -> track.length).max().orElseThrow();
    return switch (group) {
      case "--album" -> List.of(Material.joined(tracks.toArray(float[][]::new)));
      case "--stems" ->
          List.of(
              Signals.of(
                  longest,
                  n ->
                      tracks.stream().mapToDouble(track -> n < track.length ? track[n] : 0).sum()));
      default -> tracks;
    };
  }
}
