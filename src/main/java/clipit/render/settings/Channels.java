package clipit.render.settings;

/** The channels that an output is to have. */
public enum Channels {
  MONO("1"),
  STEREO("2"),
  /** These two keep that channel alone. */
  LEFT("left"),
  RIGHT("right");

  private final String spelling;

  Channels(String spelling) {
    this.spelling = spelling;
  }

  public boolean isOneSide() {
    return this == LEFT || this == RIGHT;
  }

  @Override
  public String toString() {
    return spelling;
  }
}
