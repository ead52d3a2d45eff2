import { keepPageOnOwnLinks } from "./address.js";
import { byId, h } from "./dom.js";
import { follow } from "./follow.js";
import { fleet } from "./pages/fleet.js";
import { incident } from "./pages/incident.js";
import { quality } from "./pages/quality.js";
import { vehicle } from "./pages/vehicle.js";

const name = document.body.dataset.page ?? "";
document.querySelector(`nav [data-for="${name}"]`)?.setAttribute("aria-current", "page");
keepPageOnOwnLinks();

switch (name) {
  case "fleet":
    follow(name, fleet);
    break;
  case "vehicle":
    follow(name, vehicle);
    break;
  case "incident":
    follow(name, incident);
    break;
  case "quality":
    follow(name, quality);
    break;
  default:
    // The server has refused the address, and has said why in the frame.
    byId("main").append(h("p", { class: "way-out" }, h("a", { href: "./" }, "Go to the fleet")));
}
