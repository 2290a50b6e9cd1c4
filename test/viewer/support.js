import { expect } from "vitest";
import { folderWith } from "../convert/support.js";
import { encode, session } from "../support/transcripts.js";

export const output = (seconds, data) => ({ type: "output", time: seconds * 1e9, data });
export const input = (seconds, data) => ({ type: "input", time: seconds * 1e9, data });

/** A command typed at `seconds`, its output, and the next prompt. */
export const command = (seconds, text, answer = "") => [
  input(seconds - 0.5, text),
  output(seconds - 0.5, text),
  input(seconds, "\r"),
  output(seconds + 0.25, `\r\n${answer}ex@lab:~$ `),
];
export const PROMPT = output(0, "ex@lab:~$ ");

export const transcript = (events, options) => encode(session(events, options));

/** Makes the page of these files, as `page.html` in their folder. */
export function viewed(files, ...options) {
  const here = folderWith(files);
  const result = here.run(["view", ...Object.keys(files), "-o", "page.html", ...options]);
  expect(result.status, result.stderr).not.toBe(1);
  return { ...here, ...result, file: here.path("page.html") };
}

/** The rows that xterm.js has drawn. */
export const drawnRows = (page) =>
  page.evaluate(async () => {
    await new Promise((resolve) => globalThis.requestAnimationFrame(resolve));
    await new Promise((resolve) => globalThis.requestAnimationFrame(resolve));
    return [...globalThis.document.querySelectorAll(".xterm-rows > div")].map((row) =>
      row.textContent.replaceAll("\xa0", " ").trimEnd(),
    );
  });

export const timeOf = async (page) => Number(await page.inputValue("#time"));

/** Waits until the player stands at this millisecond. */
export const standsAt = (page, time) =>
  page.waitForFunction((t) => globalThis.document.getElementById("time").value === `${t}`, time);

export async function goTo(page, time, session = 1) {
  await page.evaluate((hash) => (globalThis.location.hash = hash), `s=${session}&t=${time / 1000}`);
  await standsAt(page, time);
}
