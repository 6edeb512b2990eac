// The server draws everything, and every link works without this script. It adds refreshing in
// place, a chart as wide as the window, and the keyboard. Only #page is refreshed.

import messages from "../messages.js";

const REFRESH_MS = 15_000;
const TIMEOUT_MS = 30_000;
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export const byId = (id) => document.getElementById(id);
export const tr = (name, value) => messages[name].replace("{}", () => value);
// The server writes English dates with the day first.
export const locale = document.documentElement.lang.replace(/^en$/, "en-GB");
let pending = null;
let width = null;

// Changes only what differs, so that scrolling, open lists and marked text stay as they are.
function patch(node, fresh) {
  if (node.nodeName !== fresh.nodeName) return node.replaceWith(fresh);
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== fresh.nodeValue) node.nodeValue = fresh.nodeValue;
    return;
  }
  if (node.isEqualNode(fresh)) return;
  for (const name of node.getAttributeNames()) {
    if (!fresh.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  const [olds, news] = [[...node.childNodes], [...fresh.childNodes]];
  news.forEach((child, index) => (olds[index] ? patch(olds[index], child) : node.append(child)));
  olds.slice(news.length).forEach((child) => child.remove());
}

function show(fresh) {
  const focused = document.activeElement?.id;
  for (const details of fresh.querySelectorAll("details")) {
    details.open = byId(details.id)?.open ?? details.open;
  }
  document.title = fresh.title;
  patch(byId("page"), fresh.getElementById("page"));
  if (focused && document.activeElement.id !== focused) {
    (byId(focused) ?? byId("chart"))?.focus({ preventScroll: true });
  }
  document.dispatchEvent(new Event("shown"));
}

// The last plan stays on screen, since an old plan is of more use than an error page.
function showStale(cause) {
  const banner = byId("stale");
  if (!banner) return;
  const text = tr("stale", cause);
  if (banner.textContent !== text) banner.textContent = text;
  banner.hidden = false;
}

// Going to the sign-in page would lose a form that is being filled in.
function signedOut() {
  if (document.querySelector("dialog[open]")) showStale(tr("signedOut"));
  else location.reload();
  return false;
}

// Returns whether the cookie is new.
function remember(cookie) {
  if (document.cookie.split("; ").includes(cookie)) return false;
  document.cookie = `${cookie}; SameSite=Strict; Max-Age=31536000`;
  return true;
}

// Returns whether the room for the chart differs from what the server was last told.
function measure() {
  width = byId("chart")?.clientWidth || width;
  return Boolean(width) && remember(`berthplan_width=${width}`);
}

// Returns whether the page now shows its address.
export async function load() {
  pending?.abort();
  const request = (pending = new AbortController());
  const timer = setTimeout(() => request.abort(), TIMEOUT_MS);
  try {
    measure();
    // Without any user name and password in the address, which fetch refuses.
    const address = location.origin + location.pathname + location.search;
    const response = await fetch(address, { signal: request.signal });
    if (response.redirected || response.status === 401) return signedOut();
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    if (fresh.getElementById("page") && !(response.status >= 500 && byId("chart"))) {
      const hadChart = byId("chart");
      show(fresh);
      return !hadChart && measure() ? load() : true;
    }
    showStale(fresh.getElementById("cause")?.textContent ?? tr("status", response.status));
  } catch {
    if (request === pending) showStale(tr("silent"));
  } finally {
    clearTimeout(timer);
    if (request === pending) pending = null;
  }
  return false;
}

export function refresh() {
  if (!pending && !document.hidden) load();
}

function reveal(element) {
  element?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

// Only the chart scrolls, so that a phone still opens on the summary above it.
function revealPresent() {
  const [chart, now] = [byId("chart"), document.querySelector("#chart .clock.now")];
  if (!now) return;
  const depth = now.getBoundingClientRect().top - chart.getBoundingClientRect().top;
  if (depth < 56 || depth > chart.clientHeight / 2) chart.scrollTop += depth - chart.clientHeight / 4;
}

async function follow(link) {
  const [isVessel, isClose] = [link.matches("[data-call]"), link.id === "close"];
  const closed = isClose && link.matches(":focus") && byId("chart").querySelector("[aria-current]")?.id;
  history.pushState(null, "", link.getAttribute("href"));
  if (!(await load())) return;
  if (closed) byId(closed)?.focus({ preventScroll: true });
  if (isVessel) {
    byId("vessel")?.scrollTo(0, 0);
    reveal(document.querySelector("#chart [aria-current]"));
  }
}

function closeMenus(except) {
  const open = [...document.querySelectorAll(".menu[open]")].filter((menu) => menu !== except);
  for (const menu of open) {
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }
  return open.length > 0;
}

// The nearest stay in a direction, preferring one that is in line.
function neighbour(stay, [dx, dy]) {
  const from = stay.getBoundingClientRect();
  const gap = (box, low, high) => Math.max(0, box[low] - from[high], from[low] - box[high]);
  let [best, least] = [null, Infinity];
  for (const other of byId("chart").querySelectorAll("a.stay")) {
    const box = other.getBoundingClientRect();
    const [across, down] = [gap(box, "left", "right"), gap(box, "top", "bottom")];
    const [along, aside] = dx ? [across, down] : [down, across];
    const isAhead = dx * (box.left - from.left) + dy * (box.top - from.top) > 0;
    const distance = along + 4 * aside;
    if (isAhead && along >= aside && distance < least) [best, least] = [other, distance];
  }
  return best;
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  closeMenus(link || event.target.matches("[data-open]") ? null : event.target.closest(".menu"));
  if (event.target.id === "print") print();
  if (event.target.dataset.cookie) {
    remember(event.target.dataset.cookie);
    load().then(() => event.target.matches("[id^=zoom]") && revealPresent());
  }
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (isPlain && link?.matches("[data-call], [data-view], #close")) {
    event.preventDefault();
    follow(link);
  }
});

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape" && !closeMenus()) byId("close")?.click();
  if (event.key in DIRECTIONS && event.target.matches("a.stay")) {
    event.preventDefault();
    neighbour(event.target, DIRECTIONS[event.key])?.focus();
  }
});

// Pointing at a vessel anywhere picks out its hull and its wait.
for (const type of ["pointerover", "focusin"]) {
  document.addEventListener(type, (event) => {
    const key = event.target.closest("[data-call]")?.dataset.call;
    document.querySelectorAll(".pointed").forEach((part) => part.classList.remove("pointed"));
    const parts = document.querySelectorAll(`#chart [data-call="${key}"]`);
    parts.forEach((part) => part.classList.add("pointed"));
  });
}

let resizing;
addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(() => measure() && load(), 200);
});
addEventListener("popstate", load);
document.addEventListener("visibilitychange", refresh);
setInterval(refresh, REFRESH_MS);

Promise.resolve(measure() && load()).then(() => {
  const chosen = document.querySelector("#chart [aria-current]");
  if (chosen) reveal(chosen);
  else revealPresent();
});
