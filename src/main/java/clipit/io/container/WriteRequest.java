package clipit.io.container;

import clipit.io.meta.Metadata;
import clipit.io.meta.Timebase;
import clipit.io.sample.AudioFormat;
import clipit.notice.Warnings;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An output to write with an input's metadata. A channel that can seek must be empty. */
public final class WriteRequest {
  private static final int MOST_NAMES = 20;

  private final WritableByteChannel channel;
  private final AudioReader input;
  private final AudioFormat format;
  private final Timebase timebase;
  private final Warnings warnings;
  private final Set<String> dropped = new LinkedHashSet<>();
  private @Nullable Metadata metadata;
  private int additions;

  public WriteRequest(
      WritableByteChannel channel,
      AudioReader input,
      AudioFormat format,
      Timebase timebase,
      Warnings warnings) {
    this.timebase = timebase;
    this.channel = channel;
    this.input = input;
    this.format = format;
    this.warnings = warnings;
  }

  public WritableByteChannel channel() {
    return channel;
  }

  /** Null for a pipe. */
  public @Nullable SeekableByteChannel seekable() {
    return channel instanceof SeekableByteChannel seekable ? seekable : null;
  }

  /** A writer copies the metadata of its own kind of reader as it is. */
  public AudioReader input() {
    return input;
  }

  public AudioFormat format() {
    return format;
  }

  public Timebase timebase() {
    return timebase;
  }

  /** Returns the output's frames as far as they are known, or -1. */
  public long length() {
    return timebase.outputLength(input.audio().length());
  }

  public boolean changesChannels() {
    return format.channels() != input.audio().format().channels();
  }

  /** Names a part that would be untrue after a cut, at the new rate or with the new channels. */
  public void drop(String name) {
    dropped.add(name);
  }

  /** Whether the output's speakers are not those that the input states. */
  public boolean changesSpeakers() {
    return !input.audio().format().speakers().agreesWith(format.speakers());
  }

  public Warnings warnings() {
    return warnings;
  }

  /** The metadata of another kind of input. The writer takes from it what it has a place for. */
  public Metadata metadata() throws IOException {
    if (metadata == null) {
      metadata = input.metadata();
      additions = metadata.additions();
      metadata.matchChapters(timebase.oldRate());
      if (timebase.moves()) {
        metadata.move(timebase);
      }
    }
    return metadata;
  }

  /** Whether the input has shown more metadata since the writer saw it. */
  public boolean hasLateMetadata() throws IOException {
    return metadata != null && input.metadata().additions() > additions;
  }

  /** Warns of doubtful text, and names what came too late and what the writer did not take. */
  public void warnOfLosses(String kind, List<String> late) {
    Set<String> left = metadata == null ? new LinkedHashSet<>() : metadata.names();
    left.addAll(dropped);
    List<String> names = new ArrayList<>(late);
    names.addAll(left);
    if (metadata != null && metadata.hasDoubtfulText()) {
      warnings.add(
          "some of its text is not UTF-8 and hardly Windows-1252, as which it was read; check"
              + " the tags");
    }
    if (!names.isEmpty()) {
      String more =
          names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "";
      String listed = String.join(", ", names.subList(0, Math.min(MOST_NAMES, names.size())));
      warnings.addLoss("not carried into " + kind + ": " + listed + more);
    }
  }
}
