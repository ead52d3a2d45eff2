package io.plumbline.dashboard;

import io.plumbline.source.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The tile server that browsers draw under the map. The dashboard itself never contacts it.
 *
 * @param template an address with {z}, {x} and {y} in it; empty for none
 * @param credit the text that the server's terms want on the map
 */
public record Tiles(String template, String credit) {
  private static final Pattern ADDRESS =
      Pattern.compile("(https?://(\\{s}\\.)?[A-Za-z0-9.-]+(:[0-9]{1,5})?)/\\S*");

  public static final Tiles NONE = new Tiles("", "");

  public Tiles {
    String path = template;
    boolean usable =
        ADDRESS.matcher(path).matches()
            && Stream.of("{z}", "{x}", "{y}").allMatch(path.replace("{-y}", "{y}")::contains)
            && !path.replaceAll("\\{([srxyz]|-y)}", "").contains("{");
    if (!template.isEmpty() && !usable) {
      throw new InputException(
          "--tiles: expected an address such as https://tiles.example.org/{z}/{x}/{y}.png");
    }
  }

  /** The server, as a Content-Security-Policy names it. */
  String origin() {
    Matcher address = ADDRESS.matcher(template);
    return address.matches() ? address.group(1).replace("{s}", "*") : "";
  }
}
