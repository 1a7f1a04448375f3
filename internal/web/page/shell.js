// What surrounds every view: the header's buttons, the help and the messages.

import { byId, html, set } from "./dom.js";
import { isMuted, toggleMuted } from "./sound.js";
import { button, icon, iconButton } from "./widgets.js";

const noticeTime = 8000;

/**
 * Shows a message in place of the last. An error stays until it is closed.
 * @param {"error" | "notice"} kind
 * @param {string} text
 */
export function toast(kind, text) {
  const element = html("div", { class: `toast ${kind}` }, html("pre", {}, text.trim()));
  element.append(iconButton("close", "Dismiss", { click: () => element.remove() }));
  byId("toasts").replaceChildren(element);
  if (kind === "notice") setTimeout(() => element.remove(), noticeTime);
}

export function clearToasts() {
  byId("toasts").replaceChildren();
}

function toggleTheme() {
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
  root.dataset.theme = theme === system ? "" : theme;
  localStorage.setItem("theme", root.dataset.theme);
}

/** @param {[string, string][]} keys */
function showKeys(keys) {
  /** @type {[string, string][]} */
  const all = [...keys, ["Tab", "Go from control to control"]];
  const dialog = html("dialog", { "aria-labelledby": "keys-title", close: () => dialog.remove() },
    html("header", { class: "row" }, html("h2", { id: "keys-title" }, "Keys"), iconButton("close", "Close", { click: () => dialog.close() })),
    html("dl", { class: "facts" }, ...all.flatMap(([names, meaning]) => [
      html("dt", {}, ...names.split(" ").map((name) => html("kbd", {}, name))),
      html("dd", {}, meaning),
    ])));
  document.body.append(dialog);
  dialog.showModal();
}

/** @param {{home: () => void, open: () => void, keys: () => [string, string][]}} actions */
export function buildHeader(actions) {
  document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";
  const sound = iconButton("sound", "Sound", { id: "sound" });
  const showSound = () => set(sound, { "aria-pressed": !isMuted() }).replaceChildren(icon(isMuted() ? "muted" : "sound"));
  sound.addEventListener("click", () => {
    toggleMuted();
    showSound();
  });
  showSound();
  byId("actions").append(
    button("examples", "Examples", { id: "home", class: "quiet", click: actions.home }),
    button("open", "Open…", { id: "open", class: "quiet", click: actions.open }),
    sound,
    iconButton("theme", "Light or dark", { id: "theme", click: toggleTheme }),
    iconButton("keys", "Keys", { id: "keys", click: () => showKeys(actions.keys()) }),
  );
}
