// An HP 48 object: a tree, and the chosen branch as text and pictures.

import { filler, html } from "./dom.js";
import { newTree } from "./tree.js";
import { button, card, factList, findingList } from "./widgets.js";

/** @import { Finding, Send, TreeNode, View } from "./protocol.js" */

/**
 * @typedef {{name: string, facts: [string, string][], text: string, forms: string[] | null,
 *   pictures: {name: string, png: string}[] | null}} Detail
 */

/** @type {Record<string, string>} */
const formNames = { binary: "Binary", asc: "ASC", text: "Text", png: "PNG", csv: "CSV" };

/** @param {{name: string, png: string}} picture */
function figure({ name, png }) {
  const image = html("img", { src: `data:image/png;base64,${png}`, alt: name });
  image.addEventListener("load", () => (image.width = image.naturalWidth * (image.naturalWidth > 200 ? 1 : 3)));
  return html("figure", {}, html("div", { class: "glass" }, image), html("figcaption", {}, name));
}

/**
 * @param {Send} send
 * @param {{findings: Finding[] | null}} fixed
 * @returns {View}
 */
export function hp48View(send, { findings }) {
  const tree = newTree("Objects", (name, on) => send({ do: "unfold", name, on }), (name) => send({ do: "select", name }));
  const detail = html("section", { class: "card detail", "aria-label": "The chosen object" });
  const showDetail = filler(detail, (/** @type {Detail} */ { name, facts, text, forms, pictures }) => [
    html("header", { class: "row" },
      html("h2", {}, name || "(no name)"),
      html("div", { class: "row", role: "group", "aria-label": "Download as" }, ...(forms ?? []).map((form) =>
        button("download", formNames[form], { id: `download-${form}`, click: () => send({ do: "download", name: form }) })))),
    factList(facts),
    pictures && html("div", { class: "pictures" }, ...pictures.map(figure)),
    html("pre", { id: "text", tabindex: 0, role: "region", "aria-label": "As text" }, text),
  ]);
  return {
    element: html("div", { class: "hp48" }, card("Objects", "objects", tree.element), card("Check", "check", findingList(findings)), detail),
    keys: [["↑ ↓", "Choose an object in the tree"], ["← →", "Fold and unfold it"]],
    draw(/** @type {Detail & {tree: TreeNode, selected: string}} */ { tree: root, selected, ...rest }) {
      tree.show([root], { selected });
      showDetail(rest);
    },
  };
}
