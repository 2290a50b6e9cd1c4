// <<file: teseq/functions.ts>> from appendices/teseq/control-functions.lit.md. Generated: do not edit.
import { describeDesignation } from "./designations.js";
import { ESCAPES, SEQUENCES } from "./function-tables.js";
import { type Explanation, LARGEST, numberOf } from "./parameters.js";

/** `body` is a sequence without its Escape. */
export function explain(body: string): Explanation {
  const parts = /^\[([<-?]?)([\d:;]*)([ -/]*[@-~])$/.exec(body);
  const [, marker = "", given = "", rest = ""] = parts ?? [];
  const row = parts ? SEQUENCES.get(marker + rest) : ESCAPES.get(body);
  if (!row) return describeDesignation(body) ?? { descriptions: [] };
  const [label, meaning = () => []] = row;
  const parameters = given.split(";");
  const descriptions =
    typeof meaning === "string" ? [filled(meaning, parameters)] : meaning(parameters);
  if (descriptions.length > 0 && /[1-9]\d{9}/.test(given)) {
    descriptions.push(`A number above ${LARGEST} was taken as that for this description.`);
  }
  return { label, descriptions };
}

// <<Filling in a pattern>>
function filled(pattern: string, parameters: readonly string[]): string {
  return pattern.replace(/\{(\d)( [a-z ]+)?\}/g, (_, n: string, noun?: string) => {
    const value = numberOf(parameters[Number(n) - 1]) || 1;
    return `${value}${noun ?? ""}${noun && value !== 1 ? "s" : ""}`;
  });
}
