package clipit.cli;

import clipit.batch.find.FileIdentity;
import clipit.io.file.Cleanup;
import clipit.io.file.Platform;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.notice.Notice;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a command sees of the world, so that tests can supply another.
 *
 * @param terminals the numbers of those of the three streams that are terminals, such as "02"
 */
record Console(
    InputStream in,
    OutputStream out,
    PrintStream err,
    FileSystem files,
    String terminals,
    UnaryOperator<@Nullable String> environment) {
  private static final int USUAL_COLUMNS = 80;
  static final int FEWEST_COLUMNS = 50;
  static final int STDIN = 0;
  static final int STDOUT = 1;
  static final int STDERR = 2;

  static Console ofProcess() {
    boolean windows = Platform.isWindows();
    FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    Charset ofOut = windows ? WindowsStreams.consoleCharset("stdout") : null;
    Charset ofErr = windows ? WindowsStreams.consoleCharset("stderr") : null;
    // Java cannot ask about one stream on Unix, so the launcher does.
    String terminals = System.getProperty("clipit.terminals");
    if (terminals == null) {
      terminals = guessTerminals() + (ofOut == null ? "" : "1") + (ofErr == null ? "" : "2");
    }
    // A bare FileInputStream seeks when it is read in bulk, which fails on a pipe.
    InputStream in = new DataInputStream(new FileInputStream(FileDescriptor.in));
    OutputStream plain = windows ? WindowsStreams.plainUnlessFile(out) : out;
    Charset charset = ofErr == null ? StandardCharsets.UTF_8 : ofErr;
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset);
    return new Console(in, plain, err, FileSystems.getDefault(), terminals, System::getenv);
  }

  private static String guessTerminals() {
    if (Platform.isWindows() || !Files.isDirectory(Path.of("/proc/self/fd"))) {
      return !hasConsole() ? "" : Platform.isWindows() ? "01" : "012";
    }
    return Stream.of("0", "1", "2")
        .filter(stream -> isTerminal(Path.of("/proc/self/fd", stream)))
        .collect(Collectors.joining());
  }

  /** Java 22 to 24 have a console even when output is redirected, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    java.io.Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  static boolean isTerminal(Path path) {
    try {
      String real = path.toRealPath().toString();
      return real.startsWith("/dev/tty") || real.startsWith("/dev/pts/");
    } catch (IOException e) {
      return false;
    }
  }

  boolean isTerminal(int stream) {
    return terminals.contains(String.valueOf(stream));
  }

  /** The width for standard output: as COLUMNS says, or else that of its terminal. */
  int columns() {
    return columns(STDOUT);
  }

  private int columns(int stream) {
    String columns = environment.apply("COLUMNS");
    if (columns == null && isTerminal(stream) && !Platform.isWindows()) {
      columns = terminalColumns();
    }
    return columns != null && columns.matches("[1-9]\\d{1,3}")
        ? Math.max(FEWEST_COLUMNS, Integer.parseInt(columns))
        : USUAL_COLUMNS;
  }

  /** Java has no way of its own to ask. */
  private static @Nullable String terminalColumns() {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(new File("/dev/tty"))
            .redirectErrorStream(true);
    try (InputStream said = stty.start().getInputStream()) {
      return new String(said.readAllBytes(), StandardCharsets.UTF_8)
          .strip()
          .replaceFirst("^\\d+ ", "");
    } catch (IOException e) {
      return null;
    }
  }

  static boolean isStandardInput(String name) {
    return name.equals("-") || name.equals("/dev/stdin");
  }

  static boolean isStandardOutput(String name) {
    return name.equals("-") || name.equals("/dev/stdout");
  }

  /** A file, or standard input. */
  InputStream open(String name) throws IOException {
    return isStandardInput(name) ? in : Files.newInputStream(path(name));
  }

  Path path(String name) {
    if (name.isEmpty()) {
      throw new SettingException("a file name is empty; check for an unset variable");
    }
    try {
      return files.getPath(name);
    } catch (InvalidPathException e) {
      String fault = " is not a possible file name here (" + e.getReason() + "); ";
      String fix = Platform.isWindows(files) ? "check it" : "check it, and use a UTF-8 locale";
      throw new SettingException(Spelling.quote(name) + fault + fix);
    }
  }

  /** Returns a real path as the user would write it. */
  String shown(Path path) {
    Path here = FileIdentity.realPath(files.getPath(""));
    return (path.startsWith(here) && !path.equals(here) ? here.relativize(path) : path).toString();
  }

  /** Standard output for audio. It can seek only if it is a new file, opened without append. */
  WritableByteChannel audioChannel() {
    if (out instanceof FileOutputStream file && isRewindable(file.getChannel())) {
      return file.getChannel();
    }
    // Given the file stream itself, the JDK would return its channel, which claims it can seek.
    return Channels.newChannel(new DataOutputStream(out));
  }

  private static boolean isRewindable(FileChannel channel) {
    try {
      boolean rewindable = channel.size() == 0 && channel.position(1).position() == 1;
      if (channel.size() == 0) {
        channel.position(0);
      }
      return rewindable;
    } catch (IOException e) {
      return false;
    }
  }

  void print(String text) throws IOException {
    Charset page =
        Platform.isWindows() && isTerminal(STDOUT) ? WindowsStreams.consoleCharset("stdout") : null;
    out.write(text.getBytes(page == null ? StandardCharsets.UTF_8 : page));
    out.flush();
  }

  /** Returns the width of standard error, which has no bound unless that is a terminal. */
  int errorColumns() {
    return isTerminal(STDERR) ? columns(STDERR) : Integer.MAX_VALUE;
  }

  /** One line on standard error. An interrupted run says nothing of the failures that causes. */
  void say(String line) {
    if (!Cleanup.isExiting()) {
      err.println(Spelling.printable(line));
    }
  }

  void complain(String problem) {
    say("clipit: " + problem);
  }

  /** Prints the stack trace of a failure that is a fault in clipit itself. */
  void trace(Notice failure) {
    if (failure.isInternalError() && failure.cause() != null) {
      failure.cause().printStackTrace(err);
    }
  }
}
