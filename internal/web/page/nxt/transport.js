// The bar that moves through time: run, step, the slider and the speed.

import { html, set, setText } from "../dom.js";
import { button, iconButton, runButton, select } from "../widgets.js";

/** @import { BrickFrame, Send } from "../protocol.js" */

/** @type {[string, string][]} */
const speeds = [["0.01", "1/100 ×"], ["0.1", "1/10 ×"], ["0.5", "1/2 ×"], ["1", "Real time"], ["2", "2 ×"], ["10", "10 ×"], ["0", "Flat out"]];

/** @type {Record<string, string>} */
const statusNames = {
  running: "Running", paused: "Paused", breakpoint: "At a breakpoint", finished: "Finished", stopped: "Stopped",
  aborted: "Aborted", fault: "Fault", off: "Switched off", unbuilt: "Not built",
};

/** @type {[string, string][]} */
export const transportKeys = [
  ["Space K", "Run or pause"], ["R", "Restart"], ["N", "Step"], ["I", "Step into a function"], ["O", "Step out of it"],
  ["B", "Step back"], ["Shift B", "Go back to the last breakpoint"],
];

/** @param {number} ms */
function formatTime(ms) {
  return `${Math.floor(ms / 60_000)}:${((ms % 60_000) / 1000).toFixed(3).padStart(6, "0")}`;
}

/**
 * @param {Send} send
 * @param {() => boolean} byInstruction
 */
export function newTransport(send, byInstruction) {
  const stride = (/** @type {string} */ byLine) => (byInstruction() ? "instruction" : byLine);
  const [run, showPlaying] = runButton((on) => send({ do: "run", on }));
  const controls = {
    k: set(run, { title: "Run or pause (K)" }),
    r: iconButton("restart", "Restart (R)", { id: "restart", class: "square", click: () => send({ do: "restart" }) }),
    B: iconButton("rewind", "Back to the last breakpoint (Shift B)", { id: "rewind", class: "square", click: () => send({ do: "back", name: "breakpoint" }) }),
    b: button("back", "Back", { id: "back", title: "Step back (B)", click: () => send({ do: "back", name: stride("over") }) }),
    n: button("over", "Step", { id: "step", title: "Step by a line, or in the listing by an instruction (N)", click: () => send({ do: "step", name: stride("over") }) }),
    i: button("into", "Into", { id: "into", title: "Step into a function (I)", click: () => send({ do: "step", name: stride("into") }) }),
    o: button("out", "Out", { id: "out", title: "Step out of the function (O)", click: () => send({ do: "step", name: "out" }) }),
  };

  // One seek is on its way at a time, since each may take a while.
  let sliding = false, seeking = false, wanted = NaN;
  function seek() {
    if (seeking || Number.isNaN(wanted)) return;
    send({ do: "seek", value: wanted });
    [seeking, wanted] = [true, NaN];
  }
  const slider = html("input", {
    type: "range", id: "time", class: "grow", "aria-label": "Time", min: 0, max: 0,
    input() {
      wanted = slider.valueAsNumber;
      seek();
    },
    pointerdown() {
      sliding = true;
      send({ do: "run", on: false });
    },
    pointerup: () => (sliding = false),
    pointercancel: () => (sliding = false),
  });
  const speed = select(speeds, "1", (value) => send({ do: "speed", value: Number(value) }), { id: "speed", "aria-label": "Speed" });
  const clock = html("span", { id: "clock", class: "clock" });
  const status = html("span", { id: "status", class: "status", role: "status" });
  let speedShown = false;

  return {
    element: html("footer", { class: "transport" },
      controls.k, controls.r,
      html("div", { class: "joined", role: "group", "aria-label": "Steps" }, controls.B, controls.b, controls.n, controls.i, controls.o),
      slider, clock, speed, status),
    /** @param {BrickFrame} frame */
    draw(frame) {
      seeking = false;
      seek();
      showPlaying(frame.playing);
      set(slider, { min: frame.first, max: frame.last, "aria-valuetext": `${frame.now / 1000} seconds` });
      if (!sliding && !seeking) slider.valueAsNumber = frame.now;
      if (!speedShown) speed.value = String(frame.speed);
      speedShown = true;
      setText(clock, formatTime(frame.now));
      setText(set(status, { "data-status": frame.status }), statusNames[frame.status] ?? frame.status);
      for (const control of [...Object.values(controls), slider]) control.disabled = frame.status === "unbuilt";
    },
    /** @param {KeyboardEvent} event */
    key(event) {
      const target = /** @type {Element} */ (event.target);
      if (event.type !== "keydown" || event.ctrlKey || event.metaKey || event.altKey || target.matches("select")) return false;
      const letter = event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
      const name = letter === " " && !target.matches("button, [type=checkbox]") ? "k" : letter;
      const control = Object.entries(controls).find(([key]) => key === name)?.[1];
      control?.click();
      return Boolean(control);
    },
  };
}
