package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.api.Chain;
import clipit.chain.ChainTemplate;
import clipit.chain.StageText;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataSetTest {
  private final Shell shell = new Shell();

  private static double[] draws(String text, String key) {
    ChainTemplate template = new ChainTemplate(StageText.split(text, ""), Map.of());
    return IntStream.range(0, 4000)
        .mapToDouble(n -> template.draw(1, n + ".wav").stages().get(0).settings().number(key))
        .sorted()
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          drive=0..20dB ; drive ; 1 ; 3.162 ; 10
          drive=1..10x ; drive ; 1 ; 5.5 ; 10
          mix=20%..60% ; mix ; 0.2 ; 0.4 ; 0.6
          multiband,crossover=200Hz..1.2kHz ; crossover ; 200 ; 700 ; 1200
          lut=16..18 ; lut ; 16 ; 17 ; 18
          bias=-1|0..0.2|1 ; bias ; -1 ; 0.1 ; 1
          """)
  void valuesAreUniformInTheUnitWritten(
      String text, String key, double least, double median, double most) {
    double[] values = draws(text, key);
    double slack = 0.03 * (most - least);
    assertThat(values[0]).isBetween(least, least + slack);
    assertThat(values[2000]).isCloseTo(median, within(slack));
    assertThat(values[3999]).isBetween(most - slack, most);
  }

  @Test
  void drawDependsOnlyOnSeedNameStageAndKey() {
    String[] stages =
        Chain.draw("drive=3..18,output=3..18;drive=3..18", 7, "a/b.wav").toString().split(";");
    String drive = stages[0].split(",")[2];
    assertThat(stages[0]).doesNotContain(drive.replace("drive", "output"));
    assertThat(stages[1]).doesNotContain(drive);
    assertThat(Chain.draw("type=hard|knee,mix=0..1,drive=3..18", 7, "a/b.wav").toString())
        .contains(drive);
    assertThat(Chain.draw("drive=3..18", 8, "a/b.wav").toString()).doesNotContain(drive);
  }

  @Test
  void everyVariantHasItsOwnChainWhichMakesItsBytesAgain() throws IOException {
    shell.write("in/x/a.wav", Wav.noise(3000, 1)).write("in/b.wav", Wav.noise(3000, 2));
    JsonNode report =
        shell
            .run("in -o out --type tanh|knee --drive 3..18 --variants 3 --seed 5 --report -")
            .succeeds()
            .json();
    assertThat(shell.tree("out"))
        .containsExactly("b_1.wav", "b_2.wav", "b_3.wav", "x/a_1.wav", "x/a_2.wav", "x/a_3.wav");
    assertThat(report.get("files").findValuesAsText("chain"))
        .hasSize(6)
        .doesNotHaveDuplicates()
        .contains(Chain.draw("type=tanh|knee,drive=3..18", 5, "x/a_2.wav").toString());
    shell.run("in -o again --variants 3 --seed 5 -c", report.get("chain").asText()).succeeds();
    for (JsonNode file : report.get("files")) {
      String output = file.get("output").asText();
      assertThat(shell.run(file.get("input").asText() + " - -c", file.get("chain").asText()).out())
          .isEqualTo(shell.read(output))
          .isEqualTo(shell.read(output.replace("out/", "again/")));
    }
    shell
        .piping(shell.read("in/b.wav"))
        .run("- b.wav --type tanh|knee --drive 3..18 --variants 3 --seed 5")
        .succeeds();
    assertThat(shell.read("b_3.wav")).isEqualTo(shell.read("out/b_3.wav"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          b.wav --drive 3..99 ; out of range
          b.wav --drive 9..3 ; backwards
          b.wav --drive 1dB..2x ; two units
          b.wav --drive 3.. ; no value
          b.wav --output auto..3 ; a word for an end
          b.wav --oversample 2..8 ; a|b
          b.wav --type tanh|hrad ; did you mean 'hard'
          b.wav --type knee|hard --knee 3 ; belongs to type=knee
          - --variants 2 --drive 1..2 ; needs an output that is a file
          b.wav --format flac ; not the name of a FLAC
          b.wav --suffix /x ; part of a file's name
          --in-place --update ; contradict
          """)
  void mistakesAreFoundBeforeAnythingIsDrawn(String arguments, String words) {
    shell.run("a.wav " + arguments).fails(2, words);
  }

  @Test
  void variantsWithNothingToDrawAreAWarning() throws IOException {
    assertThat(
            shell.write("a.wav", Wav.noise(99, 1)).run("a.wav b.wav --variants 2").succeeds().err())
        .contains("will be equal");
    assertThat(shell.read("b_2.wav")).isEqualTo(shell.read("b_1.wav"));
  }

  @Test
  void formatOfStandardOutput() throws IOException {
    byte[] flac =
        shell
            .write("a.wav", Wav.noise(3000, 1))
            .run("a.wav - -c none --format flac")
            .succeeds()
            .out();
    assertThat(flac).startsWith(Wav.text("fLaC"));
    assertThat(Wav.data(shell.piping(flac).run("- - -c none").succeeds().out()))
        .isEqualTo(Wav.data(shell.read("a.wav")));
  }
}
