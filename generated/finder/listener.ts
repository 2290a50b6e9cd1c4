// <<file: finder/listener.ts>> from appendices/finder/screen.lit.md. Generated: do not edit.
import type { Fields } from "../format/events.js";
import { listOf } from "../format/summary.js";

export interface Listener {
  readonly role: "shell" | "relay" | "program";
  readonly name?: string;
  readonly pid?: string;
  readonly cwd?: string;
  /** These three are left out where a relay makes them meaningless. */
  readonly canonical?: boolean;
  readonly echo?: boolean;
  readonly unread?: boolean;
  /** A shell without a line editor. */
  readonly plain?: boolean;
  /** The kernel edits the line, and erases single bytes. */
  readonly bytewise?: boolean;
}

export const NOBODY: Listener = { role: "relay" };

// <<Programs that we know by name>>
const SHELL = /^(r?bash|zsh|fish|[dy]?ash|sh|[mol]?ksh|t?csh|nu|pwsh)(-static|-?[\d.]+)?$/;
export const MULTIPLEXER = /\b(tmux|screen|byobu|zellij)\b/;
export const RELAY = new RegExp(
  "^(ssh|slogin|mosh|telnet|su|sudo|doas|docker|podman|kubectl|lxc|adb|script|forscript|" +
    "tmux|screen|zellij|socat|minicom|picocom)\\b",
);
export const FULL_SCREEN =
  /^(n?vim?(\.\w+)?|view|nano|emacs|less|more|most|pager|man|[ahb]?top|watch|mc)$/;

export const baseName = (path = ""): string => path.slice(path.lastIndexOf("/") + 1);

export function listenerOf(fields: Fields): Listener {
  // <<Give the foreground process its role>>
  const { program: name, pid, cwd } = fields;
  const argv = listOf(fields, "argv");
  const isShell = isInteractiveShell(argv);
  const isKnownRelay = RELAY.test(name ?? "");
  const isRaw = fields.raw === "yes" && !isShell && !FULL_SCREEN.test(name ?? "");
  const canonical = fields.canonical === "yes";
  if (isRaw || (isKnownRelay && !canonical)) return { role: "relay", name, pid };
  const lacksEditor = argv.includes("--noediting") || argv.includes("+Z");
  return {
    role: isShell ? "shell" : "program",
    name, pid, cwd, canonical,
    echo: fields.echo === "yes",
    unread: fields.unread === undefined ? undefined : fields.unread === "yes",
    bytewise: canonical && fields.utf8 === "no",
    plain: isShell && (lacksEditor || /^(d?a)?sh$/.test(baseName(fields.exe ?? name))),
  };
}

// <<Telling an interactive shell by its arguments>>
export const isShellName = (path?: string): boolean =>
  SHELL.test(baseName(path).replace(/^-/, ""));

export function isInteractiveShell(argv: readonly string[]): boolean {
  const [first, ...words] = baseName(argv[0]) === "busybox" ? argv.slice(1) : argv;
  const takesValue = /^([-+]\w*[oO]|-C|--(rcfile|init-file|init-command|features))$/;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    if (/^-[a-zA-Z]*c|^--command|^[^-+]/.test(word)) return false;
    if (/^-[a-z]*s/.test(word)) break;
    if (takesValue.test(word)) at++;
  }
  return isShellName(first);
}
