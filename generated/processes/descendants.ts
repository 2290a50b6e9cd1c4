// <<file: processes/descendants.ts>> from appendices/processes/recording.lit.md. Generated: do not edit.
import { type KernelEvent, monotonicTime } from "../system/process-events.js";
import { factsAbout, livingProcesses, tasksOf, usersOf } from "../system/process-facts.js";
import type { Notices, StartNotice } from "./notices.js";

interface Descendant {
  readonly parent: number;
  /** A time at which it was alive. */
  readonly seen: bigint;
  tasks: Set<number>;
  uid?: number | undefined;
  euid?: number | undefined;
  /** The run that it is in, or is a copy of. */
  run?: number | undefined;
  /** Set if it began that run itself. */
  start?: StartNotice | undefined;
}

export class Descendants {
  private readonly members = new Map<number, Descendant>();
  private runs = 0;

  constructor(private readonly child: number, private readonly notices: Notices) {}

  has(pid: number): boolean {
    return this.members.has(pid);
  }

  // <<Follow one event of the kernel>>
  see(event: KernelEvent): void {
    this.catchUp(event.time);
    if (event.type === "fork") return this.forked(event);
    if (event.type === "other") return;
    const { pid, time } = event;
    const member = this.members.get(pid);
    if (!member) return;
    if (event.type === "user") [member.uid, member.euid] = [event.uid, event.euid];
    if (event.type === "exec") {
      member.tasks = new Set([pid]);
      this.started(pid, member, time);
    }
    if (event.type !== "exit") return;
    member.tasks.delete(event.task);
    if (member.tasks.size > 0) return;
    this.members.delete(pid);
    if (member.start) this.notices.end(member.start, time, event.waitStatus);
  }

  // <<Note a fork>>
  private forked({ pid, task, parent, time }: KernelEvent & { type: "fork" }): void {
    if (task !== pid) return void this.members.get(pid)?.tasks.add(task);
    const isChild = pid === this.child && parent === process.pid;
    const own = isChild ? { uid: process.getuid?.(), euid: process.geteuid?.() } : undefined;
    const from: Partial<Descendant> | undefined = own ?? this.members.get(parent);
    if (!from) return void this.members.delete(pid);
    const { uid, euid, run } = from;
    this.members.set(pid, { parent, seen: time, tasks: new Set([pid]), uid, euid, run });
  }

  // <<Note the start of a run>>
  private started(pid: number, member: Descendant, time: bigint, found = false): void {
    const { parent, uid, euid, run: by, start: replaces } = member;
    const facts = this.lostAt ? undefined : factsAbout(pid, this.has(parent) ? parent : 0);
    member.run = ++this.runs;
    member.start = {
      id: member.run, by, pid, parent, uid, euid, time, found, facts,
      lookedAt: monotonicTime(),
    };
    this.notices.start(member.start, replaces);
  }

  // <<Recover from a loss of events>>
  private lostAt: bigint | undefined;

  lose(): void {
    this.lostAt = monotonicTime();
    this.notices.lost(this.lostAt);
  }

  /** Told that the events up to this time have been taken. Returns the time. */
  catchUp(time: bigint): bigint {
    if (!this.lostAt || time < this.lostAt) return time;
    this.lostAt = undefined;
    const now = monotonicTime();
    const living = livingProcesses();
    const ages = new Map(living.map(({ pid, age }) => [pid, age]));
    for (const [pid, member] of this.members) {
      const isSame = (ages.get(pid) ?? -Infinity) > Number(now - member.seen) / 1e9 - 0.05;
      if (isSame) member.tasks = new Set(tasksOf(pid));
      else this.members.delete(pid);
    }
    // <<Take up the children that were not heard of>>
    for (const { pid, parent } of living.sort((a, b) => b.age - a.age || a.pid - b.pid)) {
      const isChild = pid === this.child && parent === process.pid;
      if (this.has(pid) || !(isChild || this.has(parent))) continue;
      const [tasks, run] = [new Set(tasksOf(pid)), this.members.get(parent)?.run];
      const member = { parent, seen: now, tasks, run, ...usersOf(pid) };
      this.members.set(pid, member);
      this.started(pid, member, now, true);
    }
    return time;
  }
}
