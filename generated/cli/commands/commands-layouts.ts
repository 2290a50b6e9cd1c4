// <<file: cli/commands/commands-layouts.ts>> from appendices/cli/commands/commands.lit.md. Generated: do not edit.
import type { Entry, Hop } from "../../finder/entry.js";
import { MASK } from "../../secrets/mask.js";
import { SECOND } from "../../format/events.js";
import { harmless, harmlessJson } from "../../format/text.js";

export interface Listed extends Entry {
  readonly file: string;
  readonly window: string | undefined;
  /** Says in words that its cover is weak. */
  readonly mark: string | undefined;
}

interface Layout {
  readonly head?: string;
  line(entry: Listed): string;
}

// <<The fields of an entry>>
const FIELDS = [
  "file", "session", "time", "elapsed", "offset", "kind", "status", "basis", "certain",
  "doubt", "program", "cwd", "exitStatus", "text", "rule", "cover", "signer", "prompt",
  "inputBytes", "typedAhead", "taken", "takenElapsed", "via", "pane", "reason",
  "unexplained", "window", "user", "redacted",
] as const;

type Value = string | number | boolean | null | undefined | readonly Hop[];

function fieldsOf(entry: Listed): Record<string, Value> {
  const { elapsed, taken } = entry;
  const all = {
    ...entry, elapsed: elapsed / SECOND,
    taken: taken?.time, takenElapsed: taken && taken.elapsed / SECOND,
  };
  return Object.fromEntries(FIELDS.map((name) => [name, all[name]]));
}

/** Such as `ssh root@vault (kernel) > sudo root (command)`. */
function viaInWords(via: readonly Hop[]): string {
  const hops = via.map(({ program, user, host, known }) => {
    const target = [user, host].filter(Boolean).join("@");
    return [program, target, `(${known})`].filter(Boolean).join(" ");
  });
  return hops.join(" > ");
}

/** Of keys that are no line, only those that may be a password have their text masked. */
function textOf({ text, kind, mayBeSecret }: Entry): string | undefined {
  return text ?? (kind !== "keys" || mayBeSecret ? MASK : undefined);
}

// <<A list for people>>
function forPeople(): Layout {
  let heading = "";
  return {
    line(entry) {
      const before = heading;
      heading = `${harmless(entry.file)}, session ${entry.session}\n`;
      const prompt = entry.prompt?.trim();
      const rows = [
        factsOf(entry).filter(Boolean).join("  "),
        ...(prompt ? [`  prompt: ${prompt}`] : []),
        ...(textOf(entry)?.split("\n") ?? []).map((row) => `  | ${row}`),
      ];
      return `${heading === before ? "" : heading}${rows.map(harmless).join("\n")}\n`;
    },
  };
}

function factsOf(entry: Listed): (string | false | undefined)[] {
  const { mark, kind, status, basis, offset, exitStatus, doubt, via, taken, pane } = entry;
  const when = ({ time, elapsed }: Pick<Entry, "time" | "elapsed">): string =>
    time ?? `+${(elapsed / SECOND).toFixed(3)} s`;
  return [
    when(entry), mark && `[${mark}]`,
    status === "cancelled" && kind !== "keys" ? `cancelled ${kind}` : kind,
    entry.program, entry.cwd,
    exitStatus !== undefined && `exit ${exitStatus}`,
    `(${basis}, byte ${offset})`, `rule ${entry.rule}`,
    entry.user && `as ${entry.user}`,
    via?.length ? `via ${viaInWords(via)}` : undefined,
    pane && `pane ${pane}`,
    entry.typedAhead && `typed ahead${taken ? `, taken ${when(taken)}` : ""}`,
    kind === "keys" && `${entry.inputBytes} B: ${entry.reason}`,
    entry.redacted !== undefined && `redacted: ${entry.redacted}`,
    entry.unexplained && "UNEXPLAINED",
    doubt !== undefined && `NOT CERTAIN: ${doubt}`,
  ];
}

// <<Rows for a spreadsheet>>
const FORMULA = /(^|[;\n])(?=(?:[^\S\n]|")*[=+\-@＝＋－＠]|')|^(?=\n)/g;

export function spreadsheetCell(value: Value): string {
  if (value && typeof value === "object") return spreadsheetCell(viaInWords(value));
  if (typeof value !== "string") return `${value ?? ""}`;
  const text = value.split("\n").map(harmless).join("\n");
  return `"${text.replace(FORMULA, "$&'").replaceAll('"', '""')}"`;
}

function forSpreadsheet(): Layout {
  return {
    head: `${FIELDS.join(",")}\r\n`,
    line: (entry) =>
      `${Object.values(fieldsOf(entry)).map(spreadsheetCell).join(",")}\r\n`,
  };
}

// <<Events for Timesketch>>
function forTimesketch(): Layout {
  return {
    line(entry) {
      const { kind, status, time, elapsed } = entry;
      const act = kind === "keys" ? "pressed" : status;
      const what = `${kind[0]?.toUpperCase()}${kind.slice(1)} ${act}`;
      const event = {
        message: textOf(entry) ?? entry.reason,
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
