// <<file: processes/notices.ts>> from appendices/processes/recording.lit.md. Generated: do not edit.
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import type { Fields } from "../format/events.js";
import { listFields } from "../format/summary.js";
import type { Journal } from "../record/journal.js";
import { attempt } from "../system/host.js";
import { monotonicTime } from "../system/process-events.js";
import type { ProcessFacts } from "../system/process-facts.js";

// <<What is noticed of a start>>
export interface StartNotice {
  readonly id: number;
  readonly by: number | undefined;
  readonly pid: number;
  readonly parent: number;
  readonly uid: number | undefined;
  readonly euid: number | undefined;
  readonly time: bigint;
  readonly found: boolean;
  readonly lookedAt: bigint;
  facts: ProcessFacts | undefined;
  /** The next event of its process has come. */
  isSettled?: true;
}

type Notice = StartNotice | { readonly time: bigint; readonly fields: Fields };

export class Notices {
  /** In milliseconds. */
  static readonly SETTLING = 50;
  private waiting: Notice[] = [];
  private readonly names = userNames();

  constructor(private readonly journal: Journal, private readonly omitSecrets: boolean) {}

  get areWaiting(): boolean {
    return this.waiting.length > 0;
  }

  // <<Take notice of starts, ends and losses>>
  start(notice: StartNotice, replaces: StartNotice | undefined): void {
    if (replaces) {
      const [before, after] = [replaces, notice].map(({ facts }) => facts?.argv.join("\0"));
      const differs = after !== undefined && after !== before;
      settle(replaces, notice.time - (differs ? 0n : 5_000_000n));
    }
    this.waiting.push(notice);
  }

  end(start: StartNotice, time: bigint, waitStatus: number): void {
    settle(start, time);
    const fields = { event: "end", id: `${start.id}`, pid: `${start.pid}` };
    this.waiting.push({ time, fields: { ...fields, ...outcomeOf(waitStatus) } });
  }

  lost(time: bigint): void {
    for (const notice of this.waiting) if ("id" in notice) settle(notice, 0n);
    this.waiting.push({ time, fields: { event: "lost" } });
  }

  // <<Write the notices that are settled>>
  /** `known` is the time up to which all events have been taken. Without it, write all. */
  write(known?: bigint): void {
    const settled = (known ?? 0n) - BigInt(Notices.SETTLING * 1e6);
    const isOpen = (notice: Notice): boolean =>
      "id" in notice && !notice.isSettled && notice.lookedAt > settled;
    const open = known === undefined ? -1 : this.waiting.findIndex(isOpen);
    for (const notice of this.waiting.splice(0, open < 0 ? Infinity : open)) {
      const fields = "id" in notice ? this.fieldsOf(notice) : notice.fields;
      const ago = `${monotonicTime() - notice.time}`;
      this.journal.record({ type: "process", fields: { ...fields, ago } });
    }
  }

  // <<The fields of a start>>
  private fieldsOf(notice: StartNotice): Fields {
    const { id, by, pid, parent, uid, euid, found, facts } = notice;
    const argv = facts?.argv ?? [];
    return {
      event: "start", id: `${id}`, by: by?.toString(), pid: `${pid}`, parent: `${parent}`,
      uid: uid?.toString(), user: this.names.get(`${uid}`),
      euid: euid === uid ? undefined : euid?.toString(),
      found: found ? "yes" : undefined,
      missed: facts ? undefined : "yes",
      exe: facts?.exe, cwd: facts?.cwd, "parent.cwd": facts?.parentCwd,
      terminal: facts?.terminal,
      argc: facts && `${argv.length}`,
      cut: facts?.cut ? "yes" : undefined,
      ...listFields("argv", this.omitSecrets ? argv.slice(0, 1) : argv),
    };
  }
}

// <<The fields of an end>>
function settle(start: StartNotice, deadline: bigint): void {
  if (!start.isSettled && start.lookedAt >= deadline) start.facts = undefined;
  start.isSettled = true;
}

function outcomeOf(waitStatus: number): Fields {
  const signal = waitStatus & 0x7f;
  if (signal === 0) return { status: `${(waitStatus >> 8) & 0xff}` };
  const name = Object.entries(constants.signals).find(([, one]) => one === signal)?.[0];
  return { status: `${128 + signal}`, signal: name ?? `${signal}` };
}

// <<The names of the users>>
function userNames(): Map<string, string> {
  const list = attempt(() => readFileSync("/etc/passwd", "utf8")) ?? "";
  const rows = [...list.matchAll(/^([^:\n]+):[^:\n]*:(\d+):/gm)].reverse();
  return new Map(rows.map(([, name = "", uid = ""]) => [uid, name]));
}
