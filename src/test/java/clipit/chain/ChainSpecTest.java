package clipit.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import clipit.key.SettingException;
import clipit.key.Settings;
import clipit.testing.ChainTexts;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainSpecTest {
  private static Settings first(String text) {
    return ChainSpec.parse(text).stages().get(0).settings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          drive=6 | drive | 1.99526231
          DRIVE = +6 dB | drive | 1.99526231
          drive=2x | drive | 2
          drive=0.1x | drive | 0.1
          threshold=−6 | threshold | 0.50118723
          mix=70% | mix | 0.7
          multiband,crossover=1.2kHz | crossover | 1200
          Multiband, Low_Drive=20 | low-drive | 10
          overdrive,drive=20 | drive | 10
          type=knee | threshold | 0.50118723
          """)
  void readsEverySpelling(String text, String key, double number) {
    assertThat(first(text).number(key)).isCloseTo(number, within(1e-8));
  }

  @Test
  void fillsInEveryDefault() {
    assertThat(ChainSpec.parse("mode=tube,oversample=1;dc"))
        .hasToString(
            "saturate,mode=tube,drive=0dB,threshold=0dB,output=0dB,mix=1,bias=0,dc=auto,oversample=1,accuracy=-100dB,adaa=off,lut=off,stereo=separate,side-drive=0dB,emphasis=0dB,pivot=1kHz;"
                + " dc");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          type=tahn | did you mean 'tanh'
          driv=3 | did you mean 'drive'
          crsh,bits=3 | did you mean 'crush'
          mix=0,7 | decimal comma
          mix=7 | 0..1
          drive=61 | -20..60 dB
          drive=-2x | out of range
          drive=NaN | is not a level
          drive=1e999 | is not a level
          drive=3,drive=4 | twice
          drive= | no value
          drive=3,tape | key=value
          type=tanh,knee=3 | belongs to type=knee
          type=tape | is a mode
          type=hard,mode=tape | cannot share
          oversample=3 | 1, 2, 4, 8
          lut=16.5 | whole number
          hold,ratio=2,rate=8kHz | only one
          type=chebyshev,h3=0.1,harmonics=warm | only one
          dc,mix=1 | takes none
          dc;gain,level=x | stage 2: level
          " ; " | no stage
          """)
  void namesTheCauseAndTheFix(String text, String words) {
    assertThatThrownBy(() -> ChainSpec.parse(text))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(words);
  }

  @Test
  void takes64StagesAndNoMore() {
    assertThat(ChainSpec.parse("dc;".repeat(64)).stages()).hasSize(64);
    assertThatThrownBy(() -> ChainSpec.parse("dc;".repeat(65))).hasMessageContaining("at most 64");
  }

  @Test
  void flagOverridesItsKeyInEveryStageThatTakesIt() {
    ChainSpec chain =
        ChainSpec.of(
            StageText.split("type=variable,softness=0.5,drive=1;crush;overdrive", ""),
            Map.of("drive", "9", "hardness", "4"));
    assertThat(chain)
        .hasToString(
            ChainSpec.parse("type=variable,hardness=4,drive=9;crush;overdrive,drive=9").toString());
    assertThatThrownBy(() -> ChainSpec.of(StageText.split("crush", ""), Map.of("bias", "0.1")))
        .hasMessageContaining("bias fits no stage");
  }

  @Property(seed = "1", tries = 500)
  void anyValidChainPrintsAndParsesBackToItself(@ForAll long seed) {
    ChainSpec chain = ChainSpec.parse(ChainTexts.chain(new Random(seed)));
    ChainSpec again = ChainSpec.parse(chain.toString());
    assertThat(again).hasToString(chain.toString());
    for (int i = 0; i < chain.stages().size(); i++) {
      Settings settings = chain.stages().get(i).settings();
      for (String pair : settings.toString().split(",")) {
        String key = pair.split("=")[0];
        if (settings.has(key)) {
          assertThat((Double) again.stages().get(i).settings().number(key))
              .isEqualTo((Double) settings.number(key));
        }
      }
    }
  }

  @Property(seed = "2", tries = 2000)
  void anyTextGivesAChainOrAOneLineError(@ForAll String junk, @ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(random.nextInt(4) == 0 ? junk : ChainTexts.chain(random));
    for (int edits = random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      String[] pieces = {",", ";", "=", "\n", "#", "", "-", "e9", "%", "\0", junk};
      text.replace(
          at,
          Math.min(text.length(), at + random.nextInt(3)),
          pieces[random.nextInt(pieces.length)]);
    }
    try {
      assertThat(ChainSpec.parse(text.toString()).toString()).isNotEmpty();
    } catch (SettingException e) {
      assertThat(e.getMessage()).hasLineCount(1).hasSizeLessThan(400);
    }
  }
}
