package clipit.io;

import static clipit.testing.Wav.chunk;
import static clipit.testing.Wav.claiming;
import static clipit.testing.Wav.extensible;
import static clipit.testing.Wav.fmt;
import static clipit.testing.Wav.fmtBody;
import static clipit.testing.Wav.hex;
import static clipit.testing.Wav.join;
import static clipit.testing.Wav.riff;
import static clipit.testing.Wav.text;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import clipit.cli.Shell;
import clipit.testing.Wav;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WavDialectsTest {
  private static final byte[] FMT = fmt(1, 1, 44_100, 24);
  private static final byte[] AUDIO = Wav.random(3 * 2001, 1);
  private static final byte[] DATA = chunk("data", AUDIO);
  private static final byte[] LIST =
      chunk("LIST", join(text("INFO"), chunk("INAM", text("Take 1\0"))));
  private static final byte[] PLAIN = riff(FMT, DATA);

  static byte[] wide(String container) {
    byte[] rest = join(FMT, claiming("data", -1, AUDIO), new byte[1], LIST);
    byte[] sizes =
        Wav.fields(new byte[28])
            .putLong(40 + rest.length)
            .putLong(AUDIO.length)
            .putLong(2001)
            .array();
    return claiming(container, -1, join(text("WAVE"), chunk("ds64", sizes), rest));
  }

  private static byte[] sized(long riffSize, byte[]... chunks) {
    return claiming("RIFF", riffSize, join(text("WAVE"), join(chunks)));
  }

  static Stream<Named<byte[]>> intact() {
    byte[] zeros = chunk("data", new byte[384]);
    return Stream.of(
        named("odd data size", PLAIN),
        named("no samples", riff(FMT, chunk("data", new byte[0]), LIST)),
        named("RF64", wide("RF64")),
        named("BW64", wide("BW64")),
        named(
            "broadcast chunks before fmt",
            riff(
                chunk("JUNK", new byte[27]),
                chunk("bext", new byte[603]),
                chunk("iXML", text("<a/>")),
                FMT,
                DATA)),
        named(
            "loops, cues and vendor chunks after data",
            riff(
                FMT,
                DATA,
                chunk("smpl", Wav.random(60, 2)),
                chunk("cue ", Wav.random(28, 3)),
                chunk("x-yz", Wav.random(70_001, 4)),
                LIST)),
        named("ID3v1 tag after the RIFF", join(PLAIN, text("TAG"), new byte[125])),
        named(
            "extensible with a speaker mask",
            riff(extensible(1, 3, 16, 16, 0x8410), chunk("fact", hex("40000000")), zeros)),
        named("extensible without valid bits", riff(extensible(1, 2, 32, 0, 3), zeros)),
        named(
            "24 bits in 32",
            riff(extensible(1, 1, 32, 24, 1), chunk("data", hex("00563412 00aacbed")))),
        named("extensible 64-bit float", riff(extensible(3, 2, 64, 64, 3), zeros)),
        named("float beyond full scale", Wav.floats(44_100, new float[] {16_411, -2})),
        named(
            "40-byte fmt under the plain tag",
            riff(
                chunk("fmt ", join(fmtBody(LITTLE_ENDIAN, 1, 1, 44_100, 24, 3), Wav.random(24, 5))),
                DATA)),
        named("5 bits in 5 channels", riff(fmt(1, 5, 8000, 5), chunk("data", hex("08f8800010")))),
        named("20 bits at 1234 Hz", riff(fmt(1, 1, 1234, 20), chunk("data", hex("f0ff7f 100080")))),
        named(
            "64 channels at 768 kHz",
            riff(fmt(1, 64, 768_000, 16), chunk("data", Wav.random(1280, 6)))));
  }

  @ParameterizedTest
  @MethodSource("intact")
  void bypassGivesBackTheSameFile(byte[] file) throws IOException {
    Shell shell = new Shell().write("a.wav", file);
    assertThat(shell.run("a.wav b.wav --mix 0 -q").succeeds().err()).isEmpty();
    assertThat(shell.read("b.wav")).isEqualTo(file);
    assertThat(shell.run("a.wav - --mix 0").succeeds().out()).isEqualTo(file);
  }

  private static Arguments mends(String name, byte[] damaged, byte[] mended, String warning) {
    return arguments(named(name, damaged), mended, warning);
  }

  static Stream<Arguments> wrongAudioSizes() {
    return Stream.of(
        mends("sizes of ffmpeg in a pipe", sized(-1, FMT, claiming("data", -1, AUDIO)), PLAIN, ""),
        mends(
            "sizes of SoX in a pipe",
            sized(0x7FFFF024, FMT, claiming("data", 0x7FFFF000, AUDIO), new byte[1]),
            PLAIN,
            ""),
        mends("sizes of zero", sized(0, FMT, claiming("data", 0, AUDIO)), PLAIN, "read them all"),
        mends(
            "header of a recorder that lost power",
            sized(336, FMT, claiming("data", 300, AUDIO)),
            PLAIN,
            "read them all"),
        mends(
            "data size a little too small",
            riff(FMT, claiming("data", 5700, AUDIO)),
            PLAIN,
            "read them all"),
        mends("cut off", sized(100_036, FMT, claiming("data", 100_000, AUDIO)), PLAIN, "cut off"),
        mends(
            "cut off within a frame",
            sized(100_036, FMT, claiming("data", 100_000, AUDIO), hex("0102")),
            PLAIN,
            "middle of a frame"));
  }

  static Stream<Arguments> oddStructures() {
    byte[] withList = riff(FMT, DATA, LIST);
    return Stream.of(
        mends("no final pad byte", Wav.without(PLAIN, 1), PLAIN, ""),
        mends(
            "no pad byte before a chunk",
            riff(FMT, claiming("data", AUDIO.length, AUDIO), LIST),
            withList,
            ""),
        mends(
            "pad byte that is a space",
            riff(FMT, claiming("data", AUDIO.length, AUDIO), text(" "), LIST),
            withList,
            ""),
        mends(
            "no pad byte before data",
            riff(FMT, claiming("note", 1, text("x")), DATA),
            riff(FMT, chunk("note", text("x")), DATA),
            ""),
        mends("RIFF size too small", sized(PLAIN.length - 9, FMT, DATA, LIST), withList, ""),
        mends("RIFF size too large", sized(withList.length, FMT, DATA, LIST), withList, ""),
        mends("fmt after data", riff(DATA, FMT), PLAIN, ""),
        mends(
            "chunk that claims gigabytes",
            riff(FMT, claiming("note", 3_000_000_000L, text("xy")), DATA),
            riff(FMT, chunk("note", text("xy")), DATA),
            "wrong size"),
        mends(
            "last chunk cut off",
            riff(FMT, DATA, claiming("iXML", 900, text("<a"))),
            riff(FMT, DATA, chunk("iXML", text("<a"))),
            "ends inside"),
        mends(
            "junk at the end",
            join(PLAIN, hex("0102030405060708090a")),
            join(PLAIN, hex("0102030405060708090a")),
            "kept them"),
        mends(
            "wrong frame size",
            riff(chunk("fmt ", fmtBody(LITTLE_ENDIAN, 1, 1, 44_100, 24, 0)), DATA),
            PLAIN,
            "frame size"),
        mends(
            "24 bits low in 4 bytes",
            riff(
                chunk("fmt ", fmtBody(LITTLE_ENDIAN, 1, 1, 48_000, 24, 4)),
                chunk("data", hex("a0ffffff 0c5a0000"))),
            riff(extensible(1, 1, 32, 24, 0), chunk("data", hex("00a0ffff 000c5a00"))),
            "4 bytes"),
        mends(
            "RIFX",
            join(
                text("RIFX"),
                hex("0000003e"),
                text("WAVEfmt "),
                hex("00000010"),
                fmtBody(BIG_ENDIAN, 1, 1, 8000, 16, 2),
                text("data"),
                hex("00000004 1234fedc"),
                text("LIST"),
                hex("0000000e"),
                text("INFOINAM"),
                hex("00000002 4100")),
            riff(
                fmt(1, 1, 8000, 16),
                chunk("data", hex("3412dcfe")),
                chunk("LIST", join(text("INFO"), chunk("INAM", text("A\0"))))),
            ""));
  }

  @ParameterizedTest
  @MethodSource({"wrongAudioSizes", "oddStructures"})
  void isMendedFromAFileAndFromAPipe(byte[] damaged, byte[] mended, String warning)
      throws IOException {
    Shell shell = new Shell().write("a.wav", damaged).piping(damaged);
    for (String input : new String[] {"a.wav", "-"}) {
      String said = shell.run(input + " b.wav --mix 0 -qf").succeeds().err();
      assertThat(said).contains(warning);
      assertThat(said.isEmpty()).as(said).isEqualTo(warning.isEmpty());
      Map<String, byte[]> chunks = Wav.chunks(shell.read("b.wav"));
      chunks.remove("JUNK");
      assertThat(chunks).containsExactlyEntriesOf(Wav.chunks(mended));
    }
    shell.run("a.wav b.wav --mix 0 -f");
    assertThat(shell.read("b.wav")).isEqualTo(mended);
  }

  @Test
  void chunksAfterAudioOfUnknownSizeAreNotTakenForAudio() throws IOException {
    Shell shell =
        new Shell().write("a.wav", sized(-1, FMT, claiming("data", -1, AUDIO), new byte[1], LIST));
    shell.run("a.wav b.wav --mix 0").succeeds();
    assertThat(shell.read("b.wav")).isEqualTo(riff(FMT, DATA, LIST));
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments(new byte[0], "empty"),
        arguments(text("not audio at all"), "not a WAV"),
        arguments(riff(FMT), "no data chunk"),
        arguments(riff(DATA), "no fmt chunk"),
        arguments(riff(chunk("fmt ", new byte[8]), DATA), "too short"),
        arguments(riff(fmt(1, 0, 44_100, 16), DATA), "0 channels"),
        arguments(riff(fmt(1, 65, 44_100, 16), DATA), "at most 64"),
        arguments(riff(fmt(1, 1, 999, 16), DATA), "999 Hz"),
        arguments(riff(fmt(1, 1, 768_001, 16), DATA), "768 kHz"),
        arguments(riff(fmt(3, 1, 44_100, 16), DATA), "16-bit samples"),
        arguments(
            riff(
                chunk("fmt ", fmtBody(LITTLE_ENDIAN, 1, 1, 48_000, 24, 4)),
                chunk("data", hex("00123456"))),
            "fill 4 bytes"),
        arguments(riff(FMT, text("none\0\0\0\0".repeat(10_001)), DATA), "over 10000 chunks"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void isRefusedInOneLineWithNothingLeft(byte[] file, String cause) throws IOException {
    Shell shell = new Shell().write("a.wav", file);
    shell.run("a.wav b.wav").fails(1, "a.wav", cause);
    assertThat(shell.tree(".")).containsExactly("a.wav");
  }

  @Test
  void whatDescribedTheOldSamplesGoesAndTheRestStays() throws IOException {
    byte[] bext = Wav.fields(Wav.random(650, 7)).putShort(346, (short) 2).array();
    byte[] stale =
        join(
            chunk("PEAK", new byte[16]),
            chunk("levl", new byte[99]),
            chunk("MD5 ", new byte[16]),
            chunk("ovwf", new byte[9]));
    Shell shell =
        new Shell()
            .write(
                "a.wav",
                riff(chunk("bext", bext), extensible(1, 1, 24, 24, 4), stale, DATA, stale, LIST));
    shell.run("a.wav b.wav --drive 12 --bits 32f").succeeds();
    Map<String, byte[]> chunks = Wav.chunks(shell.read("b.wav"));
    assertThat(chunks.keySet()).containsExactly("bext", "fmt ", "fact", "data", "LIST");
    assertThat(chunks.get("bext"))
        .isEqualTo(Wav.fields(bext.clone()).put(412, hex("ff7f".repeat(5))).array());
    assertThat(chunk("fmt ", chunks.get("fmt "))).isEqualTo(extensible(3, 1, 32, 32, 4));
    assertThat(Wav.fields(chunks.get("fact")).getInt()).isEqualTo(2001);
    assertThat(chunk("LIST", chunks.get("LIST"))).isEqualTo(LIST);
  }

  @Test
  void pipeToPipeKeepsLargeChunksOnBothSides() {
    byte[] file = riff(FMT, chunk("axml", Wav.random(3_000_000, 8)), DATA, LIST);
    byte[] out = new Shell().piping(file).run("- - --mix 0").succeeds().out();
    assertThat(Wav.fields(out).putInt(4, file.length - 8).array()).isEqualTo(file);
  }
}
