// <<file: finder/listener.ts>> from appendices/finder/context.lit.md. Generated: do not edit.
import type { Event, Fields } from "../format/events.js";
import { listOf } from "../format/summary.js";
import {
  baseName, hasNoEditor, isInteractiveShell, type Profile, profileOf,
} from "./profiles.js";
import { inheritedPrompt } from "./prompts.js";

export interface Listener {
  readonly role: "shell" | "proxy" | "program";
  readonly name?: string;
  readonly pid?: string;
  readonly argv?: readonly string[];
  readonly cwd?: string;
  /** These three are left out where a proxy makes them meaningless. */
  readonly canonical?: boolean;
  readonly echo?: boolean;
  readonly unread?: boolean;
  readonly profile?: Profile;
  /** A shell without a line editor. */
  readonly plain?: boolean;
  /** The kernel edits the line, and erases single bytes. */
  readonly bytewise?: boolean;
}

const NOBODY: Listener = { role: "proxy" };

// <<Programs that we know by name>>
export const MULTIPLEXER = /\b(tmux|screen|byobu|zellij)\b/;
export const PROXY = new RegExp(
  "^(ssh|slogin|mosh|telnet|su|sudo|doas|docker|podman|kubectl|lxc|adb|script|forscript|" +
    "tmux|screen|zellij|socat|minicom|picocom|mc)\\b",
);
export const FULL_SCREEN =
  /^(n?vim?(\.\w+)?|view|nano|emacs|less|more|most|pager|man|[ahb]?top|watch|mc)$/;

function listenerOf(fields: Fields): Listener {
  // <<Give the foreground process its role>>
  const { program: name, pid, cwd } = fields;
  const argv = listOf(fields, "argv");
  const isShell = isInteractiveShell(argv);
  const isRaw = fields.raw === "yes" && !isShell && !FULL_SCREEN.test(name ?? "");
  const canonical = fields.canonical === "yes";
  const isProxy = isRaw || (PROXY.test(name ?? "") && !canonical);
  if (isProxy) return { role: "proxy", name, pid, argv };
  return {
    role: isShell ? "shell" : "program",
    name, pid, cwd, canonical,
    echo: fields.echo === "yes",
    unread: fields.unread === undefined ? undefined : fields.unread === "yes",
    bytewise: canonical && fields.utf8 === "no",
    profile: isShell ? profileOf(name) : undefined,
    plain: isShell && hasNoEditor(fields.exe ?? name, argv),
  };
}

// <<The state of the terminal>>
export class TerminalState {
  listener = NOBODY;
  /** The latest listener that was a shell or a proxy, and the one before it. */
  shell = NOBODY;
  private formerShell = NOBODY;
  startedWithoutEcho = false;
  /** The header of a session that our recorder made. */
  details: Fields | undefined;
  environment: readonly string[] = [];
  /** The environment's `PS1`, and whether it says that the cursor cannot be moved. */
  inheritedPrompt: string | undefined;
  isDumb = false;

  see(event: Event): void {
    if (event.type === "listener") this.hear(event.fields);
    else if (event.type === "environment") {
      this.environment = event.entries;
      this.inheritedPrompt = inheritedPrompt(event.entries);
      this.isDumb = event.entries.includes("TERM=dumb");
    } else if (event.type === "details" || event.type === "import") {
      if (listOf(event.fields, "argv").length > 0) this.details = event.fields;
      this.startedWithoutEcho ||= listOf(event.fields, "option").includes("--echo=never");
    }
  }

  // <<Take the kernel's word on who is listening>>
  private hear(fields: Fields): void {
    const { program: exe, ...details } = this.details ?? {};
    const isFirst = this.listener === NOBODY;
    if (fields.argc === "0" && fields.pid !== undefined) {
      if (isFirst && exe) fields = { ...details, ...fields, exe, program: baseName(exe) };
      else if (fields.pid === this.shell.pid && fields.program === this.shell.name) return;
    }
    const listener = listenerOf(fields);
    const { role, pid, canonical, echo } = listener;
    this.startedWithoutEcho ||= isFirst && role === "shell" && canonical === true && !echo;
    this.listener = listener;
    if (role !== "program") {
      if (pid !== this.shell.pid) this.formerShell = this.shell;
      this.shell = listener;
    } else if (pid === this.shell.pid && this.formerShell.role === "shell") {
      this.shell = this.formerShell;
    }
  }
}
