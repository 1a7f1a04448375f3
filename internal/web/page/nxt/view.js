// An NXT program: the brick, its world and the debugger, side by side.

import { html } from "../dom.js";
import { select, switcher } from "../widgets.js";
import { newBrick } from "./brick.js";
import { newCode } from "./code.js";
import { newFlash } from "./flash.js";
import { newInspector } from "./inspector.js";
import { newMotors } from "./motors.js";
import { newPlot, rowLength } from "./plot.js";
import { newSensors } from "./sensors.js";
import { newSpeaker } from "./speaker.js";
import { newTransport, transportKeys } from "./transport.js";
import { newWorld } from "./world.js";

/** @import { Bench, BrickFrame, Bytes, DebugState, Send, View } from "../protocol.js" */

const layouts = ["world", "both", "code"];
let chosenLayout = 1; // outlasts a rebuild

/**
 * @param {Send} send
 * @param {Bench} bench
 */
function choosers(send, { worlds, world, bricks, focus }) {
  const labelled = (/** @type {string} */ text, /** @type {HTMLElement} */ control) => html("label", { class: "row" }, text, control);
  const tools = [labelled("World", select(worlds.map((name) => [name, name || "none"]), world, (name) => send({ do: "world", name }), { id: "world" }))];
  if (bricks && bricks.length > 1) {
    const choose = (/** @type {string} */ number) => send({ do: "focus", number: Number(number) });
    tools.push(labelled("Brick", select(bricks, String(focus), choose, { id: "focus" })));
  }
  return tools;
}

/**
 * @param {Send} send
 * @param {Bench} bench
 * @returns {View}
 */
export function nxtView(send, bench) {
  const brick = newBrick(send);
  const speaker = newSpeaker();
  const motors = newMotors();
  const sensors = newSensors(send);
  const flash = newFlash(send);
  const world = bench.arena && newWorld(send, bench.arena, bench.focus);
  const plot = newPlot();
  const code = newCode(send, bench.sources, bench.problems ?? []);
  const inspector = newInspector(send, code.goTo);
  const transport = newTransport(send, code.showsListing);
  const element = html("div", { class: "bench", "data-layout": "code" },
    html("div", { class: "hardware" }, brick.element, motors.element, sensors.element, flash.element),
    html("div", { class: "panels" }, world?.element, code.element, plot.element, inspector.element),
    transport.element);

  const [layout, chooseLayout] = switcher({ id: "layout", class: "joined", "aria-label": "Layout" }, ["World", "Both", "Code"], (index) => {
    element.dataset.layout = layouts[(chosenLayout = index)];
  });
  if (world) chooseLayout(chosenLayout);

  /** @type {DebugState | null} */
  let debug = null;
  let status = "";
  return {
    element,
    tools: [...choosers(send, bench), ...(world ? [layout] : [])],
    keys: [
      ["← →", "The brick's left and right buttons"], ["Enter", "Its orange button"], ["Esc", "Its grey button"], ...transportKeys,
      ["↑ ↓ Enter", "In the code: choose a line, set a breakpoint"], ["← ↑ → ↓", "On a robot: move it; with Shift, turn it"],
    ],
    key: (event) => brick.key(event) || transport.key(event),
    release() {
      brick.release();
      speaker.silence();
    },
    hear(/** @type {BrickFrame} */ frame) {
      debug = frame.debug ?? debug;
      speaker.hear(frame);
    },
    draw(/** @type {BrickFrame} */ frame, /** @type {Bytes} */ payload) {
      // What needs a look at the code must not stay hidden.
      if (frame.status !== status && ["fault", "breakpoint"].includes(frame.status) && element.dataset.layout === "world") chooseLayout(1);
      status = frame.status;
      const numbers = new Float32Array(payload.buffer);
      brick.draw(frame, speaker.describe(frame.now));
      motors.draw(frame.motors);
      sensors.draw(frame.sensors);
      flash.draw(frame.files);
      world?.draw(frame, numbers.subarray(frame.plotRows * rowLength));
      plot.draw(frame, numbers.subarray(0, frame.plotRows * rowLength));
      code.draw(frame, debug);
      inspector.draw(frame, debug);
      transport.draw(frame);
    },
  };
}
