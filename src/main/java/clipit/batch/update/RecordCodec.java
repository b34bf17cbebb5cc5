package clipit.batch.update;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Packs a Java record of plain values into one line. It follows the declarations, so a new figure
 * is kept without further code, and only the same version of clipit can unpack it. The text never
 * names a class.
 */
public final class RecordCodec {
  private static final int MOST_ITEMS = 1 << 24;

  private RecordCodec() {}

  public static String pack(Record value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
      write(value, value.getClass(), out);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** Returns null for text that is damaged or empty. */
  public static <T extends Record> @Nullable T unpack(String text, Class<T> type) {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(
                new InflaterInputStream(
                    new ByteArrayInputStream(Base64.getDecoder().decode(text)))))) {
      Object value = read(type, in);
      // The stream's checksum is verified only at its end.
      return in.read() < 0 ? type.cast(value) : null;
    } catch (IOException | ReflectiveOperationException | RuntimeException e) {
      return null;
    }
  }

  private static void write(@Nullable Object value, Type type, DataOutputStream out)
      throws IOException, ReflectiveOperationException {
    out.writeBoolean(value != null);
    if (value instanceof Record) {
      for (RecordComponent part : value.getClass().getRecordComponents()) {
        write(part.getAccessor().invoke(value), part.getGenericType(), out);
      }
    } else if (value instanceof List<?> items) {
      out.writeInt(items.size());
      for (Object item : items) {
        write(item, ((ParameterizedType) type).getActualTypeArguments()[0], out);
      }
    } else if (value instanceof float[] || value instanceof double[]) {
      out.writeInt(Array.getLength(value));
      for (int i = 0; i < Array.getLength(value); i++) {
        out.writeDouble(Array.getDouble(value, i));
      }
    } else if (value != null) {
      out.writeUTF(value instanceof Enum<?> constant ? constant.name() : value.toString());
    }
  }

  private static @Nullable Object read(Type type, DataInputStream in)
      throws IOException, ReflectiveOperationException {
    if (!in.readBoolean()) {
      return null;
    }
    if (type instanceof ParameterizedType list) {
      List<@Nullable Object> items = new ArrayList<>();
      for (int left = count(in); left > 0; left--) {
        items.add(read(list.getActualTypeArguments()[0], in));
      }
      return items;
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      RecordComponent[] parts = plain.getRecordComponents();
      @Nullable Object[] values = new Object[parts.length];
      Class<?>[] types = new Class<?>[parts.length];
      for (int i = 0; i < parts.length; i++) {
        values[i] = read(parts[i].getGenericType(), in);
        types[i] = parts[i].getType();
      }
      return plain.getConstructor(types).newInstance(values);
    }
    return plain.isArray() ? readArray(plain, in) : parse(plain, in.readUTF());
  }

  private static Object readArray(Class<?> type, DataInputStream in) throws IOException {
    Object array = Array.newInstance(type.getComponentType(), count(in));
    for (int i = 0; i < Array.getLength(array); i++) {
      if (array instanceof float[] floats) {
        floats[i] = (float) in.readDouble();
      } else {
        Array.setDouble(array, i, in.readDouble());
      }
    }
    return array;
  }

  private static int count(DataInputStream in) throws IOException {
    int count = in.readInt();
    if (count > MOST_ITEMS) {
      throw new IOException("too many items");
    }
    return count;
  }

  private static Object parse(Class<?> type, String text) throws ReflectiveOperationException {
    if (type.isEnum()) {
      return type.getField(text).get(null);
    }
    return switch (type.getSimpleName()) {
      case "int", "Integer" -> Integer.valueOf(text);
      case "long" -> Long.valueOf(text);
      case "double", "Double" -> Double.valueOf(text);
      case "boolean" -> Boolean.valueOf(text);
      default -> text;
    };
  }
}
