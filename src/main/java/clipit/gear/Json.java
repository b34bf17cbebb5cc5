package clipit.gear;

import clipit.key.SettingException;
import clipit.key.Spelling;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value of a JSON file that is not trusted. Whatever is missing, too large or of another type is
 * a {@link SettingException} that names it.
 *
 * @param value fields, a list, an array of weights, a number, text or a truth; null if it is absent
 */
record Json(String name, @Nullable Object value) {
  private static final int DEEPEST = 32;
  private static final int MOST_VALUES = 200_000;
  private static final int MOST_WEIGHTS = 8 << 20;

  static Json parse(byte[] bytes) throws IOException {
    // Python writes NaN where JSON has no word for it.
    JsonFactory factory =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (JsonParser parser = factory.createParser(bytes)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new SettingException("it is no Neural Amp Modeler file");
      }
      return read(parser, "file", 0, new int[1]);
    } catch (JsonProcessingException | CharConversionException e) {
      throw new SettingException("it is cut off or damaged, or no Neural Amp Modeler file");
    }
  }

  private static Json read(JsonParser parser, String name, int depth, int[] count)
      throws IOException {
    if (depth > DEEPEST || ++count[0] > MOST_VALUES) {
      throw new SettingException(
          depth > DEEPEST ? "it is nested too deep" : "it has too many values");
    }
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_ARRAY && name.equals("weights")) {
      return new Json(name, readWeights(parser));
    } else if (!token.isStructStart()) {
      Object other = token.isBoolean() ? parser.getBooleanValue() : parser.getValueAsString();
      return new Json(name, token.isNumeric() ? parser.getDoubleValue() : other);
    }
    List<Json> items = new ArrayList<>();
    while (!parser.nextValue().isStructEnd()) {
      String key = token == JsonToken.START_OBJECT ? parser.currentName() : name;
      items.add(read(parser, key, depth + 1, count));
    }
    return new Json(
        name, token == JsonToken.START_OBJECT ? new Members(items) : items.toArray(Json[]::new));
  }

  private record Members(List<Json> all) {}

  private static float[] readWeights(JsonParser parser) throws IOException {
    float[] weights = new float[1024];
    int count = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (count == MOST_WEIGHTS) {
        throw new SettingException("it has too many weights");
      } else if (!parser.currentToken().isNumeric() || !Float.isFinite(parser.getFloatValue())) {
        throw new SettingException(
            "one of its weights is no number, so it is damaged or no Neural Amp Modeler file");
      }
      weights = count < weights.length ? weights : Arrays.copyOf(weights, 2 * count);
      weights[count++] = parser.getFloatValue();
    }
    return Arrays.copyOf(weights, count);
  }

  List<Json> fields() {
    return value instanceof Members members ? members.all : List.of();
  }

  Json get(String key) {
    return fields().stream()
        .filter(field -> field.name.equals(key))
        .findFirst()
        .orElse(new Json(key, null));
  }

  /** Returns the other value if this one is absent. */
  Json or(@Nullable Object other) {
    return value != null ? this : other instanceof Json json ? json : new Json(name, other);
  }

  boolean is(@Nullable Object other) {
    return Objects.equals(value, other);
  }

  <T> T as(Class<T> type) {
    if (!type.isInstance(value)) {
      throw new SettingException("its " + Spelling.quote(name) + " is missing or damaged");
    }
    return type.cast(value);
  }

  /** Returns one of so many items, or this if one value stands for them all. */
  Json item(int index, int count) {
    return !(value instanceof Json[] items)
        ? this
        : items.length == count ? items[index] : new Json(name, List.of());
  }

  int whole(int least, int most) {
    double number = as(Double.class);
    if (number != Math.rint(number) || number < least || number > most) {
      String found = Double.isFinite(number) ? Spelling.plain(number) : "no number";
      throw new SettingException(
          "its " + Spelling.quote(name) + " is " + found + ", outside " + least + ".." + most);
    }
    return (int) number;
  }
}
