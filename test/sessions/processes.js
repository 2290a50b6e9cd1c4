import { closeSync, openSync, readSync } from "node:fs";

const BUFFER = Buffer.alloc(4096);
const contents = (fd) => BUFFER.latin1Slice(0, readSync(fd, BUFFER, 0, BUFFER.length, 0));

/** Looks at trees of processes. That is done after each key, so their files stay open. */
export class Processes {
  #open = new Map();

  /** The names of the processes under the roots, and whether all of them sleep. */
  survey(roots) {
    const [found, pids] = [{ names: [], asleep: true }, [...roots]];
    for (const pid of pids) {
      try {
        const [, name, state] = /\((.*)\) (.)/s.exec(this.#read(pid, "stat"));
        if (state !== "Z") found.names.push(name);
        if (!"STZ".includes(state)) found.asleep = false;
        pids.push(...(this.#read(pid, "children").match(/\d+/g) ?? []).map(Number));
      } catch {
        // It has just ended.
        found.asleep = false;
        this.#forget(pid);
      }
    }
    for (const pid of this.#open.keys()) if (!pids.includes(pid)) this.#forget(pid);
    return found;
  }

  #read(pid, name) {
    if (!this.#open.has(pid)) this.#open.set(pid, {});
    return contents((this.#open.get(pid)[name] ??= openSync(`/proc/${pid}/task/${pid}/${name}`)));
  }

  #forget(pid) {
    for (const fd of Object.values(this.#open.get(pid) ?? {})) closeSync(fd);
    this.#open.delete(pid);
  }

  close() {
    this.survey([]);
  }
}
