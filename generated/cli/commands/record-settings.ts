// <<file: cli/commands/record-settings.ts>> from appendices/cli/commands/record.lit.md. Generated: do not edit.
import { listFields } from "../../format/summary.js";
import type { Settings } from "../../record/settings.js";
import { HAS_NATIVE_ROUTE } from "../../system/route.js";
import { type Arguments, UsageError } from "../options.js";

export function settingsOf(args: Arguments): Settings {
  const [file, extra] = args.operands.slice(0, args.dashes);
  const program = args.operands.slice(args.dashes ?? Infinity);
  const command = args.text("command");
  // <<Refuse arguments that cannot be meant>>
  if (extra !== undefined) {
    throw new UsageError(`'${file}' is not a command, and only one file can be recorded to`);
  }
  if (file === "" || file === "-") throw new UsageError(`cannot record to '${file}'`);
  if (command !== undefined && program.length > 0) {
    throw new UsageError("give either -c or a program after --, not both");
  }
  const echo = args.text("echo") ?? "auto";
  const options = args.given.map(([name, value]) => `--${name}${value && `=${value}`}`);
  return {
    file: file ?? "transcript",
    refuseLinks: file === undefined && !args.flag("force"),
    append: args.flag("append"),
    quiet: args.flag("quiet"),
    command, program, route: routeOf(args),
    environment: args.environment,
    echo: echo === "auto" ? undefined : echo === "always",
    outputLimit: sizeOf(args.text("output-limit")),
    omitSecrets: args.flag("omit-secrets"),
    sign: args.text("sign"),
    fields: {
      case: args.text("case"),
      examiner: args.text("examiner"),
      evidence: args.text("evidence"),
      ...listFields("note", args.all("note")),
      ...listFields("option", options),
    },
  };
}

// <<Reading a size>>
function sizeOf(text = "0"): number {
  const [, digits, prefix = "", unit = ""] =
    /^(\d+(?:\.\d+)?)(?:([KMGTPE])(iB|B)?)?$/i.exec(text) ?? [];
  if (digits === undefined) {
    throw new UsageError(`--output-limit takes a size such as 500K or 2GB, not '${text}'`);
  }
  const power = prefix === "" ? 0 : "KMGTPE".indexOf(prefix.toUpperCase()) + 1;
  return Math.ceil(Number(digits) * (unit.length === 1 ? 1000 : 1024) ** power) || Infinity;
}

// <<Choosing the route>>
function routeOf(args: Arguments): Settings["route"] {
  const route = args.text("terminal") ?? (HAS_NATIVE_ROUTE ? "native" : "node-pty");
  if (route === "native" && HAS_NATIVE_ROUTE) return route;
  if (route === "native") throw new Error("the native route needs Linux, x86-64 or ARM64");
  const obstacles = {
    "omit-secrets": "it cannot tell when the terminal asks for a password",
    echo: "it cannot set the terminal's echo",
    screensaver: "it cannot make the screensaver's terminal",
    processes: "it cannot listen to the kernel",
    ...(!HAS_NATIVE_ROUTE && { append: "the file cannot be locked here" }),
  };
  for (const [name, why] of Object.entries(obstacles)) {
    if (!args.flag(name) || args.text(name) === "auto") continue;
    throw new Error(`--${name} does not work through node-pty: ${why}`);
  }
  return "node-pty";
}
