package clipit.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;

/** One thing that clipit can be asked to do. */
interface Command {
  /** Its options and help. Built in code, as annotations cost start-up time to read. */
  CommandSpec spec();

  /** Returns the exit status; throws a SettingException for a mistake in the arguments. */
  int run(Arguments arguments, Console console) throws IOException;
}
