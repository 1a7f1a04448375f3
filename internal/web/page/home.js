// The start page, and the page for a message.

import { html, svg } from "./dom.js";
import { button } from "./widgets.js";

/** @import { Example, Hello, Send, View } from "./protocol.js" */

/** @type {Record<string, string[]>} A sketch of the surroundings, and one of what moves. */
const sketches = {
  oval: ["M22 10h20a14 14 0 0 1 0 28H22a14 14 0 0 1 0-28z", "M27 33h10v10H27z"],
  room: ["M6 6h52v36H6zM36 13h12v9H36zM32 32a4 4 0 1 0 .01 0", "M12 27h9v9h-9z"],
  maze: ["M6 6h52v36H6zM19 42V18M32 6v24h13M45 18h13", "M9 31h7v8H9z"],
  linked: ["M6 10h18v28H6zM10 14h10v8H10zM40 10h18v28H40zM44 14h10v8H44zM29 24h.01M32 24h.01M35 24h.01", "M13 28h4v4h-4zM47 28h4v4h-4z"],
  NXT: ["M18 4h28v40H18zM23 9h18v13H23zM25 30l-2 2 2 2M39 30l2 2-2 2", "M29 29h6v6h-6z"],
  Next: ["M8 6h48v32H8zM24 44h16M20 13v4M32 16v4M44 11v4", "M27 28h10l-2 6h-6z"],
  HP48: ["M20 2h24v44H20zM24 6h16v11H24zM26 23h.01M32 23h.01M38 23h.01M26 35h.01M32 35h.01M38 35h.01M26 40h.01M32 40h.01M38 40h.01", "M25 28h9v2h-9z"],
};

/** @type {Record<string, string>} */
const machineNames = { NXT: "LEGO NXT", Next: "ZX Spectrum Next", HP48: "HP 48" };

/**
 * @param {Send} send
 * @param {Example} example
 */
function exampleCard(send, { name, title, about, machine, world }) {
  const [lines, accent] = sketches[world] ?? sketches[machine];
  return html("li", {}, html("button", { type: "button", class: "example card", "data-example": name, click: () => send({ do: "example", name }) },
    svg("svg", { viewBox: "0 0 64 48", "aria-hidden": true }, svg("path", { d: lines }), svg("path", { class: "accent", d: accent })),
    html("span", {}, html("strong", {}, title), html("small", {}, machineNames[machine])),
    html("span", { class: "about" }, about)));
}

/**
 * @param {Send} send
 * @param {Hello} hello
 * @param {() => void} pickFiles
 * @returns {View}
 */
export function homeView(send, hello, pickFiles) {
  const kinds = [
    ["LEGO NXT", ".nxc .nbc .rxe .rxasm, pictures, sounds and worlds"],
    ["ZX Spectrum Next", ".nex"],
    ["HP 48", "binary objects, ASC strings and text"],
  ];
  return {
    element: html("div", { class: "home" },
      html("section", { class: "welcome" },
        html("div", {},
          html("h2", {}, "Drop a program anywhere on this page"),
          html("p", {}, "It runs at once, on this computer. Drop its headers, pictures and sounds along with it."),
          html("div", { class: "row" },
            button("open", "Open a file…", { class: "primary", "data-first": true, click: pickFiles }),
            hello.given && button("back", `Back to ${hello.given}`, { id: "given", click: () => send({ do: "given" }) }))),
        html("dl", {}, ...kinds.flatMap(([machine, files]) => [html("dt", {}, machine), html("dd", {}, files)]))),
      html("h2", { class: "label" }, "Or try an example"),
      html("ul", { class: "examples" }, ...hello.examples.map((example) => exampleCard(send, example)))),
  };
}

/**
 * @param {string} title
 * @param {string} text
 * @param {HTMLElement} advice
 * @returns {View}
 */
export function messageView(title, text, advice) {
  return { element: html("div", { class: "message card", role: "alert" }, html("h2", {}, title), html("pre", {}, text), advice) };
}
