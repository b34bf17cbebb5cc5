package clipit.cli;

import clipit.io.file.Platform;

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
    // On other systems the lambda is never made, as the launcher's class archive lacks it.
    System.exit(
        Platform.isWindows()
            ? Commands.run(
                () -> WindowsArguments.typed(args, console.environment(), unexpanded), console)
            : Commands.run(args, console));
  }
}
