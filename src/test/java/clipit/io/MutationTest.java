package clipit.io;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.block.Block;
import clipit.cli.Shell;
import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.ReadRequest;
import clipit.io.container.WriteRequest;
import clipit.io.ffmpeg.Mp3Header;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.Source;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.GaplessInfo;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Id3Tag;
import clipit.io.meta.Id3Version;
import clipit.io.meta.Id3Writer;
import clipit.io.meta.Metadata;
import clipit.io.meta.Timebase;
import clipit.io.meta.TrailingTag;
import clipit.io.mp4.Mp4Length;
import clipit.io.mp4.Mp4Tags;
import clipit.io.mp4.Mp4Writer;
import clipit.io.ogg.OggReader;
import clipit.io.sample.AudioFormat;
import clipit.notice.Warnings;
import clipit.testing.Oggs;
import clipit.testing.Tagged;
import clipit.testing.Wav;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages small files of every container at random. */
@Tag("slow")
class MutationTest {
  private static final int[] EXTREMES = {
    0,
    1,
    7,
    -1,
    -2,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    0x7FFFF000,
    0xFFFE,
    0x61746164,
    0x20746D66
  };
  private static final byte[] DATA = Wav.chunk("data", Wav.random(96, 1));
  private static final List<FileKind> KINDS =
      List.of(FileKind.WAV, FileKind.FLAC, FileKind.AIFF, FileKind.W64, FileKind.CAF);

  private static List<byte[]> seeds(FileKind kind) throws IOException {
    if (kind == FileKind.OGG) {
      return List.of(
          Oggs.vorbis(List.of("LOOPSTART=5", "METADATA_BLOCK_PICTURE=AAAAAwAAAAA="), 1100),
          Wav.join(Oggs.pages(0, 0, List.of(), 1152, 2400).toArray(byte[][]::new)));
    }
    if (kind == FileKind.WAV) {
      return List.of(
          Wav.riff(Wav.fmt(1, 2, 44_100, 16), DATA, Wav.chunk("LIST", Wav.text("INFOabc"))),
          Wav.riff(
              Wav.chunk("bext", new byte[9]),
              Wav.extensible(3, 2, 32, 32, 3),
              Wav.chunk("fact", new byte[4]),
              DATA),
          Wav.riff(DATA, Wav.fmt(7, 1, 8000, 8), Wav.chunk("smpl", new byte[36])),
          WavDialectsTest.wide("RF64"),
          Tagged.wav(20));
    }
    Shell shell = new Shell().write("a.wav", Tagged.wav(40));
    shell.write("b.wav", Wav.riff(Wav.extensible(1, 3, 16, 16, 0xB), DATA));
    shell.run("a.wav a." + kind + " --mix 0").succeeds();
    shell.run("b.wav b." + kind + " --mix 0").succeeds();
    return List.of(shell.read("a." + kind), shell.read("b." + kind));
  }

  private static byte[] mutate(byte[] seed, Random random) {
    byte[] file = seed.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0 && file.length > 16; edits--) {
      int at = random.nextInt(Math.min(file.length - 4, random.nextBoolean() ? 170 : 900));
      switch (random.nextInt(6)) {
        case 0 -> file = Arrays.copyOf(file, random.nextInt(file.length));
        case 1 ->
            file = Wav.join(Arrays.copyOf(file, at), Arrays.copyOfRange(file, at + 1, file.length));
        case 2, 3 -> Wav.fields(file).putInt(at & ~1, EXTREMES[random.nextInt(EXTREMES.length)]);
        default -> file[at] = (byte) random.nextInt();
      }
    }
    return file;
  }

  /** Reads and rewrites the input, short of the codecs that would start ffmpeg. */
  private static void copy(Source source, FileKind from, FileKind to, int rate, Block block)
      throws IOException {
    Warnings warnings = new Warnings();
    try (ByteSource bytes = source.open()) {
      Signature signature = Signature.of(bytes);
      if (signature == null || signature.kind() != from || signature.start() > 0) {
        throw new UnsupportedAudioException("another kind of file");
      }
      ReadRequest.OtherCodecs none =
          (name, length) -> {
            throw new UnsupportedAudioException("for ffmpeg");
          };
      ReadRequest request = new ReadRequest(bytes, Bytes.EMPTY, none, warnings);
      AudioReader reader =
          from == FileKind.OGG ? new OggReader(request) : from.container().read(request);
      reader.loops();
      AudioFormat format = to.container().storable(reader.audio().format());
      AudioWriter writer =
          to.container()
              .write(
                  new WriteRequest(
                      Channels.newChannel(OutputStream.nullOutputStream()),
                      reader,
                      format,
                      Timebase.of(format.sampleRate(), rate == 0 ? format.sampleRate() : rate),
                      warnings));
      block.join(format.channels(), new AtomicBoolean());
      int index = 0;
      do {
        reader.audio().read(block, index++, 256);
        reader.audio().decode(block);
        block.setFrames(0);
        writer.write(block);
      } while (!block.isLast());
      reader.audio().finish();
      writer.finish();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"WAV", "FLAC", "AIFF", "W64", "CAF", "OGG"})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damageGivesAResultOrACleanErrorAndNeverALargeAllocation(FileKind kind) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Path path = Jimfs.newFileSystem(Configuration.unix()).getPath("a");
    List<byte[]> seeds = seeds(kind);
    Block block = new Block();
    for (FileKind to : KINDS) {
      copy(Source.of(Files.write(path, seeds.get(0))), kind, to, 8000, block);
    }
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 10_000; i++) {
      byte[] file = mutate(seeds.get(random.nextInt(seeds.size())), random);
      // With right checksums, the damage reaches the decoder.
      file = kind == FileKind.OGG && i % 3 > 0 ? Oggs.withChecksums(file) : file;
      Source source =
          i % 2 == 0
              ? Source.of(Files.write(path, file))
              : Source.of(new ByteArrayInputStream(file));
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        copy(source, kind, KINDS.get(i % KINDS.size()), i % 7 < 3 ? 48_000 : 0, block);
        read++;
      } catch (MalformedAudioException | UnsupportedAudioException e) {
        assertThat(e.getMessage()).hasLineCount(1);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4 << 20);
    }
    assertThat(read).isBetween(500, 9000);
  }

  private static byte[] taggedSeed(String kind) throws IOException {
    byte[] chapter =
        Wav.join(Wav.text("ch\0"), new byte[16], Tagged.frame("TIT2", Wav.text("\0One")));
    byte[] ape = Tagged.ape("Artist", 0, Wav.text("A\0B"));
    if (kind.equals("ape")) {
      return Wav.join(ape, Arrays.copyOf(Wav.text("TAGTitle"), 128));
    }
    if (kind.equals("mp3")) {
      return Wav.join(
          Tagged.id3(
              Tagged.cover(),
              Tagged.CUES,
              Tagged.frame("CHAP", chapter),
              Tagged.frame("CTOC", Wav.text("toc\0\3\1ch\0")),
              Tagged.frame("TYER", Wav.text("\0001999")),
              Tagged.frame("COMM", Wav.text("\0engiTunSMPB\0 0 240 0 4E20")),
              Tagged.frame("TXXX", Wav.text("\0LOOPSTART\0003"))),
          Wav.hex("fffb9000"),
          new byte[32],
          Wav.text("Xing"),
          Wav.hex("00000003 00000010 00001000"),
          Wav.text("LAME"),
          new byte[24],
          ape);
    }
    byte[] header = Wav.join(new byte[12], Wav.hex("0000ac44 00001000"), new byte[8]);
    byte[] tables =
        Tagged.box(
            "stbl",
            Tagged.box("stts", Wav.hex("00000000 00000001 00000004 00000400")),
            Tagged.box("stco", Wav.hex("00000000 00000001 00000020")));
    byte[] items =
        Tagged.box(
            "ilst",
            Tagged.freeform("com.apple.iTunes", "BARCODE", 1, Wav.text("12")),
            Tagged.box("trkn", Tagged.box("data", new byte[8], Wav.hex("00000003 000c0000"))),
            Tagged.box("covr", Tagged.box("data", new byte[8], Tagged.COVER)));
    return Wav.join(
        Tagged.box("ftyp", Wav.text("M4A \0\0\0\0")),
        Tagged.box(
            "moov",
            Tagged.box("mvhd", header),
            Tagged.box(
                "trak",
                Tagged.box("tkhd", header),
                Tagged.box(
                    "edts",
                    Tagged.box("elst", Wav.hex("00000000 00000001 00000800 00000400 00010000"))),
                Tagged.box(
                    "mdia",
                    Tagged.box("mdhd", header),
                    Tagged.box("hdlr", new byte[8], Wav.text("soun")),
                    Tagged.box("minf", tables))),
            Tagged.box("udta", Tagged.box("meta", new byte[4], items))));
  }

  /**
   * Reads what clipit itself reads of a file that ffmpeg decodes, and writes it again in every way.
   */
  private static int retag(Bytes file, Bytes mp4, int way) throws IOException {
    Metadata metadata = new Metadata();
    Bytes id3 = file.slice(0, Id3Tag.sizeAt(file, 0));
    Id3Metadata.read(id3, 44_100, metadata);
    Id3Metadata.gaplessInfo(id3.size() == 0 ? List.of() : List.of(id3));
    Mp3Header.of(file.from(id3.size()));
    TrailingTag.readAtEnd(file, true, metadata);
    Mp4Tags.read(file, metadata);
    Mp4Length.of(file, 0);
    int tags = metadata.tags().size();
    metadata.move(Timebase.of(44_100, 48_000));
    Bytes written =
        way == 0
            ? Mp4Writer.finish(mp4, metadata, new GaplessInfo(1024, 2048))
            : Id3Writer.forMp3(
                metadata,
                way == 1 ? null : Id3Version.values()[way - 2],
                metadata.takeChapters(),
                48_000,
                9000);
    assertThat(written.bytes(0, 1 << 16).length).isLessThan(1 << 16);
    return tags;
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp3", "mp4", "ape"})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedTagsAreReadAndWrittenAgainWithoutALargeAllocation(String kind) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] seed = taggedSeed(kind);
    Bytes mp4 = Bytes.of(taggedSeed("mp4"));
    for (int way = 0; way < 4; way++) {
      assertThat(retag(Bytes.of(seed), mp4, way)).isGreaterThan(2);
    }
    Random random = new Random(1);
    int tagged = 0;
    for (int i = 0; i < 10_000; i++) {
      Bytes file = Bytes.of(mutate(seed, random));
      long before = threads.getCurrentThreadAllocatedBytes();
      tagged += Math.min(1, retag(file, mp4, i % 4));
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4 << 20);
    }
    assertThat(tagged).isBetween(1000, 9900);
  }
}
