// <<file: record/header.ts>> from forscript.lit.md. Generated: do not edit.
import { withoutCredentials } from "../format/credentials.js";
import type { Fields, Happening } from "../format/events.js";
import { listFields } from "../format/summary.js";
import { findProgram } from "../system/child.js";
import * as host from "../system/host.js";
import type { Program, Route } from "../system/route.js";
import { IS_WINDOWS } from "../system/write.js";
import type { Settings } from "./settings.js";

declare const BUILD_VERSION: string, BUILD_DIGEST: string;
export const VERSION = { number: BUILD_VERSION, digest: BUILD_DIGEST };

export interface Launch extends Program {
  /** What the session's details must disclose about this launch. */
  fields: Fields;
}

export function launchOf({ command, program, environment }: Settings): Launch {
  // <<On Windows, launch its own shell>>
  if (IS_WINDOWS) {
    const shell = [process.env.ComSpec ?? "cmd.exe", ...(command ? ["/c", command] : [])];
    const argv = program.length > 0 ? program : shell;
    const path = findProgram(argv[0] ?? "", process.env.PATH);
    return { path, argv, environment, fields: {} };
  }
  const shell = host.variable(environment, "SHELL") || "/bin/sh";
  const name = shell.slice(shell.lastIndexOf("/") + 1);
  const forShell = command === undefined ? [name, "-i"] : [name, "-c", command];
  const path = findProgram(program[0] ?? shell, host.variable(environment, "PATH"));
  return { path, argv: program.length > 0 ? program : forShell, environment, fields: {} };
}

// <<The events that open a session>>
export function headerOf(settings: Settings, launch: Launch, on: Route): Happening[] {
  const start = on.clock.wallTime();
  const { environment } = launch;
  const entries = settings.omitSecrets
    ? withoutCredentials(environment, "[withheld]")
    : environment;
  const fields: Fields = {
    id: host.randomId(), seal: "sha256",
    version: VERSION.number, digest: VERSION.digest, node: process.versions.node,
    ...host.identity(), ...on.fields,
    program: launch.path, ...listFields("argv", launch.argv),
    ...launch.fields, ...settings.fields,
  };
  return [
    { type: "begin", start, zone: on.clock.zoneAt(start.seconds) },
    { type: "environment", entries },
    { type: "locale", entries: on.clock.localeNames() },
    { type: "resize", columns: on.size.columns, rows: on.size.rows },
    { type: "details", fields },
  ];
}
