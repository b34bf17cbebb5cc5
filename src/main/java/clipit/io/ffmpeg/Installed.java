package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Platform;
import clipit.io.file.UnsupportedAudioException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the ffmpeg on the PATH is and has. It is asked each question once. */
public final class Installed {
  private static final int LONGEST_ANSWER = 1 << 20;
  private static final Map<String, String> ANSWERS = new ConcurrentHashMap<>();

  private Installed() {}

  /** Returns all that it says of its version; nothing if it is not there. */
  public static String version() {
    return ANSWERS.computeIfAbsent("-version", Installed::ask);
  }

  public static void requireEncoder(String name, String codecName)
      throws UnsupportedAudioException {
    String encoders = ANSWERS.computeIfAbsent("-encoders", Installed::ask);
    if (encoders.isEmpty()) {
      throw missing("writing " + codecName);
    }
    if (!encoders.contains(" " + name + " ")) {
      String need = "writing " + codecName + " needs an ffmpeg with " + name;
      String fix =
          "install one that has it with " + Platform.ffmpegCommand() + ", or choose another format";
      throw new UnsupportedAudioException(need + ", which this one lacks; " + fix);
    }
  }

  /** Before version 6, the Matroska muxer writes Opus too early by its priming. */
  static boolean writesOpusEarly() {
    return version().matches("(?s).*libavformat +5\\d\\..*");
  }

  static boolean hasDecoder(String name) {
    return ANSWERS.computeIfAbsent("-decoders", Installed::ask).contains(" " + name + " ");
  }

  static UnsupportedAudioException missing(String work) {
    String fix = "install it with " + Platform.ffmpegCommand() + ", or use WAV or FLAC";
    return new UnsupportedAudioException(
        work + " needs ffmpeg, which is not on the PATH or cannot be started; " + fix);
  }

  private static String ask(String question) {
    try (Ffmpeg ffmpeg = new Ffmpeg(new Command("ffmpeg -hide_banner " + question))) {
      return new String(ffmpeg.output().readNBytes(LONGEST_ANSWER), UTF_8);
    } catch (IOException missing) {
      return "";
    }
  }
}
