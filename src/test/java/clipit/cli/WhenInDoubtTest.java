package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is kept where clipit cannot tell that it is unwanted, and what is said of that. */
class WhenInDoubtTest {
  private static final String BUILD = " -c none --update --prune";

  private final Shell shell = new Shell();

  private void write(String... names) throws IOException {
    for (String name : names) {
      shell.write(name + ".wav", Wav.noise(500, name.hashCode()));
    }
  }

  @Test
  void emptyFolderIsPrunedOnlyByForce() throws IOException {
    write("in/a", "in/sfx/b");
    shell.run("in out" + BUILD).succeeds();
    Files.move(shell.path("in/sfx/b.wav"), shell.path("in/sfx/.DS_Store"));
    shell
        .run("in out -q" + BUILD)
        .fails(0, "out/sfx/b.wav: not pruned", "in/sfx is empty", "--force");
    Files.delete(shell.path("in/a.wav"));
    shell.run("in out" + BUILD).fails(2, "no audio");
    shell.run("in out -f" + BUILD).succeeds();
    assertThat(shell.tree("out")).isEmpty();
  }

  @Test
  void outputsThatMovedBesideAnotherFolderOfTheSameNameStay() throws IOException {
    write("en/voice/a", "de/voice/b");
    shell.run("en/voice en/out" + BUILD).succeeds();
    Files.move(shell.path("en/out"), shell.path("de/out"));
    Files.move(shell.path("en"), shell.path("/elsewhere"));
    shell
        .run("de/voice de/out -q" + BUILD)
        .fails(0, "a.wav: not pruned", "did not search en/voice");
  }

  @Test
  void recordsFollowARenamedInputFolder() throws IOException {
    write("in/a", "in/b");
    shell.run("in out" + BUILD).succeeds();
    Files.move(shell.path("in"), shell.path("sounds"));
    assertThat(shell.run("sounds out" + BUILD).err()).contains("2 skipped");
    Files.delete(shell.path("sounds/b.wav"));
    assertThat(shell.run("sounds out" + BUILD).err()).contains("out/b.wav: removed");
  }

  @Test
  void resultLineNamesOnlyAnotherInput() throws IOException {
    write("sfx/hit", "voice/hit");
    shell.run("sfx out" + BUILD).succeeds();
    Files.createDirectory(shell.path("build"));
    Files.move(shell.path("out"), shell.path("build/out"));
    assertThat(shell.run("sfx build/out --bits 24" + BUILD).err())
        .contains("1 done")
        .doesNotContain("replaces");
    assertThat(shell.run("voice build/out" + BUILD).err())
        .contains("it replaces the output of sfx/hit.wav");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "in/m\u00e4sters [1]/",
        "/work/in/m\u00e4sters [1]",
        "./in/ma\u0308sters [1]/",
        "ma\u0308sters*",
        "link/m*/**",
        "../work/in/*/b.wav"
      })
  void exclusionHoldsInAnySpellingAndThroughLinks(String pattern) throws IOException {
    write("in/a", "in/m\u00e4sters [1]/b");
    Files.createSymbolicLink(shell.path("link"), shell.path("in"));
    Files.createSymbolicLink(shell.path("in/alias.wav"), shell.path("m\u00e4sters [1]/b.wav"));
    byte[] master = shell.read("in/alias.wav");
    assertThat(shell.run("in --in-place --drive 12 --exclude", pattern).succeeds().err())
        .hasLineCount(1)
        .startsWith("in/a.wav");
    assertThat(shell.read("in/alias.wav")).isEqualTo(master);
  }

  @ParameterizedTest
  @CsvSource({
    "in,masers,2",
    "in,in/Masters/,2",
    "in,mastres/*.wav,2",
    "in/masters in/take1,masters,2",
    "in -f,masers,0",
    "in,take2,0",
    "in,drafts,0",
    "in,*.wave,0",
    "in,masters/*.bak,0",
    "in,/work/,0"
  })
  void exclusionThatMatchesNothingIsRefusedOnlyAsATypo(String inputs, String pattern, int status)
      throws IOException {
    write("in/masters/a", "in/take1/b");
    Shell.Result result = shell.run(inputs + " -q --in-place -c none --exclude " + pattern);
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    assertThat(result.err()).matches(status == 0 ? "" : "(?s).*did you mean '.*masters/?'.*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xml", "html"})
  void reportReplacesOnlyAReportOrAnEmptyFile(String kind) throws IOException {
    write("a", "\u00e4");
    String run = "\u00e4.wav b.wav --skip-existing --report r." + kind;
    for (String text :
        List.of(
            "{\"schema\": 1, \"files\": [{\"path\": \"a.wav\", \"text\": \"Hello\"}]}",
            "path,frames\na.wav,500",
            "<!DOCTYPE html>\n<html lang=\"en\"><head>",
            "<?xml version=\"1.0\"?><testsuites><testsuite name=\"mine\">")) {
      shell.write("r." + kind, Wav.text(text)).run(run).fails(2, "no report", "--force");
      assertThat(shell.read("r." + kind)).isEqualTo(Wav.text(text));
    }
    shell.run("a.wav b.wav -f --report r." + kind).succeeds();
    shell.run(run).succeeds();
    shell.write("r." + kind, new byte[0]).run(run).succeeds();
    if (!kind.equals("html")) {
      shell.run("analyze a.wav --album --report r." + kind).succeeds();
      shell.run("analyze missing.wav --report r." + kind).fails(1, "no such file");
      shell.run(run).succeeds();
    }
  }

  @Test
  void reportNeverReplacesTheListOfInputs() throws IOException {
    write("a");
    shell.write("list.csv", Wav.text("a.wav"));
    shell.run("--files-from list.csv -o out -f --report ./list.csv").fails(2, "an input");
  }
}
