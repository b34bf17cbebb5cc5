package clipit.io.sample;

import clipit.io.file.UnsupportedAudioException;
import clipit.notice.Warnings;

/** What a user says that the channels are, for files that do not say. */
public enum ChannelLayout {
  MONO("mono", 1),
  STEREO("stereo", 2),
  QUAD("quad", 4),
  FIVE_ONE("5.1", 6),
  SEVEN_ONE("7.1", 8),
  AMBISONIC("ambisonic", 0),
  TRACKS("tracks", 0);

  private final String word;

  /** This is 0 for any number. */
  private final int channels;

  ChannelLayout(String word, int channels) {
    this.word = word;
    this.channels = channels;
  }

  /** A file that says otherwise keeps its own speakers, with a warning. */
  public Speakers applyTo(Speakers own, Warnings warnings) throws UnsupportedAudioException {
    int count = own.bits().size();
    boolean unnamed =
        own.basis() == Speakers.Basis.UNKNOWN || own.basis() == Speakers.Basis.IMPLIED;
    boolean open = unnamed || own.goesWithoutSaying();
    boolean fits = channels == 0 || channels == count;
    if (open && fits) {
      return channels > 0
          ? Speakers.ofMask(Speakers.usualMask(count), count)
          : Speakers.ofMask(0, count)
              .with(this == TRACKS ? Speakers.Basis.TRACKS : Speakers.Basis.AMBISONIC);
    }
    if (open && count > 2) {
      String counts = count + " channels, but the layout " + word + " has " + channels;
      throw new UnsupportedAudioException("it has " + counts + "; choose another");
    }
    boolean agrees =
        channels > 0
            ? fits && Integer.bitCount(own.mask()) == count
            : this == AMBISONIC && own.basis() == Speakers.Basis.AMBISONIC;
    if (!agrees) {
      String reason = open ? "has " + count + " ch" : "names its own speakers";
      warnings.add("the layout " + word + " was not applied, as the file " + reason);
    }
    return own;
  }

  @Override
  public String toString() {
    return word;
  }
}
