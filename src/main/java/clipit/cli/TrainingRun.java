package clipit.cli;

import java.util.List;

/**
 * Run once by the launcher, which puts the classes that this loads into its start-up archive. The
 * arguments are a WAV file and a folder to work in, where the launcher removes these names again.
 */
public final class TrainingRun {
  private static final List<String> COMMANDS =
      List.of(
          "WAV @training.wav --drive 12 --oversample 4 --bits 24",
          "@training.wav @training.flac --mode tape --drive 6 --bits 16 --ceiling -6",
          "@training.flac -o @ --suffix -2 --format wav --preset master-clip --loudness -9 --push"
              + " --ceiling -1dBTP",
          "@training.wav @training-2.wav -f --type hard --relative peak --normalize -1",
          "@training.wav @training-2.wav -f --target broadcast --loudness -9",
          "analyze @training.wav --max-peak 0",
          "analyze @training.wav --json");

  private TrainingRun() {}

  public static void main(String[] args) {
    for (String command : COMMANDS) {
      String[] words = command.split(" ", -1);
      for (int i = 0; i < words.length; i++) {
        words[i] = words[i].equals("WAV") ? args[0] : words[i].replace("@", args[1] + "/");
      }
      int status = Commands.run(words, Console.ofProcess());
      if (status != ExitStatus.DONE) {
        System.exit(status);
      }
    }
    System.exit(ExitStatus.DONE);
  }
}
