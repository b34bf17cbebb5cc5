package clipit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.io.file.Source;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.Tag;
import clipit.notice.Warnings;
import clipit.testing.Tagged;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What crosses from one container to another, and what is said of the rest. */
class ConversionTest {
  private final Shell shell = new Shell();

  private String convert(String from, String to) {
    return shell.run(from + " " + to + " --mix 0 -qf").succeeds().err();
  }

  private Metadata metadata(String name) throws IOException {
    return new AudioInput(Source.of(shell.path(name)), 0, new Warnings()).reader().metadata();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flac|FLAC: root note",
        "aiff|",
        "w64|W64: cover art, tag BPM",
        "caf|CAF: cover art"
      })
  void tagsLoopsAndMarkersGoThereAndBack(String kind, String lost) throws IOException {
    shell.write("a.wav", Tagged.wav(100));
    assertThat(convert("a.wav", "b." + kind).strip())
        .isEqualTo(lost == null ? "" : "clipit: a.wav: warning: not carried into " + lost);
    assertThat(convert("b." + kind, "c.wav")).isEmpty();

    Map<String, byte[]> before = Wav.chunks(shell.read("a.wav"));
    Map<String, byte[]> after = Wav.chunks(shell.read("c.wav"));
    assertThat(after)
        .containsEntry("data", before.get("data"))
        .containsEntry("cue ", before.get("cue "));
    assertThat(after.get("smpl")).endsWith(Tagged.ints(1, 0, 0, 0, 3, 12, 0, 0));
    assertThat(after.get("smpl")[12]).isEqualTo((byte) (kind.equals("flac") ? 60 : 57));
    Metadata back = metadata("c.wav");
    assertThat(back.tags())
        .contains(new Tag("TITLE", "Bäss 드럼"))
        .containsAll(
            kind.equals("w64") || kind.equals("caf")
                ? List.of(new Tag("ARTIST", "A; B"))
                : List.of(new Tag("ARTIST", "A"), new Tag("ARTIST", "B")));
    assertThat(back.takeMarkers(marker -> true)).containsExactly(new Marker(7, 0, "Hit"));
    if (lost == null || !lost.contains("cover")) {
      assertThat(after.get("id3 ")).containsSequence(Tagged.COVER);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flac", "aiff", "w64", "caf"})
  void aBypassWithinAFormatChangesNoByteFromAFileOrAPipe(String kind) throws IOException {
    shell.write("a.wav", Tagged.wav(10_001));
    convert("a.wav", "b." + kind);
    assertThat(convert("b." + kind, "c." + kind)).isEmpty();
    shell.piping(shell.read("b." + kind));
    assertThat(convert("-", "d." + kind)).isEmpty();
    assertThat(shell.read("c." + kind))
        .isEqualTo(shell.read("b." + kind))
        .isEqualTo(shell.read("d." + kind));
  }

  @Test
  void whatHasNoPlaceIsNamedInOneWarning() throws IOException {
    shell.write(
        "a.wav",
        Wav.riff(
            Wav.fmt(1, 1, 8000, 16),
            Wav.chunk("bext", new byte[602]),
            Wav.chunk("data", new byte[20]),
            Wav.chunk("JUNK", new byte[4]),
            Wav.chunk("id3 ", Tagged.id3(Tagged.CUES))));
    assertThat(convert("a.wav", "b.flac"))
        .hasLineCount(1)
        .contains("not carried into FLAC: chunk bext, ID3 frame GEOB");
    assertThat(convert("a.wav", "b.aiff")).endsWith("AIFF: chunk bext\n");
    assertThat(shell.read("b.aiff")).containsSequence(Tagged.id3(Tagged.CUES));
    assertThat(convert("a.wav", "b.w64")).endsWith("W64: ID3 frame GEOB\n");
  }

  @Test
  void loudnessFiguresGoFromIxmlAndId3AndNothingElseChanges() throws IOException {
    String xml = "<BWFXML>\n <BEXT>%s<BWF_TIME>1</BWF_TIME></BEXT>%s<NOTE>loudness</NOTE></BWFXML>";
    byte[] title = Tagged.frame("TIT2", Wav.text("\0replaygain_"));
    byte[] gain = Tagged.frame("TXXX", Wav.text("\0replaygain_track_gain\0-3 dB"));
    String stale =
        xml.formatted(
            "<BWF_MAX_TRUE_PEAK_LEVEL>-1</BWF_MAX_TRUE_PEAK_LEVEL>\n",
            "<LOUDNESS><LOUDNESS_VALUE>-9</LOUDNESS_VALUE></LOUDNESS><maxPeak>-1</maxPeak><rmsPower>-9</rmsPower>");
    shell.write(
        "a.wav",
        Wav.riff(
            Wav.fmt(1, 1, 8000, 16),
            Wav.chunk("iXML", Wav.text(stale)),
            Wav.chunk("data", new byte[20]),
            Wav.chunk(
                "id3 ",
                Tagged.id3(
                    title, gain, Tagged.CUES, Tagged.frame("RVA2", new byte[6]), new byte[9]))));
    convert("a.wav", "b.wav");
    assertThat(Wav.chunks(shell.read("b.wav")))
        .containsEntry("iXML", Wav.text(xml.formatted("", "")))
        .containsEntry("id3 ", Tagged.id3(title, Tagged.CUES, new byte[9]));
  }

  @Test
  void aTagInFrontOfAWavMovesIntoIt() throws IOException {
    byte[] wav = Wav.noise(100, 1);
    shell.write("a.wav", Wav.join(Tagged.id3(Tagged.CUES), wav));
    assertThat(convert("a.wav", "b.wav")).isEmpty();
    assertThat(Wav.chunks(shell.read("b.wav")))
        .containsEntry("data", Wav.data(wav))
        .containsEntry("id3 ", Tagged.id3(Tagged.CUES));
  }

  private static byte[] iff(String id, byte[]... parts) {
    byte[] body = Wav.join(parts);
    return Wav.join(
        Wav.text(id),
        ByteBuffer.allocate(4).putInt(body.length).array(),
        body,
        new byte[body.length % 2]);
  }

  /** At 48 kHz. */
  private static byte[] comm(int channels, int frames, int bits, String codec) {
    byte[] fields =
        ByteBuffer.allocate(8)
            .putShort((short) channels)
            .putInt(frames)
            .putShort((short) bits)
            .array();
    return iff(
        "COMM",
        fields,
        Wav.hex("400ebb80000000000000"),
        Wav.text(codec.isEmpty() ? "" : codec + "\0\0"));
  }

  @ParameterizedTest
  @CsvSource({
    "NONE,8,40 80,c0 00", "twos,16,1234 8000,3412 0080", "sowt,16,3412 0080,3412 0080",
        "in24,16,123456 800000,563412 000080",
    "'raw ',8,c0 00,c0 00", "FL32,16,3f000000 bf800000,0000003f 000080bf", "ulaw,8,ff 80,0000 7c7d",
        "ALAW,16,d5 55,0800 f8ff"
  })
  void everyAifcEncodingIsRead(String codec, int bits, String stored, String inWav)
      throws IOException {
    shell.write(
        "a.aifc",
        iff(
            "FORM",
            Wav.text("AIFC"),
            iff("SSND", Wav.hex("00000002 00000000 ffff"), Wav.hex(stored)),
            comm(1, 2, bits, codec)));
    assertThat(convert("a.aifc", "b.aifc") + convert("b.aifc", "c.wav")).isEmpty();
    assertThat(Wav.data(shell.read("c.wav"))).isEqualTo(Wav.hex(inWav));
  }

  @Test
  void filmOrderIsWeighedRightAndReorderedForWavAndFlac() throws IOException {
    ByteBuffer samples = ByteBuffer.allocate(12 * 24_000);
    for (int n = 0; n < 24_000; n++) {
      // L C R Ls Rs LFE, with a tone in the left surround alone.
      samples.putShort((short) 1).putShort((short) 3).putShort((short) 2);
      samples
          .putShort((short) (16_384 * Math.sin(2 * Math.PI * n / 48)))
          .putShort((short) 6)
          .putShort((short) 4);
    }
    shell.write(
        "a.aiff",
        iff(
            "FORM",
            Wav.text("AIFF"),
            comm(6, 24_000, 16, ""),
            iff("CHAN", Wav.hex("007b0006 00000000 00000000")),
            iff("SSND", new byte[8], samples.array())));
    assertThat(convert("a.aiff", "b.caf") + convert("b.caf", "c.flac") + convert("c.flac", "d.wav"))
        .isEmpty();
    assertThat(shell.read("b.caf")).containsSequence(Wav.hex("007b0006")).endsWith(samples.array());
    assertThat(Wav.data(shell.read("d.wav"))).startsWith(Wav.hex("0100 0200 0300 0400 0000 0600"));
    assertThat(Wav.fields(Wav.chunks(shell.read("d.wav")).get("fmt ")).getInt(20)).isEqualTo(0x3F);
    for (JsonNode file : shell.run("analyze --json a.aiff d.wav").succeeds().json().get("files")) {
      assertThat(file.get("loudness_lufs").asDouble()).isCloseTo(-9.03 + 1.49, within(0.05));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "flac,3,0x8410",
    "flac,8,0x63F",
    "aiff,4,0",
    "aiff,8,0x63F",
    "caf,6,0x60F",
    "caf,6,0x3F",
    "w64,3,0x8410"
  })
  void channelsKeepTheirOrderAndSpeakers(String kind, int channels, int mask) throws IOException {
    byte[] audio = Wav.random(2 * channels * 5000, 1);
    shell.write(
        "a.wav", Wav.riff(Wav.extensible(1, channels, 16, 16, mask), Wav.chunk("data", audio)));
    assertThat(convert("a.wav", "b." + kind) + convert("b." + kind, "c.wav")).isEmpty();
    assertThat(Wav.data(shell.read("c.wav"))).isEqualTo(audio);
    assertThat(
            mask == 0 || Wav.fields(Wav.chunks(shell.read("c.wav")).get("fmt ")).getInt(20) == mask)
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "flac", "aiff", "w64", "caf"})
  void cutOffFileIsAWarningAndIsReplacedOnlyByForce(String kind) throws IOException {
    shell.write("whole.wav", Wav.noise(30_000, 1));
    convert("whole.wav", "a." + kind);
    byte[] cut = Wav.without(shell.read("a." + kind), 40_004);
    shell.write("a." + kind, cut);
    assertThat(convert("a." + kind, "b.wav")).contains("cut off");
    assertThat(Wav.data(shell.read("whole.wav"))).startsWith(Wav.data(shell.read("b.wav")));
    shell.run("--in-place a." + kind).fails(1, "cut off", "--force");
    assertThat(shell.read("a." + kind)).isEqualTo(cut);
    shell.run("--in-place --force a." + kind).succeeds();
  }
}
