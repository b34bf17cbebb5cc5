package clipit.io.meta;

/** The versions of ID3v2 that clipit writes. */
public enum Id3Version {
  V2_3(3),
  V2_4(4);

  final int minor;

  Id3Version(int minor) {
    this.minor = minor;
  }

  @Override
  public String toString() {
    return "2." + minor;
  }
}
