// <<file: viewer/page/check.ts>> from appendices/viewer/page/controls.lit.md. Generated: do not edit.
import { byId, element, INDEX } from "./elements.js";

export function offerCheck(): void {
  byId("check").onclick = () => byId("file").click();
  byId("file").onchange = () => check(byId("file").files);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    void check(event.dataTransfer?.files);
  });
}

async function check(files: FileList | null | undefined): Promise<void> {
  if (!files?.length) return;
  const answers = await Promise.all([...files].map((file) => answerFor(file).catch(() =>
    element("b", "bad", `${file.name} could not be checked in this browser. `))));
  byId("checked").replaceChildren(...answers, "A page cannot vouch for itself: to be " +
    "sure, run forscript verify, or compare the file's SHA-256 with the case notes.");
}

async function answerFor(file: File): Promise<HTMLElement> {
  const digest = await crypto.subtle.digest("SHA-256", await file.arrayBuffer());
  const bytes = [...new Uint8Array(digest)];
  const sha256 = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const known = INDEX.files.find((one) => one.sha256 === sha256);
  const words = known
    ? `${file.name} is the file that this page was made from (${known.name}). `
    : `${file.name} is not a file that this page was made from; its SHA-256 is ${sha256}. `;
  return element("b", known ? "good" : "bad", words);
}
