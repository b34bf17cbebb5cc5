package clipit.level;

import java.io.IOException;
import java.util.List;

/** The files that get one gain: a single one, or an album. */
public interface Programme {
  /** One pass over one file. Several may run at once. */
  interface Hearing<T> {
    T hear(int number, Audible file) throws IOException;
  }

  int size();

  /** The results in the order of the files. An album leaves out those that cannot be read. */
  <T> List<T> each(Hearing<T> hearing) throws IOException;

  static Programme of(Audible file) {
    return new Programme() {
      @Override
      public int size() {
        return 1;
      }

      @Override
      public <T> List<T> each(Hearing<T> hearing) throws IOException {
        return List.of(hearing.hear(0, file));
      }
    };
  }
}
