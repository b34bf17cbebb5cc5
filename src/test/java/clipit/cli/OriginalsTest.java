package clipit.cli;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import clipit.api.Measurement;
import clipit.batch.JobSettings;
import clipit.batch.OutputPolicy;
import clipit.batch.RenderBatch;
import clipit.batch.find.FoundInput;
import clipit.batch.plan.Job;
import clipit.batch.plan.Naming;
import clipit.batch.plan.Planner;
import clipit.batch.plan.Shard;
import clipit.batch.run.Batch;
import clipit.batch.run.Outcome;
import clipit.chain.ChainSpec;
import clipit.chain.PreparedChain;
import clipit.io.caf.CoreAudioLayout;
import clipit.io.chunk.Chunk;
import clipit.io.file.AtomicFile;
import clipit.io.file.Bytes;
import clipit.io.sample.Speakers;
import clipit.level.PeakGoal;
import clipit.render.RenderResult;
import clipit.render.settings.Delivery;
import clipit.render.settings.RenderOptions;
import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An original is replaced only by a whole and right result, and no guess is silent. */
class OriginalsTest {
  private final Shell shell = new Shell();

  private void assertRefused(byte[] file, String options, int status, String... words)
      throws IOException {
    shell.write("a.wav", file).run("a.wav --in-place -q " + options).fails(status, words);
    assertThat(shell.read("a.wav")).isEqualTo(file);
    assertThat(shell.tree(".")).containsExactly("a.wav");
  }

  @Test
  void deltaNeedsForce() throws IOException {
    assertRefused(Wav.noise(999, 1), "--delta", 2, "--force");
    shell.run("a.wav --in-place --delta -f").succeeds();
  }

  @ParameterizedTest
  @CsvSource({
    "72f81f4e0100,IEC 61937",
    "ff1f00e8f107,DTS",
    "fe7f01803cfc,DTS",
    "0000f8724e1f,IEC 61937",
    "00001fffe80007f1,DTS",
    "7ffe8001fc3c,DTS"
  })
  void packedSurroundIsRefusedByName(String sync, String name) throws IOException {
    byte[] burst = Wav.join(Wav.hex(sync), Wav.random(6138, 1));
    assertRefused(
        Wav.riff(
            Wav.fmt(1, 2, 48_000, 16),
            Wav.chunk("data", Wav.join(new byte[400_000], burst, burst, burst))),
        "-f",
        1,
        name);
  }

  @Test
  void dsdOverPcmIsRefused() throws IOException {
    assertRefused(
        Wav.riff(
            Wav.fmt(1, 1, 176_400, 24), Wav.chunk("data", Wav.hex("6969056969fa".repeat(500)))),
        "",
        1,
        "DSD");
  }

  @Test
  void hotFloatThroughTheDefaultClipIsAWarning() throws IOException {
    assertRefused(
        Material.wav(Signals.sine(9000, 0.01, 12.6)), "--normalize -1", 1, "took 22.0 dB");
    assertThat(shell.run("a.wav b.wav -q --normalize -1").succeeds().err())
        .contains("--chain none");
    shell.run("a.wav c.wav --strict --normalize -1 --type tanh").succeeds();
  }

  @Test
  void wavetableIsAWarningUnlessNothingFilters() throws IOException {
    assertRefused(
        Wav.riff(
            Wav.fmt(1, 1, 44_100, 16),
            Wav.chunk("clm ", Wav.text("<!>2048")),
            Wav.chunk("data", Wav.random(8192, 1))),
        "--drive 6",
        1,
        "wavetable");
    shell.run("a.wav b.wav --strict --oversample 1 --dc off --ceiling off").succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--album --normalize -3", "--edges gapless"})
  void dependentFilesAreReplacedAllOrNone(String options) throws IOException {
    byte[] whole = Wav.noise(9000, 1);
    shell
        .write("in/1.wav", whole)
        .write("in/2.wav", Wav.without(whole, 4000))
        .write("in/3.wav", whole);
    assertThat(shell.run("in --in-place " + options).err())
        .contains("0 done, 0 skipped, 3 failed", "belongs with in/2.wav");
    assertThat(shell.read("in/3.wav")).isEqualTo(whole);
    shell.run("in out " + options).succeeds();
    shell.run("in --in-place -f " + options).succeeds();
    assertThat(shell.tree("in")).hasSize(3);
    assertThat(shell.read("in/3.wav")).isEqualTo(shell.read("out/3.wav"));
  }

  @Test
  void failedRenamePutsTheOthersBack() throws IOException {
    shell.write("a", Wav.text("old")).write("b", Wav.text("old"));
    try (AtomicFile first = new AtomicFile(shell.path("a"), true);
        AtomicFile second = new AtomicFile(shell.path("b"), true)) {
      first.seal(null);
      second.seal(null);
      Files.delete(shell.path("b"));
      assertThatThrownBy(() -> AtomicFile.commitTogether(List.of(first, second)))
          .isInstanceOf(IOException.class);
    }
    assertThat(shell.read("a")).isEqualTo(Wav.text("old"));
    assertThat(shell.tree(".")).containsExactly("a");
  }

  @Test
  void trackThatWasNotMeasuredIsNotWrittenWithTheAlbumsGain() throws IOException {
    shell
        .write("in/loud.wav", Wav.text("not yet audio"))
        .write("in/quiet.wav", Material.wav(Signals.sine(9000, 0.01, 0.1)));
    List<Job> jobs =
        Planner.into(
            Stream.of("quiet.wav", "loud.wav")
                .map(name -> FoundInput.of(shell.path("in/" + name)))
                .toList(),
            shell.path("out"),
            false,
            Naming.of("", "", false, List.of()));
    Delivery album =
        Delivery.DEFAULTS
            .with(Delivery.ALBUM, true)
            .with(Delivery.NORMALIZE, new PeakGoal(-1, false));
    JobSettings settings =
        new JobSettings(
            new RenderOptions(
                new PreparedChain(ChainSpec.parse("none")), album, RenderOptions.Detail.NONE));
    try (RenderBatch batch = new RenderBatch(jobs, Shard.WHOLE, settings, OutputPolicy.PLAIN, 1)) {
      batch.run(
          new Batch.Listener<>() {
            @Override
            public void finished(int file, Outcome<RenderResult> outcome) {}

            @Override
            public void progressed(int file, double share) {
              try {
                if (Files.exists(shell.path("out"))) {
                  shell.write("in/loud.wav", Material.wav(Signals.sine(9000, 0.01, 0.9)));
                }
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
          });
    }
    assertThat(Measurement.of(shell.path("in/loud.wav")).frames()).isEqualTo(9000);
    assertThat(shell.tree("out")).containsExactly("quiet.wav");
  }

  private void writeSixTracks(double fourthHertz) throws IOException {
    float[][] tracks = new float[6][22_050];
    tracks[0] = Signals.sine(22_050, 997.0 / 44_100, 0.01);
    tracks[3] = Signals.sine(22_050, fourthHertz / 44_100, 0.1);
    shell.write("a.wav", Material.wav(tracks));
  }

  private double loudness(String arguments) throws IOException {
    return shell
        .run("analyze --json " + arguments)
        .succeeds()
        .json()
        .at("/files/0/loudness_lufs")
        .asDouble();
  }

  @Test
  void guessedLfeIsAWarningOnlyIfItHoldsMoreThanBass() throws IOException {
    writeSixTracks(997);
    assertRefused(shell.read("a.wav"), "-c none --loudness -23", 1, "channel 4");
    assertThat(shell.run("analyze a.wav").err()).contains("--layout");
    assertThat(loudness("a.wav --strict --layout tracks")).isCloseTo(-22.97, within(0.05));
    assertThat(loudness("a.wav --strict --layout 5.1")).isCloseTo(-43.01, within(0.05));
    assertThat(loudness("a.wav --strict --layout ambisonic")).isCloseTo(-43.01, within(0.05));
    shell.run("analyze a.wav --layout quad").fails(1, "6 channels");
    writeSixTracks(80);
    shell.run("analyze a.wav --strict").succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "flac", "aiff", "w64", "caf"})
  void tracksStayUnassignedUntilALayoutIsGiven(String kind) throws IOException {
    writeSixTracks(997);
    shell.run("a.wav b." + kind + " -c none --bits 24").succeeds();
    assertThat(shell.run("analyze b." + kind).err()).contains("names no speakers");
    shell.run("b." + kind + " c." + kind + " -c none --layout 5.1").succeeds();
    shell.run("analyze --strict c." + kind).succeeds();
  }

  @ParameterizedTest
  @CsvSource({"187,6,3", "194,8,3", "192,12,3", "199,7,6", "202,12,7", "213,6,5"})
  void applesNewerTagsPlaceTheLfe(int tag, int channels, int lfe) throws IOException {
    Chunk chunk = Chunk.of("chan", Bytes.ofInt(tag << 16 | channels, BIG_ENDIAN), Bytes.zeros(8));
    assertThat(CoreAudioLayout.speakers(chunk, channels).bits().indexOf(Speakers.LFE))
        .isEqualTo(lfe);
  }

  @Test
  void gaplessTracksShareADrawAndAnImpossibleOneTouchesNothing() throws IOException {
    for (int i = 0; i < 12; i++) {
      shell.write("in/" + i + ".wav", Wav.noise(99, i));
    }
    assertThat(
            Set.copyOf(
                shell
                    .report("in -o out --edges gapless --variants 2 --drive 3..18")
                    .findValuesAsText("chain")))
        .hasSize(2);
    shell
        .run("in -o no -c type=knee|tanh;type=tanh|knee --knee 6")
        .fails(2, "as drawn for", "--knee");
    assertThat(shell.path("no")).doesNotExist();
    assertThat(shell.run("in/1.wav - -q --drive 1..9").err()).contains("--seed");
  }

  @Test
  void listsOfChangedFilesAndPlaylistsAreReadAsToolsWriteThem() throws IOException {
    shell
        .write("README.md", Wav.text("text"))
        .write("in/bäss 1.wav", Wav.noise(99, 1))
        .write("in/a.m3u", Wav.text("b%C3%A4ss%201.wav\n"))
        .write("in/b.gsm", new byte[33]);
    shell.piping(Wav.text("README.md\n")).run("--files-from - --base in -o out").succeeds();
    shell
        .piping(Wav.text("\"in/b\\303\\244ss 1.wav\"\n"))
        .run("--files-from - --base in -o out")
        .succeeds();
    shell.run("--files-from in/a.m3u -o again").succeeds();
    assertThat(shell.tree("out")).isEqualTo(shell.tree("again")).containsExactly("bäss 1.wav");
    shell.run("in/a.m3u -o out").fails(2, "--files-from");
    assertThat(shell.run("analyze in").succeeds().err()).contains("b.gsm: warning: left out");
    shell.run("in -o out --relative 101%").fails(2, "1% to 100%");
  }

  @Test
  void resultLinesBreakBetweenWordsOnATerminal() throws IOException {
    shell.write("a.wav", Wav.noise(99, 1));
    String line = shell.run("a.wav b.wav --ceiling -6").err();
    String wrapped =
        shell.onTerminal("2").exporting("COLUMNS", "50").run("a.wav b.wav --ceiling -6 -f").err();
    assertThat(wrapped.lines()).hasSizeGreaterThan(1).allMatch(part -> part.length() <= 50);
    assertThat(wrapped.replace("\n  ", " ")).isEqualTo(line);
  }
}
