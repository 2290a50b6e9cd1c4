import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { FORSCRIPT, run, scratch, until } from "../support/run.js";

/** Records `argv` inside a tmux of its own, which is the terminal that judges us. */
export function recordInTmux(argv, { columns = 80, rows = 24, env = {}, folder = scratch() } = {}) {
  const file = join(folder, "transcript");
  const tmux = (...args) =>
    run(["tmux", "-u", "-S", join(folder, "socket"), "-f", "/dev/null", ...args], { cwd: folder });
  const variables = Object.entries({ HOME: folder, TERM: "xterm-256color", ...env });
  const command = ["env", ...variables.map((entry) => entry.join("=")), ...FORSCRIPT];
  const size = ["-x", `${columns}`, "-y", `${rows}`];
  tmux("new-session", "-d", ...size, ...command, "-q", file, "--", ...argv);
  onTestFinished(() => void tmux("kill-server"));
  const capture = () => tmux("capture-pane", "-p").stdout;
  return {
    file,
    capture,
    keys: (...keys) => tmux("send-keys", ...keys),
    resize: (x, y) => tmux("resize-window", "-x", `${x}`, "-y", `${y}`),
    shows: (pattern) =>
      until(
        () => pattern.test(capture()),
        () => `${pattern} in\n${capture()}`,
      ),
    /** Waits for the recorder's end, and returns the transcript's bytes. */
    async ended() {
      await until(() => tmux("has-session").status !== 0, capture);
      return readFileSync(file);
    },
  };
}
