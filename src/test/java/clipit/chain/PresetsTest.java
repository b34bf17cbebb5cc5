package clipit.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Signals;
import clipit.testing.Streams;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PresetsTest {
  static List<String> names() {
    return Presets.NAMES;
  }

  @ParameterizedTest
  @MethodSource("names")
  void keepsTheLevelAndLeavesNoDc(String name) throws IOException {
    // Plucked notes with an uneven waveform, at about -19 LUFS.
    float[] notes =
        Signals.of(
            3 * Signals.RATE,
            n -> {
              double phase = 2 * Math.PI * 220 * n / Signals.RATE;
              return 0.3
                  * Math.exp(-(n % 22_050) / 11_000.0)
                  * (Math.sin(phase) + 0.5 * Math.cos(2 * phase) + 0.3 * Math.sin(5 * phase));
            });
    JsonNode file =
        new Shell()
            .write("a.wav", Wav.floats(Signals.RATE, notes))
            .run("a.wav b.wav --report - --preset " + name)
            .succeeds()
            .json()
            .at("/files/0");
    assertThat(number(file, "/before/loudness_lufs")).isBetween(-20.0, -18.0);
    assertThat(number(file, "/after/loudness_lufs"))
        .isCloseTo(number(file, "/before/loudness_lufs"), within(3.0));
    assertThat(number(file, "/after/dc_offset"))
        .isCloseTo(name.startsWith("master") ? number(file, "/before/dc_offset") : 0, within(2e-4));
  }

  private static double number(JsonNode file, String field) {
    assertThat(file.at(field).isNumber()).as(field).isTrue();
    return file.at(field).asDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"warm-vocal", "triode"})
  void makesRealEvenHarmonics(String name) {
    int bin = Signals.bin(300);
    double[][] spectrum =
        Signals.spectrum(Streams.through(Presets.text(name), Signals.tone(bin, 0.25)));
    assertThat(Signals.db(Signals.magnitude(spectrum[2 * bin]) / Signals.magnitude(spectrum[bin])))
        .isBetween(-36.0, -20.0);
    assertThat(Signals.magnitude(spectrum[2 * bin]))
        .isGreaterThan(Signals.magnitude(spectrum[3 * bin]));
  }
}
