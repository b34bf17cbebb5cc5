package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.regex.Pattern;

/** Tells the XML whose times clipit cannot move: that of ADM, and Adobe's XMP. */
public final class TimedXml {
  private static final int LARGEST = 4 << 20;
  private static final Pattern IN_SECONDS =
      Pattern.compile(
          "\\b(?:rtime|start|end|duration)=\"\\d\\d:|xmpDM:(?:markers|startTime|duration|altTimecode|cuePoint|introTime|outCue)");
  private static final Pattern IN_FRAMES = Pattern.compile("bext:timeReference");

  private TimedXml() {}

  /** Whether the bytes hold such XML, with times that would be wrong in the output. */
  public static boolean isOutdated(Bytes bytes, Timebase timebase) throws IOException {
    String text = timebase.moves() ? bytes.text(0, LARGEST) : "";
    return IN_FRAMES.matcher(text).find() || (timebase.isCut() && IN_SECONDS.matcher(text).find());
  }
}
