package io.plumbline.source.scan;

import static io.plumbline.source.frame.BadFrameException.unreadable;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.plumbline.source.frame.BadFrameException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The header of a file in the Point Cloud Library's format, version 0.7.
 *
 * @param values how many numbers a point has
 * @param stride how many bytes a point has
 * @param encoding the word after DATA
 * @param length where the points begin
 */
record PcdHeader(
    List<PointField> fields, int values, int stride, int points, String encoding, int length) {
  private static final int MAX_LENGTH = 65_536;
  private static final int MAX_STRIDE = 65_536;
  private static final Set<String> TYPES =
      Set.of("f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8");

  static PcdHeader read(byte[] bytes) {
    String text = new String(bytes, 0, Math.min(bytes.length, MAX_LENGTH), ISO_8859_1);
    Map<String, List<String>> entries = new HashMap<>();
    int at = 0;
    while (!entries.containsKey("data")) {
      if (at == text.length()) {
        throw unreadable("the PCD header has no DATA line: the file is truncated, or is not PCD");
      }
      int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at) + 1;
      List<String> words =
          List.of(text.substring(at, end).strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
      entries.put(words.get(0), words.subList(1, words.size()));
      at = end;
    }
    return of(entries, at);
  }

  private static PcdHeader of(Map<String, List<String>> entries, int length) {
    List<String> names = entries.getOrDefault("fields", entries.getOrDefault("columns", List.of()));
    List<String> sizes = entries.getOrDefault("size", List.of());
    List<String> types = entries.getOrDefault("type", List.of());
    List<String> counts = entries.getOrDefault("count", Collections.nCopies(names.size(), "1"));
    if (List.of(sizes, types, counts).stream().anyMatch(entry -> entry.size() != names.size())) {
      throw unreadable("the PCD header's FIELDS, SIZE, TYPE and COUNT differ in length");
    }
    List<PointField> fields = new ArrayList<>();
    int values = 0;
    int stride = 0;
    for (int i = 0; i < names.size(); i++) {
      if (!TYPES.contains(types.get(i) + sizes.get(i))) {
        throw unreadable("the PCD header gives field %d an unknown TYPE or SIZE".formatted(i + 1));
      }
      int size = Integer.parseInt(sizes.get(i));
      long count = whole("COUNT", List.of(counts.get(i)));
      if (count > MAX_STRIDE || stride + size * count > MAX_STRIDE) {
        throw unreadable("the PCD header gives a point more than " + MAX_STRIDE + " bytes");
      }
      if (count > 0) {
        fields.add(
            new PointField(
                names.get(i), types.get(i).charAt(0), size, (int) count, values, stride));
      }
      values += (int) count;
      stride += size * (int) count;
    }
    String encoding = String.join(" ", entries.getOrDefault("data", List.of()));
    return new PcdHeader(fields, values, stride, points(entries), encoding, length);
  }

  private static int points(Map<String, List<String>> entries) {
    List<String> stated = entries.get("points");
    long points =
        stated != null
            ? whole("POINTS", stated)
            : (long)
                ((double) whole("WIDTH", entries.getOrDefault("width", List.of()))
                    * (double) whole("HEIGHT", entries.getOrDefault("height", List.of("1"))));
    if (points > ScanFormat.MAX_POINTS) {
      throw BadFrameException.oversized(points, ScanFormat.MAX_POINTS, "points");
    }
    return (int) points;
  }

  private static long whole(String key, List<String> words) {
    if (words.size() != 1 || !words.get(0).matches("[0-9]{1,18}")) {
      throw unreadable("the PCD header's " + key + " is not a whole number");
    }
    return Long.parseLong(words.get(0));
  }
}
