// <<file: replay/keys.ts>> from appendices/replay/index.lit.md. Generated: do not edit.
import { SequenceParser } from "./sequence-parser.js";
import type { Pace } from "./pace.js";

export function keyReader(pace: Pace, quit: () => void): (typed: Buffer) => void {
  const press = (key: string): void => {
    if (key === " " || key === "p") pace.pause();
    else if (key === ".") pace.step();
    else if (key === "+" || key === "=" || key === "up") pace.scale(2);
    else if (key === "-" || key === "down") pace.scale(1 / 2);
    else if (key === "f" || key === "right") pace.skip(5000);
    else if (key === "F") pace.skip(60_000);
    else if (key === "q" || key === "Q") quit();
  };
  const arrows: Record<string, string> = { A: "up", B: "down", C: "right" };
  const parser = new SequenceParser({
    text: (text) => [...text].forEach(press),
    escape: () => undefined,
    sequence: (_, name) => press(arrows[name] ?? ""),
  });
  return (typed) => {
    const keys = typed.toString("latin1").replaceAll("\x1bO", "\x1b[");
    if (keys !== "\x1b") parser.parse(keys);
  };
}
