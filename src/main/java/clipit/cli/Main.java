package clipit.cli;

import clipit.io.file.Platform;
import java.util.function.Supplier;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // This is the home of a user id without a name. Java would make it, for its list of fonts.
    if ("?".equals(System.getProperty("user.home"))) {
      System.setProperty("user.home", "/dev/null");
    }

    Console console = Console.ofProcess();
    String unexpanded = System.getProperty("sun.java.command", "");
    Supplier<String[]> typed =
        () -> WindowsArguments.typed(args, console.environment(), unexpanded);
    System.exit(Platform.isWindows() ? Commands.run(typed, console) : Commands.run(args, console));
  }
}
