package clipit.cli;

import java.io.IOException;

/** One thing that clipit can be asked to do. */
interface Command {
  Syntax syntax();

  /** Returns the exit status; throws a SettingException for a mistake in the arguments. */
  int run(Arguments arguments, Console console) throws IOException;
}
