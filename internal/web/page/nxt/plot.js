// The last ten seconds: a lane for each sensor in use, and one for the motors' power.

import { html, set, setText, svg } from "../dom.js";

/** @import { BrickFrame } from "../protocol.js" */

/** A row is the time before now, the four sensors and the three motors. */
export const rowLength = 8;
const span = 10_000;

/**
 * @param {string} label
 * @param {string[]} series
 * @param {number} column of the first
 */
function newLane(label, series, column) {
  const lines = series.map((name) => svg("polyline", { class: `series-${name}` }));
  const [top, bottom] = [html("span"), html("span")];
  const kind = html("span", {}, label);
  const names = series.map((name) => html("strong", { class: `series-${name}` }, name));
  const element = html("li", {},
    html("span", { class: "lane-name" }, kind, html("span", {}, ...names)),
    svg("svg", { viewBox: `${-span} -6 ${span} 112`, preserveAspectRatio: "none", "aria-hidden": true }, ...lines),
    html("span", { class: "range" }, top, bottom));
  return {
    element, kind,
    /**
     * @param {Float32Array} rows
     * @param {boolean[]} used for each series
     */
    draw(rows, used) {
      if ((element.hidden = !used.includes(true))) return;
      let [low, high] = [Infinity, -Infinity];
      for (let row = 0; row < rows.length; row += rowLength) {
        used.forEach((isUsed, i) => {
          if (isUsed) [low, high] = [Math.min(low, rows[row + column + i]), Math.max(high, rows[row + column + i])];
        });
      }
      const step = high - low > 1 || Math.abs(high) > 1 ? 10 : 1;
      low = rows.length > 0 ? Math.floor(low / step) * step : 0;
      high = Math.max(Math.ceil(high / step) * step, low + step);
      lines.forEach((line, i) => {
        const points = [];
        names[i].hidden = !used[i];
        for (let row = 0; used[i] && row < rows.length; row += rowLength) {
          points.push(rows[row], Math.round((1000 * (high - rows[row + column + i])) / (high - low)) / 10);
        }
        set(line, { points: points.join(" ") });
      });
      setText(top, String(high));
      setText(bottom, String(low));
    },
  };
}

export function newPlot() {
  const sensors = [1, 2, 3, 4].map((port) => newLane("", [String(port)], port));
  const motors = newLane("power", [..."ABC"], 5);
  const element = html("section", { id: "plot", class: "card plot idle", "aria-label": "Sensors and motors over the last ten seconds" },
    html("ul", { "data-empty": "Sensors and motors are plotted here once the program uses them." }, ...sensors.map((lane) => lane.element), motors.element),
    html("p", { class: "axis" }, html("span", {}, "10 s ago"), html("span", {}, "5 s"), html("span", {}, "now")));
  // A lane stays once it has been used, so that the others do not jump about.
  const used = Array.from({ length: rowLength - 1 }, () => false);
  return {
    element,
    /**
     * @param {BrickFrame} frame
     * @param {Float32Array} rows
     */
    draw(frame, rows) {
      sensors.forEach((lane, port) => {
        const { kind, reading } = frame.sensors[port];
        if (kind) setText(lane.kind, kind);
        lane.draw(rows, [(used[port] ||= reading !== "")]);
      });
      frame.motors.forEach(({ power, count }, port) => (used[sensors.length + port] ||= power !== 0 || count !== 0));
      motors.draw(rows, used.slice(sensors.length));
      element.classList.toggle("idle", !used.includes(true));
    },
  };
}
