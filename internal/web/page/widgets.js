// The small controls that all views share.

import { html, set, svg } from "./dom.js";

/** @import { Attributes, Child } from "./dom.js" */
/** @import { Finding } from "./protocol.js" */

const icons = {
  play: "M5 3l8 5-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  restart: "M2.5 2.5v3.5H6M2.9 6A5.5 5.5 0 1 1 2.9 10",
  rewind: "M3.5 3.5v9M12.5 3.5L6.5 8l6 4.5z",
  back: "M2.5 4.5v4h4M2.8 8.2C5 3.5 12 3.5 13.5 9M8 12.5h.01",
  over: "M13.5 4.5v4h-4M13.2 8.2C11 3.5 4 3.5 2.5 9M8 12.5h.01",
  into: "M8 2v7.5M5 6.5l3 3 3-3M8 13.5h.01",
  out: "M8 10V2.5M5 5.5l3-3 3 3M8 13.5h.01",
  download: "M8 2.5v7.5M5 7l3 3 3-3M3 13.5h10",
  open: "M2 4v8.5h12V5.5H8L6.5 3.5H2z",
  examples: "M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z",
  sound: "M2 6v4h2.5L8 13V3L4.5 6zM10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8",
  muted: "M2 6v4h2.5L8 13V3L4.5 6zM11 6.5l3 3M14 6.5l-3 3",
  theme: "M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a5 5 0 0 0 7 7z",
  keys: "M1.5 4h13v8h-13zM4 6.5h.01M6.7 6.5h.01M9.3 6.5h.01M12 6.5h.01M5.5 9.5h5",
  close: "M4 4l8 8M12 4l-8 8",
};

/** @param {keyof typeof icons} name */
export function icon(name) {
  return svg("svg", { class: `icon icon-${name}`, viewBox: "0 0 16 16", "aria-hidden": true }, svg("path", { d: icons[name] }));
}

/**
 * @param {keyof typeof icons} picture
 * @param {string} label
 * @param {Attributes} attributes
 */
export function button(picture, label, attributes) {
  return html("button", { type: "button", ...attributes }, icon(picture), html("span", {}, label));
}

/**
 * @param {keyof typeof icons} picture
 * @param {string} label
 * @param {Attributes} attributes
 */
export function iconButton(picture, label, attributes) {
  return html("button", { type: "button", class: "quiet square", "aria-label": label, title: label, ...attributes }, icon(picture));
}

/**
 * Returns the button that runs and pauses, and a function that tells it which is the case.
 * @param {(run: boolean) => void} ask
 * @returns {[HTMLButtonElement, (playing: boolean) => void]}
 */
export function runButton(ask) {
  let playing = false;
  const element = button("play", "Run", { id: "run", class: "primary run", click: () => ask(!playing) });
  return [element, (now) => {
    if (now !== playing) element.replaceChildren(icon(now ? "pause" : "play"), html("span", {}, now ? "Pause" : "Run"));
    playing = now;
  }];
}

/**
 * @param {[string, string][]} choices each a value and its label
 * @param {string} chosen
 * @param {(value: string) => void} choose
 * @param {Attributes} attributes
 */
export function select(choices, chosen, choose, attributes) {
  const element = html("select", attributes, ...choices.map(([value, label]) => html("option", { value }, label)));
  element.value = chosen;
  return set(element, { change: () => choose(element.value) });
}

/**
 * Returns a row of buttons of which one is pressed, and a function that presses one.
 * @param {Attributes & {id: string}} attributes
 * @param {string[]} labels
 * @param {(index: number) => void} choose
 * @returns {[HTMLElement, (index: number) => void]}
 */
export function switcher(attributes, labels, choose) {
  const buttons = labels.map((label, i) => html("button", { type: "button", id: `${attributes.id}-${i}`, click: () => press(i) }, label));
  /** @param {number} index */
  function press(index) {
    buttons.forEach((each, i) => set(each, { "aria-pressed": i === index }));
    choose(index);
  }
  return [html("div", { role: "group", ...attributes }, ...buttons), press];
}

/**
 * @param {string} title
 * @param {string} kind a class
 * @param {Child[]} content
 */
export function card(title, kind, ...content) {
  return html("section", { class: `card ${kind}`, "aria-label": title }, html("h2", {}, title), ...content);
}

/** @param {[string, string][]} pairs */
export function factList(pairs) {
  return html("dl", { class: "facts" }, ...pairs.flatMap(([label, text]) => [html("dt", {}, label), html("dd", {}, text)]));
}

/** @param {Finding[] | null} findings */
export function findingList(findings) {
  if (!findings?.length) return html("p", { class: "finding fine" }, "Nothing is wrong with this file.");
  return html("ul", { class: "findings" }, ...findings.map((f) =>
    html("li", { class: `finding ${f.severity}` },
      html("strong", {}, f.severity), " ", f.message,
      f.remedy && html("p", {}, f.remedy),
      html("small", {}, [f.place, f.code].filter(Boolean).join(" · ")))));
}
