// <<file: cli/commands/commands-layouts.ts>> from appendices/cli/commands/commands.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import { MASK } from "../../secrets/mask.js";
import { SECOND } from "../../format/events.js";
import { harmless, harmlessJson } from "../../format/text.js";

export type Listed = Entry & { readonly file: string };

interface Layout {
  readonly head?: string;
  line(entry: Listed): string;
}

const FIELDS = [
  "file", "session", "time", "elapsed", "offset", "kind", "status", "basis", "certain",
  "doubt", "program", "cwd", "exitStatus", "text", "rule",
] as const;

type Value = string | number | boolean | null | undefined;

function fieldsOf(entry: Listed): Record<string, Value> {
  const fields = Object.fromEntries(FIELDS.map((name) => [name, entry[name]]));
  return { ...fields, elapsed: entry.elapsed / SECOND };
}

// <<A list for people>>
function forPeople(): Layout {
  let heading = "";
  return {
    line(entry) {
      const { file, session, time, kind, status, basis, offset, exitStatus, doubt } = entry;
      const before = heading;
      heading = `${harmless(file)}, session ${session}\n`;
      const facts = [
        time ?? `+${(entry.elapsed / SECOND).toFixed(3)} s`,
        status === "cancelled" ? `cancelled ${kind}` : kind,
        entry.program, entry.cwd,
        exitStatus === undefined ? undefined : `exit ${exitStatus}`,
        `(${basis}, byte ${offset})`,
        entry.rule && `rule ${entry.rule}`,
        doubt === undefined ? undefined : `NOT CERTAIN: ${doubt}`,
      ];
      const rows = (entry.text ?? MASK).split("\n").map((row) => `  | ${harmless(row)}\n`);
      const head = harmless(facts.filter(Boolean).join("  "));
      return `${heading === before ? "" : heading}${head}\n${rows.join("")}`;
    },
  };
}

// <<Rows for a spreadsheet>>
function forSpreadsheet(): Layout {
  const cell = (value: Value): string => {
    if (typeof value !== "string") return `${value ?? ""}`;
    const text = value.split("\n").map(harmless).join("\n");
    const guard = /^(\s*[=+\-@＝＋－＠]|['\n])/.test(text) ? "'" : "";
    return `"${guard}${text.replaceAll('"', '""')}"`;
  };
  return {
    head: `${FIELDS.join(",")}\r\n`,
    line: (entry) => `${Object.values(fieldsOf(entry)).map(cell).join(",")}\r\n`,
  };
}

// <<Events for Timesketch>>
function forTimesketch(): Layout {
  return {
    line(entry) {
      const { kind, status, time, elapsed } = entry;
      const what = `${kind[0]?.toUpperCase()}${kind.slice(1)} ${status}`;
      const event = {
        message: entry.text ?? MASK,
        datetime: time ?? new Date(Math.min(elapsed / 1e6, 8e15)).toISOString(),
        timestamp_desc: time === null ? `${what} (date unknown)` : what,
        data_type: "forscript:line",
      };
      return `${harmlessJson({ ...event, ...fieldsOf(entry) })}\n`;
    },
  };
}

export const LAYOUTS = {
  text: forPeople,
  json: (): Layout => ({ line: (entry) => `${harmlessJson(fieldsOf(entry))}\n` }),
  csv: forSpreadsheet,
  timesketch: forTimesketch,
};
