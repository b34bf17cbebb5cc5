package clipit.io.meta;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.cli.Shell;
import clipit.io.file.Bytes;
import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Tagged;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times that a cut changes are moved, or dropped with a warning. */
class MovedTimesTest {
  private static final String SHEET =
      "TRACK 01 AUDIO\n"
          + "  INDEX 00 00:00:00\n"
          + "  INDEX 01 00:01:00\n"
          + "TRACK 02 AUDIO\n"
          + "  INDEX 01 00:06:00\n";

  private final Shell shell = new Shell();

  private static Timebase cut(double start, double length) {
    return Timebase.of(44_100, 44_100)
        .cutTo((long) (44_100 * start), (long) (44_100 * length), 441_000);
  }

  private static MovedTags mover(String name, String value, Timebase timebase) {
    return new MovedTags(List.of(new Tag(name, value)), timebase);
  }

  @Test
  void cueSheetStartsAtZeroAndOnlyRises() {
    Tag sheet = new Tag("CUESHEET", SHEET);
    assertThat(new MovedTags(List.of(), cut(2, 8)).move(sheet).value())
        .isEqualTo("TRACK 01 AUDIO\n  INDEX 01 00:00:00\nTRACK 02 AUDIO\n  INDEX 01 00:04:00\n");
    assertThat(new MovedTags(List.of(), cut(-1, 11)).move(sheet).value())
        .isEqualTo(SHEET.replace("00:01:", "00:02:").replace("00:06:", "00:07:"));
    assertThat(new MovedTags(List.of(), cut(0, 5)).move(sheet)).isNull();
  }

  @Test
  void loopWithOneEndGetsTheOther() {
    assertThat(mover("LOOPLENGTH", "1000", cut(-1, 11)).added())
        .containsExactly(new Tag("LOOPSTART", "44100"));
    assertThat(mover("LOOPSTART", "1000", cut(0, 12)).added())
        .containsExactly(new Tag("LOOPLENGTH", "440000"));
    assertThat(mover("LOOPSTART", "1000", cut(0.01, 9.99)).added()).isEmpty();
  }

  @Test
  void loopLengthIsWrittenOnce() {
    Metadata metadata = new Metadata();
    metadata.add(Loop.forward(3, 10));
    assertThat(PositionTags.write(metadata, 44_100))
        .containsExactly(new Tag("LOOPSTART", "3"), new Tag("LOOPLENGTH", "7"));
  }

  @Test
  void chapterThatIsCutOffIsNamed() throws IOException {
    Metadata metadata = new Metadata();
    List.of(0, 1, 6, 9)
        .forEach(second -> metadata.add(new Marker(44_100L * second, 0, "at " + second)));
    metadata.move(cut(2, 6));
    assertThat(metadata.takeChapters()).extracting(Marker::label).containsExactly("at 1", "at 6");
    assertThat(metadata.names()).containsExactly("chapters that were cut off");
  }

  private static byte[] chapter(String id, int start, int end) {
    return Tagged.frame(
        "CHAP",
        Wav.join(Wav.text(id + "\0"), ByteBuffer.allocate(16).putInt(start).putInt(end).array()));
  }

  @Test
  void id3ChapterThatIsCutOffLeavesItsTable() throws IOException {
    byte[] tag =
        Tagged.id3(
            Tagged.frame("CTOC", Wav.text("toc\0\3\2a\0b\0")),
            chapter("a", 0, 1000),
            chapter("b", 1000, 9000));
    List<String> lost = new ArrayList<>();
    assertThat(Id3Moves.of(Bytes.of(tag), cut(2, 6), lost::add).text(0, 1000))
        .contains("toc\0\3\1b\0")
        .doesNotContain("a\0");
    assertThat(lost).containsExactly("chapters that were cut off");
  }

  private void take(String id, byte[] body) throws IOException {
    float[] audio = Material.joined(Material.silence(1), Signals.sine(44_100, 0.01, 0.2));
    shell.write(
        "a.wav",
        Wav.riff(
            Wav.fmt(3, 1, 44_100, 32),
            Wav.chunk(id, body),
            Wav.chunk("data", Wav.data(Material.wav(audio)))));
  }

  @Test
  void timeReferenceOfZeroMovesOrIsNamed() throws IOException {
    take("bext", new byte[602]);
    shell.run("a.wav b.flac --head 0 --bits 24").succeeds();
    assertThat(new String(shell.read("b.flac"), StandardCharsets.ISO_8859_1))
        .contains("TIME_REFERENCE=44100");
    shell
        .run("a.wav b.wav --head 2s --strict")
        .fails(1, "its time reference, which would lie before midnight");
  }

  @ParameterizedTest
  @CsvSource({
    "axml,<audioBlockFormat rtime=\"00:00:01.5\"/>,false",
    "axml,<dc:identifier>ISRC:NOX001212345</dc:identifier>,true",
    "_PMX,<xmpDM:markers/>,false",
    "_PMX,<dc:title/>,true"
  })
  void xmlStaysOnlyIfItHoldsNoTimes(String id, String xml, boolean stays) throws IOException {
    take(id, Wav.text(xml));
    String said = shell.run("a.wav b.wav --trim auto").succeeds().err();
    assertThat(Wav.chunks(shell.read("b.wav")).containsKey(id)).isEqualTo(stays);
    assertThat(said.contains("not carried into WAV")).isEqualTo(!stays);
  }
}
