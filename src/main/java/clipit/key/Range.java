package clipit.key;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Two numbers in one unit, as in {@code 3..18dB}, between which a value is drawn. */
public final class Range {
  /** A drawn value has this many digits of the span, which is finer than anyone hears. */
  private static final int DIGITS = 6;

  private final BigDecimal low;
  private final BigDecimal high;
  private final String unit;
  private final boolean whole;

  /** Both ends are checked against the key's domain. An end without a unit has the other's. */
  public Range(Key key, String spelled) {
    String fault = key.name() + " " + Spelling.quote(spelled.strip());
    String[] ends = Spelling.normalise(spelled).replace(',', '.').split("\\.\\.", -1);
    if (key.domain().unit() == null) {
      throw new SettingException(fault + " cannot be a range; list its choices, as in a|b");
    }
    if (ends.length != 2 || ends[1].startsWith(".")) {
      throw new SettingException(fault + " is no range; write it as in 3..18");
    }
    String first = checked(key, ends[0], ends[1], fault);
    String second = checked(key, ends[1], ends[0], fault);
    boolean inHertz = unitOf(first).endsWith("Hz");
    if (!inHertz && !unitOf(first).equals(unitOf(second))) {
      throw new SettingException(fault + " mixes two units; write both ends in one");
    }
    low = numberOf(first);
    high = numberOf(second);
    unit = inHertz ? "Hz" : unitOf(first);
    whole = key.domain().unit() == Unit.COUNT;
    if (low.compareTo(high) > 0) {
      throw new SettingException(fault + " runs backwards; put the lower end first");
    }
  }

  public static boolean isOne(String text) {
    return text.contains("..");
  }

  private static String checked(Key key, String end, String other, String fault) {
    Value value =
        key.domain()
            .parse(
                key.name(), end + (unitOf(end).isEmpty() && !end.isEmpty() ? unitOf(other) : ""));
    if (Double.isNaN(value.number())) {
      throw new SettingException(fault + " has a word for an end; list choices as in a|b");
    }
    return value.text();
  }

  private static String unitOf(String text) {
    int at = text.length();
    while (at > 0 && !Character.isDigit(text.charAt(at - 1)) && text.charAt(at - 1) != '.') {
      at--;
    }
    return at == 0 ? "" : text.substring(at);
  }

  private static BigDecimal numberOf(String text) {
    String unit = unitOf(text);
    BigDecimal number = new BigDecimal(text.substring(0, text.length() - unit.length()));
    return unit.equals("kHz") ? number.movePointRight(3) : number;
  }

  /** The value at a share from 0 to 1 of the way. */
  public String at(double share) {
    BigDecimal span = high.subtract(low).add(whole ? BigDecimal.ONE : BigDecimal.ZERO);
    int decimals = whole ? 0 : DIGITS - span.precision() + span.scale();
    BigDecimal step = span.multiply(new BigDecimal(share)).setScale(decimals, RoundingMode.FLOOR);
    return low.add(step).min(high).stripTrailingZeros().toPlainString() + unit;
  }
}
