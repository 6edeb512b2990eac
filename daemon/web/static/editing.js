// The planner's forms. They live in a dialog outside #page, where no refresh can touch them, and
// the server's answer goes under the form, so nothing that was typed is ever drawn again.

import { byId, load, locale, refresh, tr } from "./page.js";

const RETRY_MS = 1000;
const RETRY_TIMES = 30;
const TOAST_MS = 12_000;
// After an edit, the page looks more often for a while, to show the plan as soon as it follows.
const WATCH_MS = 1500;
const WATCH_TIMES = 20;

export const editor = make("dialog", { id: "editor" });
editor.setAttribute("aria-labelledby", "editor-title");
const toast = make("div", { id: "toast", role: "status" });
document.body.append(editor, toast);
let toastTimer, watchTimer;
let isTyped = false;

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function refusal(...parts) {
  return make("p", { className: "refusal", role: "alert" }, ...parts);
}

// Gives the server's answer as an element, or else one that says what went wrong.
async function ask(address, body) {
  const options = body && { method: "POST", body, headers: { "X-CSRFToken": byId("csrf")?.value } };
  try {
    // Without any user name and password in the page's address, which fetch refuses.
    const response = await fetch(new URL(address, location.origin + location.pathname), options);
    const text = await response.text();
    if (response.ok) return new DOMParser().parseFromString(text, "text/html").body.firstElementChild;
    if (response.status === 413) return refusal(tr("tooLarge"));
    if (response.status !== 401) return refusal(text);
    const link = make("a", { href: "sign-in", target: "_blank" }, tr("signIn"));
    return refusal(tr("signedOut"), " ", link);
  } catch {
    return refusal(tr("silent"), body ? ` ${tr("maybeStored")}` : "");
  }
}

function say(...content) {
  const close = make("button", { type: "button", onclick: () => toast.replaceChildren() }, tr("close"));
  toast.replaceChildren(...content, close);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.matches(":hover, :focus-within") || close.click(), TOAST_MS);
}

function mayReplaceForm() {
  return !(editor.open && isTyped) || confirm(tr("discard"));
}

function hold(form) {
  editor.close();
  editor.replaceChildren(form);
  isTyped = false;
}

function reveal(form) {
  if (editor.open) return;
  toast.replaceChildren();
  form.className = "shown";
  editor.style.setProperty("--under-header", `${document.querySelector("header").offsetHeight}px`);
  if ("beside" in form.dataset) editor.show();
  else editor.showModal();
}

// Returns whether the form opened.
export async function open(address, { andSend = false } = {}) {
  if (!mayReplaceForm()) return false;
  const form = await ask(address);
  if (!form.matches("form")) {
    say(form);
    return false;
  }
  hold(form);
  reveal(form);
  if (andSend) send(form);
  else if (matchMedia("(pointer: fine)").matches) form.querySelector(".fields :is(input, select), .primary").focus();
  return true;
}

function setAnswer(form, ...content) {
  form.querySelector(".answer").replaceChildren(...content);
  editor.dispatchEvent(new Event("answered"));
}

async function send(form, button, retries = RETRY_TIMES) {
  if (form.ariaBusy) return;
  const [body, version] = [new FormData(form), form.dataset.version];
  if (button?.name) body.set(button.name, button.value);
  form.ariaBusy = "true";
  const answer = await ask(form.getAttribute("action"), body);
  form.ariaBusy = null;
  if (answer.matches("[data-done]")) return finish(form, answer);
  // An answer to what the form no longer says could be confirmed by mistake.
  if (!form.isConnected) return;
  const isReread = form.querySelector("[data-reread]") && !button;
  if (version !== form.dataset.version) return isReread && send(form);
  if (isReread) return showReread(form, answer);
  setAnswer(form, answer);
  reveal(form);
  answer.scrollIntoView({ block: "nearest" });
  answer.querySelector("button.primary")?.focus();
  if (!answer.matches("[data-busy]")) return;
  if (retries) setTimeout(() => answer.isConnected && send(form, null, retries - 1), RETRY_MS);
  else answer.querySelector("span").textContent = tr("later");
}

// The planner is still at the controls, so the focus, the scrolling and the open list stay.
function showReread(form, answer) {
  if (!answer.querySelector("[data-reread]")) return form.querySelector(".decides").before(answer);
  const [focused, left, isOpen] = [document.activeElement.name, byId("sample")?.scrollLeft, byId("more-reading").open];
  setAnswer(form, answer);
  byId("more-reading").open ||= isOpen;
  byId("sample")?.scrollTo(left, 0);
  form.elements[focused]?.focus({ preventScroll: true });
}

function finish(form, answer) {
  if (form.isConnected) editor.close();
  say(...answer.children);
  load();
  let left = WATCH_TIMES;
  clearInterval(watchTimer);
  watchTimer = setInterval(() => (left-- ? refresh() : clearInterval(watchTimer)), WATCH_MS);
}

// A refresh may change the button's own form, so a copy is sent, with room for a question.
function sendCopy(original) {
  if (editor.querySelector("form")?.ariaBusy || !mayReplaceForm()) return;
  const form = original.cloneNode(true);
  const close = make("button", { type: "button" }, tr("close"));
  close.dataset.dismiss = "";
  const title = make("h2", { id: "editor-title" }, form.dataset.title);
  form.className = "";
  form.querySelector("button").replaceWith(
    make("div", { className: "form-top" }, title, close),
    make("div", { className: "form-foot" }, make("div", { className: "answer" })),
  );
  hold(form);
  send(form, original.querySelector("button"));
}

function fillTime(beside, text) {
  const input = beside.closest(".time").querySelector("label input");
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

// The clipboard's own interface is missing on a page that is served by plain HTTP.
function copy(element) {
  getSelection().selectAllChildren(element);
  say(make("p", {}, tr(document.execCommand("copy") ? "copied" : "marked")));
}

document.addEventListener("click", (event) => {
  const { target } = event;
  // By a double click's second half, the next report's button may stand in the same place.
  if (event.detail > 1 && target.closest(".one-click")) event.preventDefault();
  // An answer's own button carries what was typed into the next form, so nothing is discarded.
  if (target.matches(".answer [data-open]")) isTyped = false;
  if (target.matches("[data-open]")) open(target.dataset.open, { andSend: "sends" in target.dataset });
  if (target.matches("[data-dismiss]")) editor.close();
  if (target.matches("[data-now]")) fillTime(target, tr("now"));
  if (target.matches("[data-copy]")) copy(byId(target.dataset.copy));
});

document.addEventListener("submit", (event) => {
  if (event.target.matches(".one-click")) sendCopy(event.target);
  else if (!editor.contains(event.target)) return;
  else {
    // The form's own buttons start afresh; only the answer's carry on from it.
    const isFirst = event.submitter?.closest(".first");
    if (isFirst && event.target.querySelector("[data-reread]")) send(event.target);
    else {
      if (isFirst) setAnswer(event.target);
      send(event.target, event.submitter);
    }
  }
  event.preventDefault();
});

// A calendar only fills the box beside it, in the page's own format.
document.addEventListener("change", ({ target }) => {
  if (!target.matches(".calendar") || !target.value) return;
  const format = { weekday: "short", day: "numeric", month: "short", year: "numeric", timeZone: "UTC" };
  const day = new Date(`${target.value}Z`).toLocaleDateString(locale, format).replaceAll(",", "");
  fillTime(target, `${day} ${target.value.slice(11, 16)}`);
});

editor.addEventListener("change", ({ target }) => target.closest("[data-reread]") && send(target.form));

editor.addEventListener("input", ({ target }) => {
  const { form, name } = target;
  isTyped = true;
  form.dataset.version = performance.now();
  if (target.closest(".answer")) return;
  // Only this tells a recount that gave the same tonnes from a field that nobody touched.
  const mark = `_typed.${name}`;
  if (!form.elements[mark]) form.append(make("input", { type: "hidden", name: mark }));
  setAnswer(form);
});

// A form that was dismissed goes, so that an answer still on its way does not bring it back.
editor.addEventListener("close", () => editor.open || editor.querySelector(".shown")?.remove());

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !editor.open) return;
  event.stopPropagation();
  event.preventDefault();
  if (mayReplaceForm()) editor.close();
}, { capture: true });
