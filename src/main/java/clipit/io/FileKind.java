package clipit.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of audio file: how to tell them by content or by name, and ffmpeg's word for each. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are made by List.of.
public enum FileKind {
  WAV("wav", true, "wav", "wave", "bwf", "rf64", "bw64"),
  FLAC("flac", true, "flac"),
  AIFF("aiff", true, "aiff", "aif", "aifc"),
  W64("w64", true, "w64"),
  CAF("caf", true, "caf"),
  MP3("mp3", false, "mp3"),
  OGG("ogg", false, "ogg", "oga", "opus"),
  M4A("mov", false, "m4a");

  private static final int ID3_HEADER = 10;

  final String ffmpegName;
  private final boolean writable;
  private final List<String> extensions;

  FileKind(String ffmpegName, boolean writable, String... extensions) {
    this.ffmpegName = ffmpegName;
    this.writable = writable;
    this.extensions = List.of(extensions);
  }

  public boolean isWritable() {
    return writable;
  }

  /** What follows the last dot of the file's name, in lower case; empty if there is none. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public static @Nullable FileKind byName(Path file) {
    String extension = extension(file);
    for (FileKind kind : values()) {
      if (kind.extensions.contains(extension)) {
        return kind;
      }
    }
    return null;
  }

  /** Null also for a file that cannot be read. */
  public static @Nullable FileKind byContent(Path file) {
    try (ByteSource source = new FileSource(Files.newByteChannel(file))) {
      return byContent(source);
    } catch (IOException e) {
      return null;
    }
  }

  static @Nullable FileKind byContent(ByteSource source) throws IOException {
    byte[] bytes = source.bytes(0, 12);
    if (bytes.length < 12) {
      return null;
    }
    String start = new String(bytes, StandardCharsets.ISO_8859_1);
    if (start.startsWith("ID3")) {
      int tag =
          (bytes[6] & 127) << 21
              | (bytes[7] & 127) << 14
              | (bytes[8] & 127) << 7
              | (bytes[9] & 127);
      return new String(source.bytes(ID3_HEADER + tag, 4), StandardCharsets.ISO_8859_1)
              .equals("fLaC")
          ? FLAC
          : MP3;
    }
    return switch (start.substring(0, 4)) {
      case "RIFF", "RIFX", "RF64", "BW64" -> start.endsWith("WAVE") ? WAV : null;
      case "FORM" -> start.startsWith("AIF", 8) ? AIFF : null;
      case "fLaC" -> FLAC;
      case "riff" -> W64;
      case "caff" -> CAF;
      case "OggS" -> OGG;
      default -> start.startsWith("ftyp", 4) ? M4A : isMp3Frame(bytes) ? MP3 : null;
    };
  }

  private static boolean isMp3Frame(byte[] bytes) {
    return bytes[0] == -1 && (bytes[1] & 0xE6) == 0xE2 && (bytes[2] & 0xF0) != 0xF0;
  }
}
