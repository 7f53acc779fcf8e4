// The layout is built in Python: see __init__.py.
const REGISTRIES = ["entities", "devices", "areas", "language"];
const app = () => document.querySelector("home-assistant");
const ask = (hass, what) =>
  hass.callWS({ type: `pro_display/${what}`, language: hass.language });
let subscription;
let stale = false;

function onChange() {
  stale = true;
  // The frontend calls shouldRegenerate only when it is given a new `hass`.
  if (app()) app().hass = { ...app().hass };
}

class Dashboard extends HTMLElement {
  static noEditor = true;

  static getCreateSuggestions() {
    return { title: "Pro Display", icon: "mdi:monitor-multiple" };
  }

  static shouldRegenerate(_config, before, after) {
    const wasStale = stale;
    stale = false;
    return wasStale || REGISTRIES.some((key) => before[key] !== after[key]);
  }

  static async generate(_config, hass) {
    // After a restart the connection is back before the integration is, so its own
    // attempt to subscribe again would fail. The frontend regenerates once all is up.
    subscription ??= hass.connection
      .subscribeMessage(onChange, { type: "pro_display/attention" }, { resubscribe: false })
      .then(() => hass.connection.addEventListener("disconnected", forget), forget);
    await subscription;
    return ask(hass, "dashboard");
  }
}

function forget() {
  subscription = undefined;
}

class Inventory extends HTMLElement {
  static generate(_config, hass) {
    return ask(hass, "inventory");
  }
}

// The path is signed at the click, so it cannot go stale on a page that is left open.
window.addEventListener("ll-custom", async ({ detail }) => {
  if (!detail.pro_display_download) return;
  const { hass } = app();
  const path = `/api/pro_display/inventory.csv?language=${hass.language}`;
  const signed = await hass.callWS({ type: "auth/sign_path", path });
  const link = { href: hass.hassUrl(signed.path), download: "", target: "_blank" };
  Object.assign(document.createElement("a"), link).click();
});

// The frontend may replace the element registry as it starts, losing earlier elements.
await customElements.whenDefined("home-assistant");
customElements.define("ll-strategy-dashboard-pro-display", Dashboard);
customElements.define("ll-strategy-view-pro-display-inventory", Inventory);
(window.customStrategies ??= []).push({
  type: "pro-display",
  strategyType: "dashboard",
  name: "Pro Display",
});
