// <<file: viewer/items.ts>> from appendices/viewer/document.lit.md. Generated: do not edit.
import { escapeHtml } from "../emulator/style.js";
import type { Entry } from "../finder/entry.js";
import { harmless } from "../format/text.js";
import { capital } from "../report/sections/words.js";
import { millisecondOf } from "./reels.js";

export interface ListItem {
  readonly time: number;
  readonly kind: Entry["kind"] | "warning";
  readonly number?: number;
  /** As it was recorded; absent if there is none to show. */
  readonly text?: string;
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
}

export const safe = (text: string): string =>
  escapeHtml(text.split("\n").map(harmless).join("\n"));

export function warningItem(time: number, words: string): ListItem {
  return { time, kind: "warning", remarks: [], warnings: [capital(words)] };
}

// <<An entry as an item of the list>>
export function entryItem(entry: Entry, number?: number, caution?: string): ListItem {
  const { kind, program, exitStatus, doubt } = entry;
  const text = kind === "keys" ? undefined : entry.text;
  const remarks = [
    kind === "input" && `Input to ${program ?? "a program"}`,
    kind === "note" && "Examiner's note",
    kind === "secret" && "Password or other secret",
    kind !== "keys" && text === undefined && "What was typed is not shown",
    entry.status === "cancelled" && "Cancelled, not submitted",
    entry.typedAhead && "Typed ahead",
    exitStatus !== undefined && `Exit status ${exitStatus}`,
  ];
  const warnings = [
    kind === "keys" && `Unexplained keys: ${entry.reason}`,
    kind !== "keys" && !entry.certain && `Not certain${doubt ? `: ${doubt}` : ""}`,
    caution && capital(caution),
  ];
  const said = (all: unknown[]): string[] => all.filter((one) => typeof one === "string");
  const time = millisecondOf(entry.elapsed);
  return { time, kind, number, text, remarks: said(remarks), warnings: said(warnings) };
}
