// The arena from above, in millimetres. Robots can be dragged and turned.

import { html, set, setText, svg } from "../dom.js";

/** @import { Arena, BrickFrame, Design, Point, Pose, Robot, Send, Shape } from "../protocol.js" */

/**
 * A shape is all that lies within its radius of a path.
 * @param {SVGPathElement} path
 * @param {Shape} shape
 */
function trace(path, { points, radius = 0, filled }) {
  const d = points?.length ? `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}l0 0` : "";
  return set(path, { d, "stroke-width": 2 * radius, fill: filled ? "currentColor" : "none" });
}

/**
 * @param {string} kind a class
 * @param {Shape} shape
 */
function newShape(kind, shape) {
  return trace(svg("path", { class: `shape ${kind}` }), shape);
}

/**
 * @param {{name: string, shape: Shape}} zone
 * @param {number} unit
 */
function newZone({ name, shape }, unit) {
  const points = shape.points ?? [];
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  // The name stands at the top left, clear of a line through the middle. A band has no place for one.
  const [disc, top] = [points.length === 1, Math.max(...ys) + (shape.radius ?? 0)];
  const label = svg("text", {
    class: "zone-name", x: disc ? xs[0] : Math.min(...xs) + 0.5 * unit, y: 0.5 * unit - top,
    "text-anchor": disc ? "middle" : "start", transform: "scale(1 -1)", "font-size": 2 * unit,
  }, name);
  return svg("g", {}, newShape("zone", shape), (shape.filled || disc) && label);
}

/**
 * @param {Design} design
 * @param {number} unit
 */
function drawRobot({ outline, wheelDiameter, track }, unit) {
  const reach = Math.max(...(outline.points ?? []).map(({ x }) => x), 0) + (outline.radius ?? 0);
  const wheel = (/** @type {number} */ y) => svg("rect", { class: "wheel", x: -wheelDiameter / 2, y: y - 11, width: wheelDiameter, height: 22, rx: 6 });
  const handleAt = -reach - 5 * unit;
  return [
    svg("circle", { class: "halo", r: reach * 1.65 }),
    svg("g", { class: "handle" },
      svg("path", { d: `M0 0H${handleAt}` }), svg("circle", { cx: handleAt, r: 1.5 * unit }), svg("title", {}, "Drag to turn")),
    newShape("edge", { ...outline, radius: (outline.radius ?? 0) + 0.3 * unit }),
    newShape("body", outline),
    wheel(track / 2), wheel(-track / 2),
    svg("g", { transform: `scale(${reach / 70})` },
      svg("rect", { class: "screen", x: -54, y: -27, width: 42, height: 54, rx: 5 }),
      svg("path", { class: "nose", d: "M6 -24L46 0L6 24z" })),
  ];
}

/**
 * @param {Send} send
 * @param {Design} design
 * @param {number} number
 * @param {number} unit a hundredth of the arena, for what should not grow with it
 * @param {(event: PointerEvent) => Point} locate
 */
function newRobot(send, design, number, unit, locate) {
  /** @type {Pose} */
  let pose = { x: 0, y: 0, heading: 0 };
  /** @type {((at: Point) => Pose) | undefined} */
  let drag;
  const place = (/** @type {Pose} */ { x, y, heading }) => send({ do: "place", number, x, y, value: heading });

  /** @param {PointerEvent} event */
  function grab(event) {
    const from = locate(event);
    const turning = /** @type {Element} */ (event.target).closest(".handle") || event.shiftKey;
    const bearing = (/** @type {Point} */ at) => (Math.atan2(at.y - pose.y, at.x - pose.x) * 180) / Math.PI;
    const start = pose;
    drag = turning
      ? (at) => ({ ...start, heading: start.heading + bearing(at) - bearing(from) })
      : (at) => ({ ...start, x: start.x + at.x - from.x, y: start.y + at.y - from.y });
    body.setPointerCapture(event.pointerId);
    send({ do: "hold", on: true });
  }

  function drop() {
    drag = undefined;
    send({ do: "hold", on: false });
  }

  /** @param {KeyboardEvent} event */
  function nudge(event) {
    const [dx, dy] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [0, 0];
    if (dx === 0 && dy === 0) return;
    event.preventDefault();
    place((pose = event.shiftKey ? { ...pose, heading: pose.heading + 15 * (dy - dx) } : { ...pose, x: pose.x + 20 * dx, y: pose.y + 20 * dy }));
  }

  const trail = svg("polyline", { class: `trail ${number > 0 ? "rival" : ""}` });
  const beams = svg("g");
  const body = svg("g", {
    id: `robot-${number}`, class: `robot ${number > 0 ? "rival" : ""}`, tabindex: 0, role: "application",
    "aria-label": `Robot ${design.name}. The arrows move it, and with Shift they turn it.`,
    pointerdown: grab, pointermove: (/** @type {PointerEvent} */ event) => drag && place(drag(locate(event))),
    lostpointercapture: drop, keydown: nudge,
  }, ...drawRobot(design, unit));

  return {
    trail, body, beams,
    /**
     * @param {Robot} robot
     * @param {Float32Array} points
     */
    draw(robot, points) {
      pose = robot.pose;
      set(body, { transform: `translate(${pose.x.toFixed(1)} ${pose.y.toFixed(1)}) rotate(${pose.heading.toFixed(1)})` });
      trail.setAttribute("points", `${points.join(" ")} ${pose.x} ${pose.y}`);
      beams.replaceChildren(...(robot.readings ?? []).map(({ port, kind, shape, value }) =>
        newShape(`beam ${kind} series-${port + 1} ${value > 0 ? "on" : ""}`, { ...shape, radius: Math.max(shape.radius ?? 0, 0.25 * unit) })));
    },
  };
}

/**
 * @param {Send} send
 * @param {Arena} arena
 * @param {number} focus the robot whose progress is shown
 */
export function newWorld(send, arena, focus) {
  const { width, height } = arena;
  const unit = Math.max(width, height) / 100;
  const viewBox = `${-2 * unit} ${-height - 2 * unit} ${width + 4 * unit} ${height + 4 * unit}`;
  const upwards = { transform: "scale(1 -1)" };
  const moving = svg("g", upwards);
  const locate = (/** @type {PointerEvent} */ event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(moving.getScreenCTM()?.inverse());
  const robots = arena.robots.map((design, number) => newRobot(send, design, number, unit, locate));
  set(moving, {}, [...robots.map((r) => r.trail), ...robots.map((r) => r.body), ...robots.map((r) => r.beams)]);

  const progress = html("span", { id: "progress", class: "grow" });
  const reset = html("button", { type: "button", id: "reset-place", class: "quiet", hidden: true, click: () => send({ do: "unplace" }) }, "Back to the start");
  const hint = html("span", { class: "hint" }, "Drag the robot, or its handle to turn it");
  return {
    element: html("section", { class: "card world", "aria-label": "World" },
      html("div", { class: "arena" },
        // What stands still is a layer of its own, which the browser paints once.
        svg("svg", { viewBox, "aria-hidden": true },
          svg("image", { href: `data:image/png;base64,${arena.floor}`, y: -height, width, height, preserveAspectRatio: "none" }),
          svg("rect", { class: "border", y: -height, width, height }),
          svg("g", upwards,
            ...(arena.zones ?? []).map((zone) => newZone(zone, unit)),
            ...(arena.solids ?? []).map((shape) => newShape("solid", { ...shape, radius: Math.max(shape.radius ?? 0, 0.4 * unit) })),
            ...(arena.lamps ?? []).map(({ x, y }) => svg("circle", { class: "lamp", cx: x, cy: y, r: 1.5 * unit, "stroke-width": 3 * unit })))),
        svg("svg", { viewBox, class: "moving" }, moving)),
      html("footer", { class: "row" }, progress, hint, reset)),
    /**
     * @param {BrickFrame} frame
     * @param {Float32Array} trails
     */
    draw(frame, trails) {
      let start = 0;
      frame.robots?.forEach((robot, i) => robots[i].draw(robot, trails.subarray(start, (start += 2 * robot.trail))));
      setText(progress, frame.robots?.[focus].progress ?? "");
      reset.hidden = !frame.moved;
      hint.hidden = frame.moved;
    },
  };
}
