package clipit.cli;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");

    System.exit(Commands.run(args, Console.ofProcess()));
  }
}
