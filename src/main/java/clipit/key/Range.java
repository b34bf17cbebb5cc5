package clipit.key;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.UnaryOperator;

/** Two numbers in one unit, as in {@code 3..18dB}, between which a value is drawn. */
public final class Range {
  /** A drawn value has this many digits of the span, which is finer than anyone hears. */
  private static final int DIGITS = 6;

  private final BigDecimal low;
  private final BigDecimal high;
  private final String unit;
  private final boolean whole;
  private final String spelled;

  /** Both ends are checked against the key's domain. An end without a unit has the other's. */
  public Range(Key key, String spelled) {
    this(key.name(), spelled, key.domain().unit() == Unit.COUNT, end -> checked(key, end, spelled));
  }

  /** The parser refuses an end that is wrong. */
  public Range(String name, String spelled, Setting.Parser<?> parser) {
    this(
        name,
        spelled,
        false,
        end -> {
          parser.parse(name, end);
          return end;
        });
  }

  private Range(String name, String spelled, boolean whole, UnaryOperator<String> check) {
    this.whole = whole;
    this.spelled = Spelling.normalise(spelled).replace(',', '.');
    String fault = name + " " + Spelling.quote(spelled.strip());
    String[] ends = this.spelled.split("\\.\\.", -1);
    if (ends.length != 2 || ends[1].startsWith(".")) {
      throw new SettingException(fault + " is no range; write it as in 3..18");
    }
    String first = check.apply(withUnit(ends[0], ends[1]));
    String second = check.apply(withUnit(ends[1], ends[0]));
    if (!first.matches("[-+.\\d].*") || !second.matches("[-+.\\d].*")) {
      throw new SettingException(fault + " has a word for an end; list choices as in a|b");
    }
    boolean inHertz = unitOf(first).endsWith("Hz");
    if (!inHertz && !unitOf(first).equals(unitOf(second))) {
      throw new SettingException(fault + " mixes two units; write both ends in one");
    }
    low = numberOf(first);
    high = numberOf(second);
    unit = inHertz ? "Hz" : unitOf(first);
    if (low.compareTo(high) > 0) {
      throw new SettingException(fault + " runs backwards; put the lower end first");
    }
  }

  public static boolean isOne(String text) {
    return text.contains("..");
  }

  private static String checked(Key key, String end, String spelled) {
    if (key.domain().unit() == null) {
      throw new SettingException(
          "%s %s cannot be a range; list its choices, as in a|b"
              .formatted(key.name(), Spelling.quote(spelled.strip())));
    }
    return key.domain().parse(key.name(), end).text();
  }

  private static String withUnit(String end, String other) {
    return end + (unitOf(end).isEmpty() && end.matches(".*\\d.*") ? unitOf(other) : "");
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

  @Override
  public String toString() {
    return spelled;
  }
}
