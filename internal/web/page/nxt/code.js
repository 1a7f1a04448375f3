// The sources and the listing, with breakpoints, errors and the line that runs next.

import { html, set, setText } from "../dom.js";
import { switcher } from "../widgets.js";
import { newHighlighter } from "./highlight.js";

/** @import { BrickFrame, DebugState, Place, Problem, Send, Source } from "../protocol.js" */

const maxLines = 50_000, maxColouredLines = 5000;

/** @type {Map<string, number>} How far each file is scrolled, which outlasts a rebuild. */
const scrolled = new Map();

/**
 * @param {Send} send
 * @param {Source} source
 * @param {number} index
 * @param {Problem[]} problems
 */
function newFile(send, source, index, problems) {
  const breakable = new Set(source.breakable);
  const highlight = newHighlighter(Boolean(source.listing) || /\.(nbc|rxasm)$/i.test(source.name));
  const lines = source.text.slice(0, maxLines).map((text, i) =>
    html("div", { id: `line-${index}-${i + 1}`, class: breakable.has(i + 1) ? "line breakable" : "line", role: "option", "data-line": i + 1 },
      html("span", { class: "gutter" }, !source.listing && String(i + 1)),
      html("code", {}, ...(i < maxColouredLines ? highlight(text) : [text]))));
  const element = html("div", {
    id: `source-${index}`, class: source.listing ? "source listing" : "source", role: "listbox", tabindex: 0, "aria-multiselectable": true,
    "aria-label": `${source.name}. Enter sets or clears a breakpoint.`, keydown: onKey, click: onClick,
    scroll: () => scrolled.set(source.name, element.scrollTop),
  });
  lines.forEach((line) => element.append(line));
  if (source.text.length > maxLines) element.append(html("p", { class: "hint" }, `Only the first ${maxLines} lines are shown.`));
  for (const { line, message } of problems.toReversed()) {
    const row = lines[Math.min(line, lines.length) - 1];
    row?.classList.add("wrong");
    row?.after(html("p", { class: "remark" }, message));
  }
  let cursor = 1;

  /**
   * Gives a class to these lines and no others.
   * @param {string} name
   * @param {number[]} numbers
   */
  function mark(name, numbers) {
    const rows = numbers.map((number) => lines[number - 1]);
    for (const row of [...element.getElementsByClassName(name)]) row.classList.toggle(name, rows.some((each) => each === row));
    rows.forEach((row) => row?.classList.toggle(name, true));
  }

  /** @param {number} number */
  function reveal(number) {
    cursor = Math.max(1, Math.min(number, lines.length));
    const row = lines[cursor - 1];
    if (!row) return;
    mark("cursor", [cursor]);
    set(element, { "aria-activedescendant": row.id });
    const top = row.offsetTop - element.scrollTop;
    if (top < 0 || top > element.clientHeight - 2 * row.offsetHeight) element.scrollTop = row.offsetTop - element.clientHeight / 2;
  }

  function toggle() {
    send({ do: "breakpoint", name: source.name, number: cursor, on: !lines[cursor - 1].classList.contains("breakpoint") });
  }

  /** @param {MouseEvent} event */
  function onClick(event) {
    const target = /** @type {Element} */ (event.target);
    const number = Number(target.closest(".line")?.getAttribute("data-line"));
    if (!number) return;
    mark("cursor", [(cursor = number)]);
    if (target.matches(".gutter")) toggle();
  }

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const move = { ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15, Home: -Infinity, End: Infinity }[event.key];
    if (move) reveal(cursor + move);
    else if (event.key === "Enter") toggle();
    else return;
    event.preventDefault();
  }

  /** @param {number[]} numbers */
  function showBreakpoints(numbers) {
    element.querySelectorAll(".breakpoint").forEach((row) => set(row, { "aria-selected": undefined }));
    mark("breakpoint", numbers);
    element.querySelectorAll(".breakpoint").forEach((row) => set(row, { "aria-selected": true }));
  }

  return { element, mark, reveal, showBreakpoints };
}

/**
 * @param {Send} send
 * @param {Source[]} sources
 * @param {Problem[]} problems
 */
export function newCode(send, sources, problems) {
  /** @type {ReturnType<typeof newFile>[]} Each is built when it is first shown. */
  const files = [];
  let shown = 0, revealed = "", marked = "";
  /** @type {Place | null} */
  let at = null;
  /** @type {NonNullable<BrickFrame["breakpoints"]>} */
  let breakpoints = [];

  const problemText = problems.map(({ file, line, message }) => `${file}${line ? `:${line}` : ""}: ${message}`).join("\n");
  const holder = html("div", { class: "holder" });
  const trouble = html("pre", { id: "trouble", class: "trouble", role: "alert" });
  const [tabs, choose] = switcher({ id: "file", class: "tabs", "aria-label": "File" }, sources.map((s) => (s.listing ? "Listing" : s.name)), (index) => {
    const source = sources[(shown = index)];
    files[index] ??= newFile(send, source, index, problems.filter(({ file }) => file === source.name));
    holder.replaceChildren(files[index].element);
    files[index].element.scrollTop = scrolled.get(source.name) ?? 0;
    markLines();
    if (lineIn(at)) files[index].reveal(lineIn(at));
  });
  const element = html("section", { class: "card code", "aria-label": "Code" }, tabs, holder, trouble);

  /** @param {Place | null} place */
  function lineIn(place) {
    if (sources[shown].listing) return place?.listingLine ?? 0;
    return place?.file === sources[shown].name ? place.line : 0;
  }

  function markLines() {
    const numbers = breakpoints.filter(({ file }) => file === sources[shown].name).map(({ line }) => line);
    const key = `${shown} ${lineIn(at)} ${numbers}`;
    if (key === marked) return;
    marked = key;
    files[shown].mark("current", [lineIn(at)]);
    files[shown].showBreakpoints(numbers);
  }

  /**
   * Shows a place in its source, unless the listing is on show.
   * @param {Place} place
   */
  function goTo(place) {
    const index = sources.findIndex(({ name }) => name === place.file);
    if (!lineIn(place)) choose(index >= 0 && place.line > 0 ? index : sources.length - 1);
    files[shown].reveal(lineIn(place));
  }

  return {
    element, goTo,
    showsListing: () => Boolean(sources[shown]?.listing),
    /**
     * @param {BrickFrame} frame
     * @param {DebugState | null} debug
     */
    draw(frame, debug) {
      element.classList.toggle("faulted", Boolean(debug?.fault));
      setText(trouble, debug?.fault || problemText);
      if (files.length === 0) {
        choose(Math.max(sources.findIndex(({ name }) => name === problems[0]?.file), 0));
        if (problems[0]?.line) files[shown].reveal(problems[0].line);
      }
      // At speed the line would only flicker.
      at = frame.playing && (frame.speed === 0 || frame.speed > 0.1) ? null : (debug?.at ?? null);
      breakpoints = frame.breakpoints ?? [];
      const key = JSON.stringify(at);
      if (at && !frame.playing && key !== revealed) goTo(at);
      revealed = frame.playing ? "" : key;
      markLines();
    },
  };
}
