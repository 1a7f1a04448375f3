// The one audio output. A browser allows it only after a key or a click.

/** @type {AudioContext | undefined} */
let context;
let muted = localStorage.getItem("muted") === "true";

for (const gesture of ["pointerup", "keydown"]) {
  addEventListener(gesture, () => {
    if (navigator.userActivation.isActive) context ??= new AudioContext();
  }, true);
}

/** Returns the output, unless there must be silence. */
export function output() {
  return muted || context?.state !== "running" ? undefined : context;
}

export function isMuted() {
  return muted;
}

export function toggleMuted() {
  muted = !muted;
  localStorage.setItem("muted", String(muted));
}
