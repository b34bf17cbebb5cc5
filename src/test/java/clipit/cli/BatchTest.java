package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import clipit.testing.Wav;
import com.google.common.jimfs.Configuration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BatchTest {
  private static final byte[] WAV = Wav.noise(2000, 1);

  static Stream<Named<Configuration>> systems() {
    return Stream.of(
        named("Unix", Configuration.unix()),
        named("macOS", Configuration.osX()),
        named("Windows", Configuration.windows()));
  }

  private static byte[] processed() throws IOException {
    return new Shell().write("a.wav", WAV).run("a.wav - --drive 6").succeeds().out();
  }

  @ParameterizedTest
  @MethodSource("systems")
  void folderIsMirroredAndOneBadFileStopsNothing(Configuration system) throws IOException {
    Shell shell = new Shell(system);
    List<String> good = List.of("@list.wav", "B.WAV", "it's a.wav", "sub/bäss 드럼.wav");
    for (String name : good) {
      shell.write("in/" + name, WAV);
    }
    for (String name : List.of("._a.wav", "notes.txt", "broken.wav")) {
      shell.write("in/" + name, Wav.text("this is not audio"));
    }
    Shell.Result result = shell.write("in/.git/a.wav", WAV).run("in out --drive 6 -j 3");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains("broken.wav: it is not a WAV", "4 done, 0 skipped, 1 failed")
        .hasLineCount(6);
    assertThat(shell.tree("out")).isEqualTo(good);
    for (String name : good) {
      assertThat(shell.read("out/" + name)).isEqualTo(processed());
    }
  }

  @ParameterizedTest
  @MethodSource("systems")
  void outputFolderAndLinkLoopsAreNotWalked(Configuration system) throws IOException {
    Shell shell =
        new Shell(system)
            .write("in/sub/a.wav", WAV)
            .write("elsewhere/b.wav", WAV)
            .write("outside.wav", WAV);
    Files.createSymbolicLink(shell.path("in/sub/loop"), shell.path(".."));
    Files.createSymbolicLink(shell.path("in/up"), shell.path(".."));
    Files.createSymbolicLink(shell.path("in/linked"), shell.path("../elsewhere"));
    shell.run("in -o in/done").succeeds();
    shell.run("in -o in/done --force").succeeds();
    shell.run("in in/done -o in/done --force").succeeds();
    assertThat(shell.tree("in/done")).containsExactly("linked/b.wav", "sub/a.wav");
  }

  @ParameterizedTest
  @MethodSource("systems")
  void existingOutputsFailOrAreSkippedOrReplaced(Configuration system) throws IOException {
    Shell shell =
        new Shell(system)
            .write("in/a.wav", WAV)
            .write("in/b.wav", WAV)
            .write("out/a.wav", Wav.text("old"));
    shell.run("in out --drive 6 -q").fails(1, "a.wav exists", "--force");
    assertThat(shell.read("out/b.wav")).isEqualTo(processed());
    assertThat(shell.run("in out --skip-existing").succeeds().err()).contains("0 done, 2 skipped");
    assertThat(shell.read("out/a.wav")).isEqualTo(Wav.text("old"));
    shell.run("in out --drive 6 --force").succeeds();
    assertThat(shell.read("out/a.wav")).isEqualTo(processed());
  }

  @ParameterizedTest
  @MethodSource("systems")
  void anInputIsReplacedOnlyInPlaceAndOnlyOnce(Configuration system) throws IOException {
    Shell shell = new Shell(system).write("in/a.wav", WAV);
    Files.createSymbolicLink(shell.path("in/link.wav"), shell.path("a.wav"));
    Files.createLink(shell.path("hard.wav"), shell.path("in/a.wav"));
    for (String output : List.of("in/../in/a.wav", "in/link.wav", "hard.wav", "-o in")) {
      shell.run("in/a.wav --force " + output).fails(2, "--in-place");
    }
    assertThat(shell.read("in/a.wav")).isEqualTo(WAV);
    shell.run("in/link.wav in --in-place --drive 6").succeeds();
    assertThat(shell.read("in/a.wav")).isEqualTo(processed());
    assertThat(Files.isSymbolicLink(shell.path("in/link.wav"))).isTrue();
  }

  @ParameterizedTest
  @MethodSource("systems")
  void twoInputsMayNotShareAnOutput(Configuration system) throws IOException {
    Shell shell =
        new Shell(system).write("x/a.wav", WAV).write("y/a.wav", WAV).write("z/A.wav", WAV);
    shell.run("x y -o out").fails(2, "would both be written");
    assertThat(Files.exists(shell.path("out"))).isFalse();
    boolean caseMatters = !Files.exists(shell.path("x/A.WAV"));
    assertThat(shell.run("x z -o out --force").status()).isEqualTo(caseMatters ? 0 : 2);
  }

  @ParameterizedTest
  @MethodSource("systems")
  void fullDiskLeavesTheOriginalAndNoPartFile(Configuration system) throws IOException {
    byte[] large = Wav.noise(200_000, 1);
    Shell shell = new Shell(system.toBuilder().setMaxSize(1_200_000).build()).write("a.wav", large);
    shell.run("a.wav --in-place --drive 6 -j 4").fails(1, "a.wav", "disk is full");
    shell.run("a.wav b.wav --loudness -14").fails(1, "disk is full");
    assertThat(shell.tree(".")).containsExactly("a.wav");
    assertThat(shell.read("a.wav")).isEqualTo(large);
  }

  @Test
  void replacedFileKeepsItsPermissionsAndOwner() throws IOException {
    Shell shell = new Shell().write("a.wav", WAV);
    Files.setPosixFilePermissions(
        shell.path("a.wav"), PosixFilePermissions.fromString("r--r-----"));
    Files.setOwner(
        shell.path("a.wav"),
        shell
            .path("")
            .getFileSystem()
            .getUserPrincipalLookupService()
            .lookupPrincipalByName("studio"));
    shell.run("a.wav --in-place").succeeds();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(shell.path("a.wav"))))
        .isEqualTo("r--r-----");
    assertThat(Files.getOwner(shell.path("a.wav")).getName()).isEqualTo("studio");
  }

  @Test
  void listsOfFilesAreReadHoweverTheyWereSaved() throws IOException {
    Shell shell =
        new Shell().write("@a b.wav", WAV).write("é.wav", WAV).write("two\nlines.wav", WAV);
    shell.write("notes.txt", Wav.text("this is not audio"));
    shell
        .write("marked", "\ufeff@a b.wav\r\n\r\né.wav\r\nnotes.txt".getBytes(UTF_8))
        .run("--files-from marked -o one")
        .succeeds();
    shell
        .write("wide", " \"é.wav\" \r\n".getBytes(UTF_16))
        .run("--files-from wide -o two", "@a b.wav")
        .succeeds();
    assertThat(shell.tree("one")).containsExactly("@a b.wav", "é.wav").isEqualTo(shell.tree("two"));
    shell.piping("two\nlines.wav\0".getBytes(UTF_8)).run("--files-from - -o three").fails(2, "-0");
    assertThat(shell.run("--files-from - -0 -o three").succeeds().err()).hasLineCount(2);
    assertThat(shell.tree("three")).containsExactly("two\nlines.wav");
  }

  @ParameterizedTest
  @MethodSource("systems")
  void shardsCoverTheBatchOnceAndAlikeOnEverySystem(Configuration system) throws IOException {
    Shell shell = new Shell(system);
    for (int i = 0; i < 12; i++) {
      shell.write("in/sub/" + i + ".wav", WAV);
    }
    List<String> all = new ArrayList<>();
    for (int part = 1; part <= 3; part++) {
      shell.run("in -o out" + part + " --shard " + part + "/3").succeeds();
      all.addAll(shell.tree("out" + part));
    }
    assertThat(all).containsExactlyInAnyOrderElementsOf(shell.tree("in"));
    assertThat(shell.tree("out1"))
        .containsExactly("sub/11.wav", "sub/2.wav", "sub/3.wav", "sub/8.wav");
  }

  @Test
  void twoFilesFromAWildcardAreSentToAFolderBeforeForceIsNamed() throws IOException {
    Shell shell = new Shell().write("1.wav", WAV).write("2.wav", WAV);
    assertThat(shell.run("1.wav 2.wav").fails(1, "2.wav exists").err())
        .containsSubsequence("--out-dir", "--force");
  }

  @Test
  void playlistEntriesAreRelativeToIt() throws IOException {
    Shell shell =
        new Shell().write("album/cd 1/a.wav", WAV).write("b.wav", WAV).write("/c d.wav", WAV);
    shell.write(
        "album/all.M3U8",
        "\ufeff#EXTM3U\r\n#EXTINF:1,A\r\ncd 1\\a.wav\r\n../b.wav\nfile:///c%20d.wav"
            .getBytes(UTF_8));
    shell.run("--files-from album/all.M3U8 -o out").succeeds();
    assertThat(shell.tree("out")).containsExactly("a.wav", "b.wav", "c d.wav");
  }

  @Test
  void aLinkStaysALinkEvenIfItLeadsNowhereYet() throws IOException {
    Shell shell = new Shell().write("in/a.wav", WAV).write("in/b.wav", WAV).write("out/old", WAV);
    Files.createSymbolicLink(shell.path("out/a.wav"), shell.path("../real.wav"));
    Files.createSymbolicLink(shell.path("r.json"), shell.path("real.json"));
    shell.run("in/a.wav out/a.wav").fails(1, "exists");
    shell.run("in/a.wav out/a.wav --force --drive 6 --report r.json").succeeds();
    assertThat(List.of(shell.path("out/a.wav"), shell.path("r.json")))
        .allMatch(Files::isSymbolicLink);
    assertThat(shell.read("real.wav")).isEqualTo(processed());
    Files.createSymbolicLink(shell.path("out/b.wav"), shell.path("a.wav"));
    shell.run("in -o out --force").fails(2, "would both be written");
  }

  @Test
  void shardThatHoldsNothingOfOneFileInPlaceSucceeds() throws IOException {
    Shell alone = new Shell().write("one.wav", Wav.noise(99, 1));
    String said =
        alone.run("one.wav --in-place --shard 1/2").succeeds().err()
            + alone.run("one.wav --in-place --shard 2/2").succeeds().err();
    assertThat(said).containsOnlyOnce("one.wav -> one.wav").containsOnlyOnce("0 done");
  }
}
