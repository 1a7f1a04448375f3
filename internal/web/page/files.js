// Files on their way in, by drop or dialogue, and out.

import { byId, html } from "./dom.js";

/** @import { Bytes, Send } from "./protocol.js" */

/**
 * Lets files be dropped anywhere. Returns a function that asks for some instead.
 * @param {(files: File[]) => void} take
 */
export function acceptFiles(take) {
  const hint = byId("drop-hint");
  for (const type of /** @type {const} */ (["dragenter", "dragover"])) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      hint.hidden = false;
    });
  }
  hint.addEventListener("dragleave", () => (hint.hidden = true));
  addEventListener("drop", (event) => {
    event.preventDefault();
    hint.hidden = true;
    if (event.dataTransfer?.files.length) take([...event.dataTransfer.files]);
  });
  const picker = html("input", { type: "file", id: "picker", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    if (picker.files?.length) take([...picker.files]);
    picker.value = "";
  });
  document.body.append(picker);
  return () => picker.click();
}

/**
 * @param {Send} send
 * @param {File[]} files
 * @param {number} limit in bytes
 */
export async function upload(send, files, limit) {
  if (files.reduce((sum, file) => sum + file.size, 0) > limit) {
    throw new Error(`${files[0].name}: a drop may have ${limit >> 20} MB at most; name the file on the command line instead`);
  }
  const contents = await Promise.all(files.map(async (file) => {
    try {
      return new Blob([await file.arrayBuffer()]);
    } catch {
      throw new Error(`${file.name} cannot be read; if it is a folder, drop the files in it`);
    }
  }));
  send({ do: "drop", files: files.map((file, i) => ({ name: file.name, size: contents[i].size })) }, contents);
}

/**
 * @param {string} name
 * @param {Bytes} bytes
 */
export function save(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
