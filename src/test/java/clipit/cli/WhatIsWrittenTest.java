package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.FrameSpool;
import clipit.io.sample.Speakers;
import clipit.meter.Profile;
import clipit.raw.Cut;
import clipit.raw.CutSource;
import clipit.render.play.Signal;
import clipit.render.play.ThreadBudget;
import clipit.render.settings.DeliveryTarget;
import clipit.testing.Material;
import clipit.testing.Signals;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.junit.jupiter.api.Test;

/** What is measured is what is written, for a file and for files that go together. */
class WhatIsWrittenTest {
  private final Shell shell = new Shell();

  private static float[] tone(double hertz, double seconds, double peak) {
    return Signals.sine((int) (seconds * Signals.RATE), hertz / Signals.RATE, peak);
  }

  private void write(String name, float[]... channels) throws IOException {
    shell.write(name, Material.wav(channels));
  }

  @Test
  void endThatIsFadedDoesNotSetThePeak() throws IOException {
    write("a.wav", Arrays.copyOf(tone(441, 2, 0.01), 44_147));
    shell.run("a.wav b.wav --normalize -1 --drive 1 --bits 16").succeeds();
    assertThat(Signals.db(Signals.peak(Arrays.copyOf(shell.samples("b.wav"), 40_000))))
        .isCloseTo(-1, within(0.02));
    assertThat(Signals.db(Signals.peak(shell.samples("b.wav")))).isLessThan(-0.99);
  }

  @Test
  void stemThatIsLouderThanTheSumStopsTheGain() throws IOException {
    write("in/a.wav", tone(200, 1, 0.2));
    write("in/b.wav", tone(200, 1, -0.1));
    assertThat(shell.run("in -o out --stems -c none --normalize -4 --bits 16").succeeds().err())
        .contains("the sum or one stem would pass the ceiling, so they stay 2.0 dB under the goal");
    assertThat(Signals.peak(shell.samples("out/a.wav")) / Signals.peak(shell.samples("out/b.wav")))
        .isCloseTo(2, within(0.001));
  }

  @Test
  void stemsAreHeldToTheirTarget() throws IOException {
    write("in/a.wav", tone(200, 1, 0.01));
    write("in/b.wav", tone(300, 1, 0.01));
    Shell.Result result = shell.run("in -o out --stems --target streaming --max-gain 0 --strict");
    assertThat(result.status()).isOne();
    assertThat(result.err()).contains("the stems: it misses the target streaming: loudness");
  }

  @Test
  void shortStemFadesOnlyWhereTheSongDoes() throws IOException {
    write("in/a.wav", tone(200, 3, 0.2));
    write("in/b.wav", tone(300, 1, 0.2));
    shell.run("in -o out --stems --fade-out 1s").succeeds();
    assertThat(shell.samples("out/b.wav")).isEqualTo(shell.samples("in/b.wav"));
    assertThat(Signals.rmsDb(shell.samples("out/a.wav"), 131_000, 132_000)).isLessThan(-60);
  }

  @Test
  void chapterWithOtherChannelsIsWarnedOfInTheReportAndFailsStrict() throws IOException {
    float[] chapter =
        Material.inRoom(
            Material.joined(Material.silence(1), tone(200, 1, 0.1), Material.silence(1)), -80);
    write("in/1.wav", chapter);
    write("in/2.wav", chapter);
    write("in/3.wav", chapter, chapter);
    JsonNode files = shell.report("in -o out --target acx --format wav");
    assertThat(files.at("/0/warnings")).isEmpty();
    assertThat(files.at("/2/warnings/0").asText())
        .isEqualTo(DeliveryTarget.MIXED + "; add --channels 1");
    assertThat(shell.run("in -o strict --target acx --format wav --strict").status()).isOne();
    assertThat(shell.tree("strict")).containsExactly("1.wav", "2.wav");
  }

  @Test
  void meterAgreesWithTheGoalOnAShortSound() throws IOException {
    write("a.wav", tone(1000, 0.1, 0.1));
    // A full-scale tone of 1 kHz reads −3.01 LUFS, and this one fills a quarter of the window.
    assertThat(shell.measure("a.wav", "max_momentary_lufs")).isCloseTo(-29.03, within(0.1));
    shell.run("a.wav b.wav -c none --loudness -18LUFS-M").succeeds();
    shell
        .run("analyze b.wav --min-momentary -18.1 --max-momentary -17.9 --max-short-term -26")
        .succeeds();
    assertThat(shell.run("analyze b.wav --max-momentary -19").status()).isEqualTo(3);
  }

  @Test
  void loudestKeepsItsCeilingBesideAPreset() throws IOException {
    write("a.wav", Material.groove(1, 0.5, 1));
    shell.run("a.wav b.wav --loudness max --preset master").succeeds();
    assertThat(Signals.db(Signals.truePeak(shell.samples("b.wav")))).isBetween(-1.5, -0.95);
  }

  @Test
  void wildSampleDoesNotTrimTheRestAway() throws IOException {
    float[] take = tone(200, 2, 0.1);
    take[5000] = 32_767;
    write("a.wav", take);
    shell.run("a.wav b.wav --trim auto").fails(1, "a wild sample of +90 dBFS at 0:00.1");
  }

  @Test
  void roomToneComesInSmallBlocks() throws IOException {
    AudioFormat format = new AudioFormat(8000, 1, Encoding.FLOAT_32, 32, Speakers.ofMask(4, 1));
    try (FrameSpool empty = new FrameSpool(format, shell.path("."))) {
      Cut cut = Cut.around(new Profile.Span(0, 0), 30.0, 30.0, 0, 8000);
      IntSummaryStatistics blocks = new IntSummaryStatistics();
      Signal.of(new CutSource(empty.replay(), cut), format)
          .then(block -> blocks.accept(block.frames()))
          .pull(new ThreadBudget(0));
      assertThat(blocks.getSum()).isEqualTo(480_000);
      assertThat(blocks.getMax()).isLessThan(70_000);
    }
  }

  @Test
  void deletedCategoryIsPruned() throws IOException {
    write("in/ui/a.wav", tone(200, 0.1, 0.1));
    write("in/fx/a.wav", tone(200, 0.1, 0.1));
    String build = "in -o out -c none --update --prune --include fx/**";
    shell.run(build).succeeds();
    Files.delete(shell.path("in/fx/a.wav"));
    Files.delete(shell.path("in/fx"));
    shell.run(build).succeeds();
    assertThat(shell.path("out/fx/a.wav")).doesNotExist();
  }
}
