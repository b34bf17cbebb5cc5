package clipit.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import clipit.notice.Notice;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolFailureTest {
  @Test
  void missingFolderIsNamedAndIsNoInternalError(@TempDir Path folder) throws IOException {
    try (Spool spool = new Spool(folder.resolve("gone"))) {
      Notice notice =
          IoErrors.notice(catchThrowable(() -> spool.writeFloats(0, new float[1 << 20])));
      assertThat(notice.text()).startsWith("cannot write a temporary file in").contains("gone");
      assertThat(notice.isInternalError()).isFalse();
    }
  }
}
