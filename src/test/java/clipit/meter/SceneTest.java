package clipit.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Material;
import clipit.testing.Signals;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** When in doubt, the sound stays. */
class SceneTest {
  private static final int RATE = Signals.RATE;

  private final Shell shell = new Shell();

  private static float[] chord(double seconds, double levelDb) {
    double peak = Signals.factor(levelDb);
    return Signals.of(
        (int) (seconds * RATE),
        n ->
            peak
                * (Math.sin(0.031 * n)
                    + Math.sin(0.047 * n)
                    + Math.sin(0.078 * n)
                    + Math.sin(0.124 * n))
                / Math.sqrt(2));
  }

  private static float[] sum(float[] one, float[] other) {
    return Signals.of(one.length, n -> one[n] + other[n]);
  }

  private static double gainDb(float[] in, float[] out, double from, double to) {
    return Signals.rmsDb(out, (int) (from * RATE), (int) (to * RATE))
        - Signals.rmsDb(in, (int) (from * RATE), (int) (to * RATE));
  }

  @Test
  void hissThatEndsACloseCutWordStaysAndMakesNoRoomTone() throws IOException {
    float[] word =
        Material.joined(Material.voice(0.3, -20, 1), Material.inRoom(Material.silence(0.25), -45));
    assertThat(shell.process(word, "--trim auto")).isEqualTo(word);
    float[] padded = shell.process(word, "--tail 1s");
    assertThat(Arrays.copyOfRange(padded, word.length, padded.length))
        .hasSize(RATE)
        .containsOnly(0);
  }

  @Test
  void softChordThatOpensASongStays() throws IOException {
    float[] song =
        Material.joined(
            Material.silence(1), chord(3, -48), Material.groove(3, 0.7, 1), Material.silence(1));
    assertThat(shell.process(song, "--trim auto").length / (double) RATE)
        .isCloseTo(6, within(0.05));
  }

  @Test
  void clickFarFromSpeechKeepsNoDeadAirButAStrokeFarFromMusicStays() throws IOException {
    float[] click =
        Material.joined(Material.silence(1), Signals.noise(400, 0.3, 1), Material.silence(4));
    shell.write(
        "a.wav",
        Material.wav(Material.inRoom(Material.joined(click, Material.voice(4, -22, 1)), -52)));
    assertThat(shell.measure("a.wav", "head_s")).isCloseTo(5, within(0.05));
    shell.write("b.wav", Material.wav(Material.inRoom(Material.joined(click, chord(4, -22)), -70)));
    assertThat(shell.measure("b.wav", "head_s")).isCloseTo(1, within(0.02));
  }

  @Test
  void humGoesOnSteadilyOverDigitalSilence() throws IOException {
    float[] talk =
        Material.joined(Material.silence(1), Material.voice(2, -20, 1), Material.silence(0.6));
    float[] hum = Signals.sine(talk.length, 119.7 / RATE, Signals.factor(-57));
    float[] out =
        shell.process(
            Material.joined(Material.inRoom(sum(talk, hum), -75), Material.silence(0.5)),
            "--head 1s --tail 3s");
    for (int at = out.length - 28 * RATE / 10; at < out.length - RATE / 5; at += RATE / 10) {
      assertThat(Signals.rmsDb(out, at, at + RATE / 10)).isCloseTo(-60, within(1.0));
    }
    assertThat(shell.measure("out.wav", "tail_s")).isCloseTo(3, within(0.05));
  }

  @Test
  void pauseInRoomToneIsMeasuredAndPlaced() throws IOException {
    float[] words = Material.voice(2, -22, 1);
    shell.write(
        "a.wav",
        Material.wav(Material.inRoom(Material.joined(words, Material.silence(6), words), -58)));
    assertThat(shell.measure("a.wav", "longest_pause_s")).isCloseTo(6, within(0.15));
    shell.run("analyze a.wav --max-pause 5").fails(3, "is above --max-pause 5, at 0:0");
  }

  @Test
  void loudJingleGetsOneGainThatPutsItJustOverTheVoices() throws IOException {
    float[] gap = Material.silence(0.6);
    float[] in =
        Material.inRoom(
            Material.joined(
                gap,
                Material.voice(5, -26, 1),
                gap,
                chord(8, -14),
                gap,
                Material.voice(5, -26, 2),
                gap),
            -75);
    float[] out = shell.process(in, "--level-speech");
    assertThat(gainDb(in, out, 6.3, 7))
        .isCloseTo(gainDb(in, out, 13, 14.1), within(0.01))
        .isCloseTo(-10, within(1.5));
    assertThat(gainDb(in, out, 0.6, 5.6)).isCloseTo(0, within(0.6));
    assertThat(shell.run("in.wav b.wav --level-speech -v").err())
        .containsPattern("for music or other sound 0:06\\.\\d to 0:14\\.\\d");
  }

  @Test
  void bedStaysAsFarUnderTheVoice() throws IOException {
    float[] talk =
        Material.joined(
            Material.voice(4, -22, 1),
            Material.silence(4),
            Material.voice(4, -22, 2),
            Material.silence(2));
    float[] notes = chord(14, -34);
    float[] in =
        Signals.of(talk.length, n -> talk[n] + notes[n] * Math.pow(Math.sin(n * 4.0 / RATE), 2));
    float[] out = shell.process(in, "--level-speech");
    assertThat(gainDb(in, out, 4.5, 7.5)).isCloseTo(gainDb(in, out, 0, 4), within(1.0));
  }

  /** Puts a swelling bed under the talk, and a second of room on each side. */
  private static float[] overBed(float[] talk) {
    float[] noise = Signals.noise(talk.length, Signals.factor(-43), 3);
    float[] bed = Signals.of(talk.length, n -> noise[n] * (1 + 0.8 * Math.sin(n * 4.0 / RATE)));
    return Material.inRoom(
        Material.joined(Material.silence(1), sum(talk, bed), Material.silence(1)), -75);
  }

  @Test
  void gainDoesNotJumpWhereABedIsAboutToEnd() throws IOException {
    float[] talk = Material.joined(Material.voice(7, -20, 1), Material.voice(7, -32, 2));
    float[] in = overBed(talk);
    float[] out = shell.process(in, "--level-speech");
    for (double at = 1; at < 14.5; at += 0.25) {
      assertThat(gainDb(in, out, at + 0.25, at + 0.5))
          .isCloseTo(gainDb(in, out, at, at + 0.25), within(0.5));
    }
    assertThat(gainDb(in, out, 14, 15) - gainDb(in, out, 1, 8)).isGreaterThan(3);
  }

  @Test
  void briefShoutOverABedDoesNotFadeTheSpeechAroundIt() throws IOException {
    float[] talk =
        Material.joined(
            Material.voice(20, -24, 1), Material.voice(2, -10, 2), Material.voice(20, -24, 3));
    float[] in = overBed(talk);
    float[] out = shell.process(in, "--level-speech");
    double speech = gainDb(in, out, 2, 6);
    assertThat(gainDb(in, out, 16, 17)).isCloseTo(speech, within(1.0));
    assertThat(gainDb(in, out, 27, 28)).isCloseTo(speech, within(1.0));
    assertThat(gainDb(in, out, 21.2, 22.8)).isLessThan(speech - 11);
  }

  @Test
  void rollIsNotTakenForTheRoomOfItsFirstStroke() throws IOException {
    float[] noise = Signals.noise(4 * RATE, 0.1, 1);
    float[] roll = Signals.of(noise.length, n -> noise[n] * (1 + 7 * Math.exp(-n / 900.0)));
    assertThat(shell.process(roll, "--trim auto")).hasSameSizeAs(roll);
  }

  @Test
  void eachMicrophoneIsLevelledByItsOwnSpeaker() throws IOException {
    float[] first = Material.voice(4, -22, 1);
    float[] second = Material.voice(4, -22, 2);
    float[] talk =
        Material.joined(
            Material.silence(1), first, Material.silence(1), second, Material.silence(1));
    float[] host =
        Material.inRoom(Signals.of(talk.length, n -> talk[n] * (n < 5.5 * RATE ? 1 : 0.1)), -80);
    float[] guest =
        Material.inRoom(Signals.of(talk.length, n -> talk[n] * (n < 5.5 * RATE ? 0.03 : 0.3)), -80);
    shell
        .write("in/host.wav", Material.wav(host))
        .write("in/guest.wav", Material.wav(guest))
        .run("in -o out --stems --level-speech")
        .succeeds();
    float[] hostOut = shell.samples("out/host.wav");
    float[] guestOut = shell.samples("out/guest.wav");
    assertThat(Signals.rmsDb(guestOut, 6 * RATE, 10 * RATE))
        .isCloseTo(Signals.rmsDb(hostOut, RATE, 5 * RATE), within(1.0));
    assertThat(gainDb(host, hostOut, 6, 10)).isLessThan(gainDb(host, hostOut, 1, 5) + 0.1);
    assertThat(gainDb(guest, guestOut, 1, 5)).isLessThan(gainDb(guest, guestOut, 6, 10) + 0.1);
  }

  @Test
  void noisyChapterIsToldTheLevelAtWhichItWouldPass() throws IOException {
    float[] gap = Material.silence(1);
    shell.write(
        "a.wav",
        Material.wav(Material.inRoom(Material.joined(gap, Material.voice(8, -19, 1), gap), -58.5)));
    assertThat(shell.run("a.wav b.wav --target acx").succeeds().err())
        .containsPattern("at a loudness of -21\\.\\ddBRMS, which ACX allows, it would pass");
  }

  @Test
  void quietVoiceAtEitherEndBesideAShoutIsRaised() throws IOException {
    float[] guest = Material.voice(3, -48, 1);
    float[] gap = Material.silence(0.3);
    float[] talk =
        Material.inRoom(
            Material.joined(
                Material.silence(1), guest, gap, Material.voice(2.5, -10, 2), gap, guest, gap),
            -90);
    float[] out = shell.process(talk, "--level-speech");
    assertThat(gainDb(talk, out, 7.5, 10))
        .isGreaterThan(10)
        .isCloseTo(gainDb(talk, out, 1.4, 3.9), within(1.0));
  }
}
