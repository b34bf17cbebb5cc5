package clipit.io.ffmpeg;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The arguments of ffmpeg or ffprobe. No shell sees them, so nothing is quoted. */
final class Command {
  final List<String> arguments = new ArrayList<>();

  Command(String words) {
    add(words);
  }

  /** Adds words that spaces part. Text from a user or a file belongs in {@link #option}. */
  Command add(String words) {
    return add(List.of(words.split(" ", -1)));
  }

  Command add(List<String> words) {
    arguments.addAll(words);
    return this;
  }

  /** The value stays one argument, whatever it holds. */
  Command option(String name, String value) {
    return add(List.of(name, value));
  }

  /** The prefix keeps the name from being taken for an option or a protocol. */
  Command input(Ffmpeg.Input input) {
    Path file = input.file();
    return add("-protocol_whitelist file,pipe -skip_initial_bytes " + input.start())
        .option("-f", input.demuxer())
        .option("-i", file == null ? "pipe:0" : "file:" + file.toAbsolutePath());
  }

  Command output(Path file) {
    return add(List.of("file:" + file.toAbsolutePath()));
  }
}
