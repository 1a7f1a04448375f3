// What is inside the program: its variables, tasks, mutexes and memory.

import { filler, html, set, setText } from "../dom.js";
import { newTree } from "../tree.js";
import { switcher } from "../widgets.js";

/** @import { BrickFrame, DebugState, Mutex, Place, Send, Task } from "../protocol.js" */

let chosenTab = 0; // outlasts a rebuild

/**
 * @param {Send} send
 * @param {(place: Place) => void} goTo
 */
function newTasks(send, goTo) {
  const element = html("ul", { id: "tasks", class: "tasks" });
  /** @type {Map<number, (task: Task) => void>} */
  const rows = new Map();
  let ids = "";

  // The button outlasts the frames, so that it can be clicked while the program runs.
  const newRow = (/** @type {number} */ id) => {
    const [name, state, detail] = [html("strong"), html("span"), html("span", { class: "hint" })];
    const head = html("button", { type: "button", id: `task-${id}`, class: "quiet", title: "Step in this task", click: () => send({ do: "task", number: id }) }, name, state, detail);
    const stack = html("ol");
    const showStack = filler(stack, (/** @type {Place[]} */ places) => places.map((place, depth) =>
      html("li", {}, html("button", { type: "button", id: `frame-${id}-${depth}`, class: "quiet", click: () => goTo(place) },
        place.function, html("small", {}, place.line ? `${place.file}:${place.line}` : "no source")))));
    element.append(html("li", {}, head, stack));
    return (/** @type {Task} */ task) => {
      set(head, { "aria-pressed": Boolean(task.selected) });
      setText(name, task.name);
      setText(set(state, { class: `state ${task.state}` }), task.state);
      setText(detail, task.detail ?? "");
      showStack(task.stack ?? []);
    };
  };

  return {
    element,
    /** @param {Task[]} tasks */
    draw(tasks) {
      if (ids !== (ids = tasks.map(({ id }) => id).join())) {
        element.replaceChildren();
        tasks.forEach(({ id }) => rows.set(id, newRow(id)));
      }
      tasks.forEach((task) => rows.get(task.id)?.(task));
    },
  };
}

/** @param {Mutex} mutex */
function mutexRow({ name, holder, waiting }) {
  const text = (holder ? `held by ${holder}` : "free") + (waiting?.length ? `; waiting: ${waiting.join(", ")}` : "");
  return html("li", {}, html("code", {}, name), html("span", { class: holder ? "" : "hint" }, text));
}

/**
 * @param {Send} send
 * @param {(place: Place) => void} goTo
 */
export function newInspector(send, goTo) {
  const variables = newTree("Variables", (name, on) => send({ do: "unfold", name, on }));
  const tasks = newTasks(send, goTo);
  const mutexes = html("ul", { id: "mutexes", class: "mutexes" });
  const showMutexes = filler(mutexes, (/** @type {Mutex[]} */ list) => list.map(mutexRow));
  const warnings = html("ul", { id: "warnings", class: "findings" });
  const showWarnings = filler(warnings, (/** @type {BrickFrame["warnings"]} */ list) =>
    (list ?? []).map(({ place, message }) => html("li", { class: "finding warning" }, message, html("small", {}, place))));

  const titles = ["Variables", "Tasks", "Mutexes", "Warnings"];
  const panes = [variables.element, tasks.element, mutexes, warnings].map((content, i) =>
    html("div", { class: `pane ${titles[i].toLowerCase()}-pane` }, html("h2", {}, titles[i]), set(content, { "data-empty": "None" })));
  const [tabs, choose] = switcher({ id: "inspect", class: "tabs", "aria-label": "Inspect" }, titles, (index) => {
    chosenTab = index;
    panes.forEach((pane, i) => pane.classList.toggle("chosen", i === index));
  });
  choose(chosenTab);
  const counts = [...tabs.children].map((tab) => tab.appendChild(html("small")));
  const meter = html("meter", { id: "pool", "aria-label": "Memory in use" });
  const pool = html("span", { id: "pool-text" });
  let shown = "";

  return {
    element: html("section", { class: "card inspector", "aria-label": "Inspector" },
      tabs, html("div", { class: "panes" }, ...panes), html("footer", { class: "row" }, "Memory", meter, pool)),
    /**
     * @param {BrickFrame} frame
     * @param {DebugState | null} debug
     */
    draw(frame, debug) {
      showWarnings(frame.warnings);
      [debug?.tasks, debug?.mutexes, frame.warnings].forEach((list, i) => setText(counts[i + 1], list?.length ? String(list.length) : ""));
      if (!debug) return;
      // A frame in which nothing has moved leaves the marks of the last step.
      if (shown !== (shown = JSON.stringify([debug.variables, debug.at, frame.playing]))) {
        variables.show(debug.variables ?? [], { markChanges: !frame.playing });
      }
      tasks.draw(debug.tasks ?? []);
      showMutexes(debug.mutexes ?? []);
      set(meter, { max: debug.poolSize, value: debug.poolUsed });
      setText(pool, `${debug.poolUsed} of ${debug.poolSize} bytes`);
    },
  };
}
