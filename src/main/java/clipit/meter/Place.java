package clipit.meter;

import clipit.key.Spelling;

/** Where in a stream something was found. Channels count from 0, and -1 stands for all. */
public record Place(double seconds, int channel) {
  static final Place START = new Place(0, 0);

  /** Returns words such as "at 1:13.0 in the right channel", for a stream of so many channels. */
  String describe(int channels) {
    return "at "
        + Spelling.clock(seconds)
        + (channels == 1 || channel < 0 ? "" : " in " + channelName(channels));
  }

  String channelName(int channels) {
    return channels == 2
        ? "the " + (channel == 0 ? "left" : "right") + " channel"
        : "channel " + (channel + 1);
  }
}
