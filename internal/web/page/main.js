// Connects to the server, and shows the view that it asks for.

import { connect } from "./connection.js";
import { byId, html, keepingFocus, setText } from "./dom.js";
import { acceptFiles, save, upload } from "./files.js";
import { homeView, messageView } from "./home.js";
import { hp48View } from "./hp48.js";
import { mediaView } from "./media.js";
import { nextView } from "./next.js";
import { nxtView } from "./nxt/view.js";
import { buildHeader, clearToasts, toast } from "./shell.js";
import { button } from "./widgets.js";

/** @import { Bytes, Hello, Opened, View } from "./protocol.js" */

/** @type {Hello} */
let hello = { examples: [], maxDropSize: 0, given: "" };
/** @type {Opened} */
let opened = { kind: "" };
/** @type {View} */
let view = { element: html("div") };
/** @type {[any, Bytes] | undefined} */
let latestFrame;
let undrawn = 0;

const send = connect(receive, disconnected);
const pickFiles = acceptFiles((files) => upload(send, files, hello.maxDropSize).catch((error) => toast("error", error.message)));
buildHeader({ home: () => send({ do: "home" }), open: pickFiles, keys: () => view.keys ?? [] });

for (const type of /** @type {const} */ (["keydown", "keyup"])) {
  addEventListener(type, (event) => {
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    if (view.key?.(event)) event.preventDefault();
    else if (event.key === "Escape") clearToasts();
  });
}
addEventListener("blur", () => view.release?.());
document.addEventListener("visibilitychange", () => send({ do: "hold", on: document.hidden }));
addEventListener("hashchange", openByAddress);
addEventListener("pageshow", (event) => event.persisted && location.reload());

/**
 * @param {string} type
 * @param {any} body
 * @param {Bytes} payload
 */
function receive(type, body, payload) {
  switch (type) {
    case "hello":
      hello = body;
      return openByAddress();
    case "busy":
      return setText(byId("note"), `Opening ${body}…`);
    case "open":
      return show(body, newView(body));
    case "frame":
      view.hear?.(body, payload);
      latestFrame = [body, payload];
      if (undrawn++ === 0) requestAnimationFrame(draw);
      return;
    case "download":
      return save(body, payload);
    case "notice":
    case "error":
      if (!opened.kind) show({ kind: "home" }, newView({ kind: "home" }));
      showNote();
      return toast(type, body);
  }
}

function openByAddress() {
  const example = hello.examples.find(({ name }) => `#${name}` === location.hash);
  send(example ? { do: "example", name: example.name } : { do: hello.given ? "given" : "home" });
}

// The server sends no more frames than are drawn, so a slow tab skips some.
function draw() {
  for (; undrawn > 0; undrawn--) send({ do: "drawn" });
  if (latestFrame) view.draw?.(...latestFrame);
}

/**
 * @param {Opened} file
 * @returns {View}
 */
function newView({ kind, name = "", fixed }) {
  switch (kind) {
    case "nxt":
      return nxtView(send, fixed);
    case "next":
      return nextView(send, fixed);
    case "hp48":
      return hp48View(send, fixed);
    case "media":
      return mediaView(send, name, fixed);
    case "broken":
      return messageView("This file does not open", fixed, html("p", {}, "Save it again, and this page follows."));
    default:
      return homeView(send, hello, pickFiles);
  }
}

/**
 * @param {Opened} file
 * @param {View} next
 */
function show(file, next) {
  const same = file.name === opened.name && file.kind === opened.kind;
  view.release?.();
  send({ do: "hold", on: document.hidden }); // a drag may have been cut short
  [opened, view, latestFrame] = [file, next, undefined];
  keepingFocus(() => {
    byId("view").replaceChildren(view.element);
    byId("tools").replaceChildren(...(view.tools ?? []));
  });
  if (!same || document.activeElement === document.body) {
    /** @type {HTMLElement | null} */ (view.element.querySelector("[data-first]"))?.focus({ preventScroll: true });
  }
  document.body.dataset.view = file.kind;
  document.title = file.name ? `${file.name} · Curio` : "Curio";
  setText(byId("title"), file.name ?? "");
  if (file.kind !== "closed") history.replaceState(null, "", file.example ? `#${file.example}` : location.pathname);
  showNote();
  clearToasts();
}

function showNote() {
  setText(byId("note"), opened.watched ? "Reloads when saved" : "");
}

/** @param {string} reason */
function disconnected(reason) {
  const again = button("restart", "Try again", { class: "primary", "data-first": true, click: () => location.reload() });
  show({ kind: "closed" }, messageView("Not connected", reason || "curio serve has ended. Start it again in the terminal.", again));
}
