// The socket to the server. A message is a line of JSON and then any raw bytes.

/** @import { Bytes, Send } from "./protocol.js" */

/**
 * @param {(type: string, body: any, payload: Bytes) => void} receive
 * @param {(reason: string) => void} closed
 * @returns {Send}
 */
export function connect(receive, closed) {
  const socket = new WebSocket(`ws://${location.host}/socket`);
  const decoder = new TextDecoder();
  socket.binaryType = "arraybuffer";
  socket.addEventListener("message", (event) => {
    const bytes = new Uint8Array(/** @type {ArrayBuffer} */ (event.data));
    const end = bytes.indexOf(10);
    const { type, body } = JSON.parse(decoder.decode(bytes.subarray(0, end)));
    receive(type, body, bytes.slice(end + 1));
  });
  socket.addEventListener("close", (event) => closed(event.reason));
  // A page that the browser keeps for its back button must not keep a machine.
  addEventListener("pagehide", () => socket.close());
  return (request, payload) => {
    if (socket.readyState !== WebSocket.OPEN) return;
    const line = JSON.stringify(request);
    socket.send(payload ? new Blob([line, "\n", ...payload]) : line);
  };
}

/** @param {string} base64 */
export function decodeBytes(base64) {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
