package io.plumbline.dashboard;

import static io.plumbline.dashboard.Site.encoded;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.plumbline.dashboard.Town.Engine;
import io.plumbline.testing.Outcome;
import java.awt.image.BufferedImage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.interactions.Actions;

/** The pages as an operator uses them. No test may leave an error on the console. */
class BrowserTest {
  private static Browser browser;

  @TempDir Path folder;
  private Town town;
  private Site site;

  /** Opened here and not once for the class, so that each skipped test gives the reason. */
  @BeforeEach
  void serve() throws Exception {
    if (browser == null) {
      browser = Browser.open();
    }
    browser.resize(1400, 1000);
    town = Town.on(Engine.SQLITE, folder.resolve("town"));
    site = Site.of(town);
  }

  @AfterEach
  void theConsoleIsClean() {
    if (site != null) {
      List<String> complaints = browser.complaints();
      leave();
      assertThat(complaints).isEmpty();
    }
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void anOperatorFollowsAJobFromTheFleetToAVehicleToAnIncident() throws Exception {
    Path drives = folder.resolve("drives");
    Town results = Town.empty(Engine.POSTGRESQL, folder);
    serveInstead("serve", results.name(), "--port", "0");
    browser.visit(site, "");
    browser.sees("h1", "No vehicles yet");

    Outcome.succeed(
        "simulate", "--scenario", "mixed", "--vehicles", 1, "--seconds", 240, "--out", drives);
    Outcome.succeed("run", drives, "--out", results.name(), "--set", "integrity.alert-limit=12");
    // Nobody reloads the page.
    browser.sees("#recent", "GNSS jump on car-001");
    browser.sees("h1", "1 vehicle needs attention");

    browser.click("#vehicles h3 a");
    browser.sees("#timeline", "GNSS · innovation");
    browser.sees("#timeline", "alert limit 12 m");
    browser.await("document.querySelector('.lane .level-alarm').offsetWidth > 0");

    browser.click("#incidents a");
    browser.sees("h1", "GNSS jump on car-001");
    browser.sees(".lead", "GNSS jumped");
    String link = browser.find("#share").getDomProperty("value");

    browser.click("nav [data-for=quality]");
    browser.sees("#idle", "landmark");
    browser.driver().get(link);
    browser.sees("h1", "GNSS jump on car-001");
  }

  @Test
  void theDemoEndsInAFleetWithABadPlaceAndABadVehicle() throws Exception {
    serveInstead("demo", "--serve", "--out", folder.resolve("demo").toString());
    browser.visit(site, "");
    browser.sees("#places", "Lasting bad place");
    browser.sees("#vehicles .vehicle.is-place", "others failed there too");

    browser.click("#vehicles h3 a[href*=van-loose-antenna]");
    browser.sees("h1", "Check vehicle");
    browser.click(".lead a");
    browser.sees(".facts", "Vehicle at fault");
    browser.sees(".lead", "others were healthy there");
  }

  @Test
  void draggingOneChartZoomsThemAllAndBackUndoesIt() throws Exception {
    browser.visit(site, "vehicle?vehicle=antenna");
    browser.sees("#timeline", "30 alarms");

    new Actions(browser.driver())
        .moveToElement(browser.find(".plot .u-over"))
        .clickAndHold()
        .moveByOffset(100, 0)
        .release()
        .perform();
    browser.sees("#incidents", "None in this window");
    browser.await("!document.querySelector('.lane .level-alarm')");

    browser.driver().navigate().back();
    browser.sees("#incidents", "GNSS jump");
  }

  @Test
  void filtersNarrowTheFleetAndStayInTheAddress() throws Exception {
    browser.visit(site, "");
    browser.click(".tile.is-place");
    browser.sees("#vehicles li", "canyon");

    browser.find("input[name=vehicle]").sendKeys("nobody");
    browser.sees("#vehicles", "No vehicle matches");
    browser.await("location.search === '?status=place&vehicle=nobody'");

    browser.click("[data-key=clear]");
    browser.sees("#vehicles li", "failing");
  }

  @Test
  void namesStayTextAndEveryPageFitsAPhone() throws Exception {
    browser.resize(390, 800);
    String vehicle = "vehicle=" + encoded(Town.HTML);
    for (String page :
        List.of("", "quality", "vehicle?" + vehicle, "incident?drive=am&number=0&" + vehicle)) {
      browser.visit(site, page);
      browser.sees("main", Town.HTML);

      assertThat(browser.evaluate("document.querySelector('#bold, main img')")).as(page).isNull();
      browser.await("document.documentElement.scrollWidth <= innerWidth");
    }
  }

  @Test
  void aPageThatLostItsTablesSaysSoAndRecovers() throws Exception {
    browser.visit(site, "");
    browser.sees("h1", "need attention");

    town.execute("ALTER TABLE schema_version RENAME TO away");
    browser.sees("#problem", "out of date");
    town.execute("ALTER TABLE away RENAME TO schema_version");
    browser.await("document.querySelector('#problem').hidden");

    assertThat(browser.complaints()).isNotEmpty().allMatch(line -> line.contains("503"));
  }

  @Test
  void aTileServerIsDrawnUnderTheMap() throws Exception {
    HttpServer tiles =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    tiles.createContext(
        "/",
        http -> {
          http.sendResponseHeaders(200, 0);
          ImageIO.write(
              new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), "png", http.getResponseBody());
          http.close();
        });
    tiles.start();
    try {
      String address = "http://127.0.0.1:" + tiles.getAddress().getPort() + "/{z}/{x}/{y}.png";
      serveInstead("serve", town.name(), "--port=0", "--tiles", address, "--tiles-credit=© Town");
      browser.visit(site, "");

      browser.sees(".credit", "© Town");
      browser.await("document.querySelector('.leaflet-tile-loaded')?.naturalWidth === 1");
      browser.await("!document.querySelector('.leaflet-tile:not(.leaflet-tile-loaded)')");
    } finally {
      tiles.stop(0);
    }
  }

  private void serveInstead(String... command) throws Exception {
    leave();
    site = Site.start(command);
  }

  private void leave() {
    browser.driver().get("about:blank");
    site.close();
  }
}
