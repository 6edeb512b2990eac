// Moving a ship by pointer or keyboard. That only draws an outline: letting go asks for a preview.

import { editor, open } from "./editing.js";
import { byId, locale, tr } from "./page.js";

const HOUR_MS = 3_600_000;
// A shorter movement is a click.
const DRAG_PX = 6;
// This near the chart's edge, a drag scrolls it.
const EDGE_PX = 30;
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const spoken = Object.assign(document.createElement("p"), { className: "spoken", ariaLive: "polite" });
document.body.append(spoken);
// The chart's scales and the ships that can be moved. Null unless a planner has the latest run.
let geometry = null;
// The ship that the pointer went down on, and the outline of where it is being taken.
let grip = null;
let carried = null;
let wasDragged = false;

const body = () => document.querySelector("#chart svg.body");
const quayOf = (stay) => geometry.quays.find((quay) => quay.name === stay.quay);
const movable = (element) => geometry?.movable[element.closest?.("#chart a.stay")?.dataset.call];
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
const y = (time) => geometry.top + ((time - geometry.start) / HOUR_MS) * geometry.perHour;

function shape(tag, attributes, ...children) {
  const element = document.createElementNS(body().namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function whereAndWhen(stay) {
  const format = { weekday: "short", day: "numeric", month: "short", hour: "2-digit", minute: "2-digit", timeZone: geometry.zone };
  return `${stay.quay}, ${tr("metres", Math.round(stay.from))}, ${new Date(stay.at).toLocaleString(locale, format).replaceAll(",", "")}`;
}

function outline(stay, label, kind) {
  const quay = quayOf(stay);
  if (!quay) return "";
  const perMetre = quay.width / quay.length;
  const [left, top] = [quay.left + stay.from * perMetre, Math.max(geometry.top, y(stay.at))];
  const size = { width: stay.length * perMetre, height: y(stay.at + stay.lasts) - top };
  const text = shape("text", { x: left + 4, y: top + 14 }, label);
  return shape("g", { class: kind }, shape("rect", { x: left, y: top, ...size }), text);
}

function draw() {
  byId("outlines")?.remove();
  if (!geometry || !body()) return;
  const previewed = JSON.parse((editor.open && byId("preview")?.dataset.outlines) || "[]");
  const outlines = previewed.map((stay) => outline(stay, stay.name, "previewed"));
  // The old places of the ships that would move fade, so that each name shows once.
  const keys = new Set(previewed.map((stay) => stay.key));
  for (const part of body().querySelectorAll("[data-call]")) part.classList.toggle("left", keys.has(part.dataset.call));
  if (carried && !previewed.length) outlines.push(outline(carried, whereAndWhen(carried), "carried"));
  if (outlines.length) body().append(shape("g", { id: "outlines" }, ...outlines));
}

function carry(stay) {
  carried = stay;
  spoken.textContent = stay ? tr("carried", `${stay.name}: ${whereAndWhen(stay)}`) : "";
  draw();
}

// On the planner's grid, and within the quay and the chart.
function snapped(stay, quay, from, at) {
  const { segment, period, gridStart, start, end } = geometry;
  const last = Math.max(0, Math.floor((quay.length - stay.length) / segment));
  const periods = Math.round((clamp(at, start, end) - gridStart) / period);
  const metres = clamp(Math.round(from / segment), 0, last) * segment;
  return { ...stay, quay: quay.name, from: metres, at: gridStart + periods * period };
}

function underPointer({ clientX, clientY }) {
  const box = body().getBoundingClientRect();
  const x = clientX - box.left;
  const away = (quay) => Math.max(quay.left - x, x - quay.left - quay.width);
  const quay = geometry.quays.reduce((best, other) => (away(other) < away(best) ? other : best));
  const at = geometry.start + ((clientY - box.top - geometry.top) / geometry.perHour) * HOUR_MS;
  return { quay, metre: ((x - quay.left) / quay.width) * quay.length, at };
}

function stepped(stay, [across, down]) {
  const [quay, at] = [quayOf(stay), stay.at + down * geometry.period];
  const moved = snapped(stay, quay, stay.from + across * geometry.segment, at);
  const next = geometry.quays[geometry.quays.indexOf(quay) + across];
  if (!across || moved.from !== stay.from || !next) return moved;
  return snapped(stay, next, across > 0 ? 0 : Infinity, at);
}

async function drop() {
  const { call, quay, from, at } = carried;
  const pin = { key: call, pinned_quay: quay, pinned_from_m: from, pinned_at: new Date(at).toISOString() };
  if (!(await open(`move?${new URLSearchParams(pin)}`, { andSend: true }))) carry(null);
}

function scrollAtEdge({ clientX, clientY }) {
  const box = byId("chart").getBoundingClientRect();
  const push = (at, low, high) => (at > high - EDGE_PX) - (at < low + 2 * EDGE_PX);
  byId("chart").scrollBy(12 * push(clientX, box.left, box.right), 12 * push(clientY, box.top, box.bottom));
}

document.addEventListener("pointerdown", (event) => {
  wasDragged = false;
  // A finger scrolls the chart; on a phone, Move… does the same job.
  const stay = event.button === 0 && event.pointerType !== "touch" && movable(event.target);
  grip = stay ? { stay, x: event.clientX, y: event.clientY, ...underPointer(event) } : null;
});

document.addEventListener("pointermove", (event) => {
  if (!grip || !geometry) return;
  if (!wasDragged && Math.hypot(event.clientX - grip.x, event.clientY - grip.y) < DRAG_PX) return;
  wasDragged = true;
  scrollAtEdge(event);
  const [{ quay, metre, at }, { stay }] = [underPointer(event), grip];
  carry(snapped(stay, quay, stay.from + metre - grip.metre, stay.at + at - grip.at));
});

document.addEventListener("pointerup", () => {
  if (grip && wasDragged && carried) drop();
  grip = null;
});

document.addEventListener("pointercancel", () => {
  if (grip) carry((grip = null));
});

document.addEventListener("dragstart", (event) => grip && event.preventDefault());

// A drag ends in a click on the ship, which must not select it.
document.addEventListener("click", (event) => {
  if (!wasDragged) return;
  wasDragged = false;
  event.preventDefault();
  event.stopPropagation();
}, { capture: true });

document.addEventListener("keydown", (event) => {
  const stay = movable(event.target);
  if (stay && event.shiftKey && event.key in STEPS) {
    carry(stepped(carried?.call === stay.call ? carried : stay, STEPS[event.key]));
    document.querySelector(".carried")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  } else if (stay && carried?.call === stay.call && event.key === "Enter") drop();
  else if (carried && !editor.open && event.key === "Escape") carry((grip = null));
  else return;
  event.preventDefault();
  event.stopPropagation();
}, { capture: true });

function readGeometry() {
  geometry = JSON.parse(byId("geometry")?.dataset.json ?? "null");
  for (const hull of document.querySelectorAll("#chart a.stay")) {
    hull.classList.toggle("movable", Boolean(movable(hull)));
  }
  draw();
}

document.addEventListener("shown", readGeometry);
editor.addEventListener("answered", draw);
editor.addEventListener("input", () => carry(null));
editor.addEventListener("close", () => editor.open || carry(null));
readGeometry();
