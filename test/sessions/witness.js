import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fromBytes, harmlessJson } from "../../generated/format/text.ts";

/**
 * The logs in which shells and programs say what they were given. A log is named after its
 * writer: a shell, or `input` or `secret` for a program that asks a question.
 */
export class Witness {
  #read = new Map();
  #history = new Set();
  #lines = [];

  constructor(folder) {
    this.folder = folder;
  }

  /** How many lines wait to be taken. */
  get count() {
    for (const name of readdirSync(this.folder)) this.#look(name);
    return this.#lines.length;
  }

  /** The lines since the last call. A command of several lines gives several. */
  take() {
    return this.#lines.splice(0, this.count);
  }

  #look(name) {
    const [path, from] = [join(this.folder, name), this.#read.get(name) ?? 0];
    if (statSync(path).size <= from) return;
    const bytes = readFileSync(path);
    const end = bytes.lastIndexOf("\n") + 1;
    if (end <= from) return;
    this.#read.set(name, end);
    const by = name.split(".")[0];
    let log = fromBytes(bytes.subarray(from, end));
    if (by === "bash") log = this.#newHistory(name, log);
    // ksh starts its history with two magic bytes, and pads each command with zeros.
    if (by === "ksh") log = log.replace(/^\udc81\x01|\0/g, "");
    for (const line of log.split("\n")) {
      const text = JSON.parse(harmlessJson(line.trimEnd()));
      // mc gives the shell that it starts some lines of its own.
      if (name.endsWith(".mc") && /^ |^PS1=|kill -STOP/.test(text)) continue;
      if (text !== "") this.#lines.push({ by, text });
    }
  }

  /** bash logs the end of its history before each simple command, so most of it is known. */
  #newHistory(name, log) {
    const fresh = log.split(/^(?= *\d+[ *] \x01)/m).filter((item) => {
      const known = this.#history.has(name + item);
      this.#history.add(name + item);
      return !known;
    });
    return fresh.map((item) => item.slice(item.indexOf("\x01") + 1)).join("");
  }
}
