// <<file: terminal/functions.ts>> from appendices/control-functions.lit.md. Generated: do not edit.
import { describeDesignation } from "./designations.js";
import { ESCAPES, SEQUENCES } from "./function-tables.js";
import { numberOf } from "./parameters.js";

export interface Explanation {
  readonly label?: string;
  readonly descriptions: readonly string[];
}

/** `body` is a sequence without its Escape. */
export function explain(body: string): Explanation {
  const parts = /^\[([<-?]?)([\d:;]*)([ -/]*[@-~])$/.exec(body);
  const [, marker = "", given = "", rest = ""] = parts ?? [];
  const row = parts ? SEQUENCES.get(marker + rest) : ESCAPES.get(body);
  if (!row) return describeDesignation(body) ?? { descriptions: [] };
  const [label, meaning = () => []] = row;
  const parameters = given.split(";");
  if (typeof meaning !== "string") return { label, descriptions: meaning(parameters) };
  const filled = meaning.replace(/\{(\d)( [a-z ]+)?\}/g, (_, n: string, noun?: string) => {
    const value = numberOf(parameters[Number(n) - 1]) || 1;
    return `${value}${noun ?? ""}${noun && value !== 1 ? "s" : ""}`;
  });
  return { label, descriptions: [filled] };
}
