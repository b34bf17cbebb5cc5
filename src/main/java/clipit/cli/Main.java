package clipit.cli;

import clipit.io.file.Platform;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");

    Console console = Console.ofProcess();
    String unexpanded = System.getProperty("sun.java.command", "");
    System.exit(
        Platform.isWindows()
            ? Commands.run(
                () -> WindowsArguments.typed(args, console.environment(), unexpanded), console)
            : Commands.run(args, console));
  }
}
