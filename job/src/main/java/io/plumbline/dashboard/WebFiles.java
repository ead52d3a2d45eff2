package io.plumbline.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.dashboard.page.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** The files in the jar that a browser may have. */
final class WebFiles {
  private static final String OURS = "/io/plumbline/dashboard/web/";
  private static final String WEBJARS = "/META-INF/resources/webjars/";

  private static final Map<String, String> LIBRARIES =
      Map.of(
          "lib/leaflet.js", WEBJARS + "leaflet/1.9.4/dist/leaflet.js",
          "lib/leaflet.css", WEBJARS + "leaflet/1.9.4/dist/leaflet.css",
          "lib/uplot.js", WEBJARS + "uplot/1.6.30/dist/uPlot.iife.min.js",
          "lib/uplot.css", WEBJARS + "uplot/1.6.30/dist/uPlot.min.css");

  private static final Pattern NAME = Pattern.compile("([a-z]+/)?[a-z-]+\\.(js|css|svg)");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([a-z]+)}}");

  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  record File(String type, String text) {}

  private WebFiles() {}

  static File named(String name) {
    Matcher allowed = NAME.matcher(name);
    if (!allowed.matches()) {
      throw missing();
    }
    return new File(
        TYPES.get(allowed.group(2)) + "; charset=utf-8",
        read(LIBRARIES.getOrDefault(name, OURS + name)));
  }

  /** The frame that all pages share, with each {{name}} replaced by its value as plain text. */
  static String frame(Map<String, String> values) {
    return PLACEHOLDER
        .matcher(read(OURS + "frame.html"))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    StringEscapeUtils.escapeHtml4(values.getOrDefault(found.group(1), ""))));
  }

  private static String read(String resource) {
    try (InputStream file = WebFiles.class.getResourceAsStream(resource)) {
      if (file == null) {
        throw missing();
      }
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Refusal missing() {
    return new Refusal(404, "There is no such file.");
  }
}
