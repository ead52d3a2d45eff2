package io.plumbline.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.dashboard.page.Refusal;
import io.plumbline.source.InputException;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may read the dashboard. Nobody may write. */
final class Guard {
  static final String TOKEN_VARIABLE = "PLUMBLINE_TOKEN";

  /** On any port, since a tunnel may change it. */
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile(
          "(localhost|127(\\.[0-9]{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:[0-9]{1,5})?",
          Pattern.CASE_INSENSITIVE);

  private final boolean loopback;
  private final String token;

  /** A blank token is none, which only a loopback address allows. */
  Guard(InetAddress address, String token) {
    this.loopback = address.isLoopbackAddress();
    this.token = token.strip();
    if (!loopback && this.token.isEmpty()) {
      throw new InputException(
          "--host %s can be reached from other machines, so it needs an access token. Set %s to a long random text"
              .formatted(address.getHostAddress(), TOKEN_VARIABLE));
    }
  }

  /** Throws a {@link Refusal} unless a request with this method and these headers may be served. */
  void admit(String method, @Nullable String host, @Nullable String authorization) {
    // Any web site can point its own name at 127.0.0.1, and its scripts could then read the fleet.
    if (loopback && (host == null || !LOOPBACK_HOST.matcher(host).matches())) {
      throw new Refusal(403, "The Host header must be localhost or a loopback address.");
    }
    if (!token.isEmpty() && !MessageDigest.isEqual(offered(authorization), token.getBytes(UTF_8))) {
      throw new Refusal(
          401, "Give the access token as the password, with any user name, or as a Bearer token.");
    }
    if (!method.equals("GET") && !method.equals("HEAD")) {
      throw new Refusal(405, "The dashboard is read-only.");
    }
  }

  private static byte[] offered(@Nullable String authorization) {
    String[] parts = (authorization == null ? "" : authorization).strip().split(" +", 2);
    String credentials = parts.length == 2 ? parts[1] : "";
    String offered =
        switch (parts[0].toLowerCase(Locale.ROOT)) {
          case "bearer" -> credentials;
          case "basic" -> password(credentials);
          default -> "";
        };
    return offered.getBytes(UTF_8);
  }

  private static String password(String basicCredentials) {
    try {
      String pair = new String(Base64.getDecoder().decode(basicCredentials), UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
