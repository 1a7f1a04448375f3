// The files in the brick's flash.

import { filler, html } from "../dom.js";
import { card, iconButton } from "../widgets.js";

/** @import { BrickFrame, Send } from "../protocol.js" */

/** @param {Send} send */
export function newFlash(send) {
  const list = html("ul", { id: "flash" });
  return {
    element: card("Flash", "flash", list),
    draw: filler(list, (/** @type {BrickFrame["files"]} */ files) => (files ?? []).map(({ name, size }) =>
      html("li", { class: "row" },
        html("span", { class: "grow" }, name),
        html("small", {}, `${size} bytes`),
        iconButton("download", `Download ${name}`, { id: `file-${name}`, click: () => send({ do: "download", name }) })))),
  };
}
