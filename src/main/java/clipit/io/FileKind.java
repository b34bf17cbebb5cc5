package clipit.io;

import clipit.io.aiff.Aiff;
import clipit.io.caf.Caf;
import clipit.io.container.Container;
import clipit.io.file.ByteSource;
import clipit.io.file.FileSource;
import clipit.io.flac.Flac;
import clipit.io.lossy.LossyCodec;
import clipit.io.w64.Wave64;
import clipit.io.wav.Wave;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of audio file, with ffmpeg's word for each and its extensions. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are made by List.of.
public enum FileKind {
  WAV("wav", "wav wave bwf rf64 bw64", "amb"),
  FLAC("flac", "flac", ""),
  AIFF("aiff", "aiff aif aifc", ""),
  W64("w64", "w64", ""),
  CAF("caf", "caf", ""),
  MP3("mp3", "mp3", "mp1 mp2 mpa"),
  OGG("ogg", "ogg oga", "spx"),
  OPUS("ogg", "opus", ""),
  M4A("mov", "m4a", "m4b m4r"),
  AAC("aac", "", "aac adts"),
  AC3("ac3", "", "ac3 eac3 ec3"),
  AMR("amr", "", "amr awb"),
  APE("ape", "", "ape"),
  AU("au", "", "au snd"),
  DSF("dsf", "", "dsf"),
  DFF("iff", "", "dff"),
  DTS("dts", "", "dts"),
  MATROSKA("matroska", "", "mka weba"),
  MUSEPACK("mpc8", "", "mpc"),
  SHORTEN("shn", "", "shn"),
  SPHERE("nistsphere", "", "sph"),
  TAK("tak", "", "tak"),
  TTA("tta", "", "tta"),
  VOC("voc", "", "voc"),
  WAVPACK("wv", "", "wv"),
  WMA("asf", "", "wma"),
  /** This is only ever asked for as an output: the input's container, with all that it holds. */
  VIDEO("", "", "");

  private static final Set<String> VIDEOS = Set.of("mp4", "m4v", "mov", "mkv", "webm");

  /** These hold audio too, in formats that clipit does not read. */
  private static final Set<String> UNREAD =
      Set.of(
          ("8svx aa aa3 aax al avr bnk cdda dtshd fsb gsm htk ircam it la mlp mod mpp ofr oma paf"
               + " pcm pvf qoa ra raw rex rx2 s3m sd2 sds sf sf2 sln thd ul vox wem wve xi xm xwb"
               + " xwma")
              .split(" ", -1));

  final String demuxer;
  private final List<String> usual;
  private final List<String> rare;

  FileKind(String demuxer, String usual, String rare) {
    this.demuxer = demuxer;
    this.usual = usual.isEmpty() ? List.of() : List.of(usual.split(" ", -1));
    this.rare = rare.isEmpty() ? List.of() : List.of(rare.split(" ", -1));
  }

  /** Null for a kind that only ffmpeg reads. */
  @Nullable Container container() {
    return switch (this) {
      case WAV -> new Wave();
      case FLAC -> new Flac();
      case AIFF -> new Aiff();
      case W64 -> new Wave64();
      case CAF -> new Caf();
      default -> null;
    };
  }

  /** Returns null for a kind that is lossless, or cannot be written. */
  public @Nullable LossyCodec codec() {
    return switch (this) {
      case MP3 -> LossyCodec.MP3;
      case OGG -> LossyCodec.VORBIS;
      case OPUS -> LossyCodec.OPUS;
      case M4A -> LossyCodec.AAC;
      default -> null;
    };
  }

  public boolean isLossless() {
    return container() != null;
  }

  /** Whether clipit writes such a file under a name with this extension. */
  public boolean isWrittenAs(Path file) {
    FileKind named = byName(file);
    boolean otherCodec = List.of("mp1", "mp2", "spx").contains(extension(file));
    return (isLossless() || codec() != null)
        && !otherCodec
        && (named == null || named == this || (this == OPUS && named == OGG));
  }

  /**
   * Returns the kind that has the same codec as an existing file; null if clipit cannot write it.
   */
  public static @Nullable FileKind toWriteLike(Path file) {
    return Files.isRegularFile(file) ? byContent(file, true) : null;
  }

  /** Its name in lower case, which for a kind that can be written is its usual extension. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isUsual() {
    return !usual.isEmpty();
  }

  /** What follows the last dot of the file's name, in lower case; empty if there is none. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public static @Nullable FileKind byName(Path file) {
    String extension = extension(file);
    return Stream.of(values())
        .filter(kind -> kind.usual.contains(extension) || kind.rare.contains(extension))
        .findFirst()
        .orElse(null);
  }

  public static boolean hasVideoName(Path file) {
    return VIDEOS.contains(extension(file));
  }

  public static boolean isUnreadAudio(Path file) {
    return UNREAD.contains(extension(file));
  }

  /** Whether the name has one of the extensions that most audio has. */
  public static boolean hasUsualName(Path file) {
    FileKind kind = byName(file);
    return kind != null && kind.usual.contains(extension(file));
  }

  /** Null also for a file that cannot be read. */
  public static @Nullable FileKind byContent(Path file) {
    return byContent(file, false);
  }

  private static @Nullable FileKind byContent(Path file, boolean mustBeWritable) {
    try (ByteSource source = new FileSource(Files.newByteChannel(file))) {
      Signature signature = Signature.of(source);
      return signature == null || (mustBeWritable && !signature.isWritable(source))
          ? null
          : signature.kind();
    } catch (IOException toldWhenItIsRead) {
      return null;
    }
  }

  /** Returns a file's name without its extension. */
  public static String stem(Path path) {
    String name = String.valueOf(path.getFileName());
    return extension(path).isEmpty() ? name : name.substring(0, name.lastIndexOf('.'));
  }
}
