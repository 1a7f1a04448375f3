// A Spectrum Next program: its screen, keys and sound, and what its file says.

import { filler, html, set, setText } from "./dom.js";
import { output } from "./sound.js";
import { button, card, factList, findingList, runButton, select } from "./widgets.js";

/** @import { Bytes, Finding, Send, View } from "./protocol.js" */

/**
 * @typedef {{width: number, height: number, time: number, status: string, playing: boolean, fault: string,
 *   mapped: number[] | null, warnings: string[] | null}} Frame
 */

const bankCount = 112;

/** @type {Record<string, string>} The server's names for keys that type no character. */
const keyNames = {
  ArrowUp: "up", ArrowDown: "down", ArrowLeft: "left", ArrowRight: "right", Enter: "enter", " ": "space",
  Escape: "esc", Backspace: "backspace", Control: "tab", F3: "f3", F4: "f4",
};

/** @type {Record<string, string>} */
const statusNames = { loading: "Loading", running: "Running", loaded: "Loaded, not started", reset: "Ended", fault: "Fault" };

/**
 * Returns a function that plays each stretch of stereo samples after the one before.
 * @param {number} rate
 */
function newStream(rate) {
  const lead = 0.08, longestLead = 0.3;
  let end = 0;
  return (/** @type {Int16Array} */ samples) => {
    const context = output();
    if (!context || samples.length === 0 || end > context.currentTime + longestLead) return;
    const buffer = context.createBuffer(2, samples.length / 2, rate);
    for (const side of [0, 1]) {
      const channel = buffer.getChannelData(side);
      for (let i = 0; i < channel.length; i++) channel[i] = samples[2 * i + side] / 32768;
    }
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    if (end < context.currentTime) end = context.currentTime + lead;
    source.start(end);
    end += buffer.duration;
  };
}

/** @param {Send} send */
function newKeyboard(send) {
  /** @type {Map<string, string>} By place, since Shift may change a key's name before it comes up. */
  const held = new Map();
  return {
    down(/** @type {KeyboardEvent} */ event) {
      const name = keyNames[event.key] ?? (event.key.length === 1 ? event.key : "");
      const shortcut = event.metaKey || (event.key.length === 1 && event.key !== " " && event.ctrlKey && !event.altKey);
      if (!name || shortcut) return;
      event.preventDefault();
      if (held.has(event.code)) return;
      held.set(event.code, name);
      send({ do: "key", name, on: true });
    },
    up(/** @type {KeyboardEvent} */ event) {
      const name = held.get(event.code);
      if (held.delete(event.code)) send({ do: "key", name, on: false });
    },
    release() {
      held.forEach((name) => send({ do: "key", name, on: false }));
      held.clear();
    },
  };
}

/**
 * @param {Send} send
 * @param {{facts: [string, string][], banks: number[], findings: Finding[] | null, sampleRate: number}} fixed
 * @returns {View}
 */
export function nextView(send, { facts, banks, findings, sampleRate }) {
  const keyboard = newKeyboard(send);
  const play = newStream(sampleRate);
  const screen = html("canvas", {
    id: "screen", width: 320, height: 256, tabindex: 0, "data-first": true, role: "application",
    "aria-label": "The Next's screen. It takes all keys but Tab.", keydown: keyboard.down, keyup: keyboard.up, blur: keyboard.release,
  });
  /** @param {import("./protocol.js").Request} request */
  function command(request) {
    send(request);
    screen.focus();
  }
  const [run, showPlaying] = runButton((on) => (on ? command : send)({ do: "run", on }));
  const arrows = select([["joystick", "Joystick"], ["cursor", "Cursor keys"]], "joystick", (name) => send({ do: "arrows", name }), { id: "arrows" });
  const controls = [
    run, button("restart", "Restart", { id: "restart", click: () => command({ do: "restart" }) }),
    button("download", "Screenshot", { id: "download", click: () => send({ do: "download" }) }),
  ];
  const status = html("span", { id: "status", class: "status", role: "status" });
  const clock = html("span", { class: "clock" });
  const cells = Array.from({ length: bankCount }, (_, bank) => html("li", { class: banks.includes(bank) ? "stored" : "" }, String(bank)));
  const troubles = html("div", { role: "alert" });
  const showTroubles = filler(troubles, (/** @type {Pick<Frame, "fault" | "warnings">} */ { fault, warnings }) => [
    fault && html("p", { class: "finding error" }, fault),
    ...(warnings ?? []).map((text) => html("p", { class: "finding warning" }, text)),
  ]);

  return {
    element: html("div", { class: "next" },
      html("div", { class: "monitor" }, screen, html("p", { class: "unfocused" }, "Click the screen to play")),
      html("div", { class: "side", tabindex: 0, role: "region", "aria-label": "About the file" },
        troubles,
        card("Check", "", findingList(findings)),
        card("Header", "", factList(facts)),
        card("Banks", "",
          html("ul", { class: "banks", role: "img", "aria-label": `Stored banks: ${banks.join(", ") || "none"}` }, ...cells),
          html("p", { class: "legend" }, html("i", { class: "stored" }), "in the file", html("i", { class: "mapped" }), "mapped now"))),
      html("footer", { class: "transport" },
        ...controls,
        html("label", { class: "row" }, "Arrows are", arrows),
        html("span", { class: "hint grow" }, html("kbd", {}, "Ctrl"), " fire ", html("kbd", {}, "F3"), " Caps Shift ", html("kbd", {}, "F4"), " Symbol Shift"),
        clock, status)),
    keys: [["← ↑ → ↓", "Joystick, or cursor keys"], ["Ctrl", "Fire"], ["F3", "Caps Shift"], ["F4", "Symbol Shift"], ["Esc", "Break"]],
    release: keyboard.release,
    hear(/** @type {Frame} */ { width, height }, /** @type {Bytes} */ payload) {
      play(new Int16Array(payload.buffer, width * height * 4));
    },
    draw(/** @type {Frame} */ frame, /** @type {Bytes} */ payload) {
      const { width, height, fault, warnings } = frame;
      if (width > 0) {
        set(screen, { width, height });
        screen.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(payload.buffer, 0, width * height * 4), width), 0, 0);
      }
      const paused = !frame.playing && ["running", "loading"].includes(frame.status);
      setText(set(status, { "data-status": paused ? "paused" : frame.status }), paused ? "Paused" : statusNames[frame.status]);
      setText(clock, `${(frame.time / 1000).toFixed(1)} s`);
      showPlaying(frame.playing);
      for (const control of controls) control.disabled = width === 0;
      showTroubles({ fault, warnings });
      cells.forEach((cell, bank) => cell.classList.toggle("mapped", frame.mapped?.includes(bank) ?? false));
    },
  };
}
