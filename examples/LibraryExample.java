import clipit.api.Chain;
import clipit.api.FileProcessor;
import clipit.api.FileResult;
import clipit.api.LiveControl;
import clipit.api.LiveProcessor;
import java.io.IOException;
import java.nio.file.Path;

/** A file, then live blocks: {@code java -cp clipit.jar LibraryExample.java IN OUT}. */
public final class LibraryExample {
  private static final int RATE = 48_000;
  private static final int BLOCK = 480;

  private LibraryExample() {}

  public static void main(String[] args) throws IOException {
    Chain chain = Chain.parse("type=knee,drive=6,output=0");

    FileResult result =
        new FileProcessor(chain)
            .ceiling("-1dBTP")
            .measure(true)
            .replace(true)
            .process(Path.of(args[0]), Path.of(args[1]));
    System.out.printf(
        "%.1f LUFS became %.1f%n",
        result.before().orElseThrow().loudnessLufs(), result.after().orElseThrow().loudnessLufs());

    LiveProcessor live = new LiveProcessor(chain, RATE, 1);
    LiveControl control = live.controls().get(0);
    float[][] block = new float[1][BLOCK];
    for (int threshold = 0; threshold >= -18; threshold -= 6) {
      // In a real program the user interface's thread does this, and reads the snapshot.
      control.setThresholdDb(threshold);
      for (int blocks = 0; blocks < 10; blocks++) {
        for (int i = 0; i < BLOCK; i++) {
          block[0][i] = (float) (0.5 * Math.sin(2 * Math.PI * 1000 * i / RATE));
        }
        live.process(block, BLOCK);
      }
      System.out.printf(
          "threshold %d dB: reduced by %.1f dB%n", threshold, control.snapshot().gainReductionDb());
    }
  }
}
