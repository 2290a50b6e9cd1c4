// <<file: record/header.ts>> from forscript.lit.md. Generated: do not edit.
import { withoutCredentials } from "../format/credentials.js";
import type { Fields, Happening } from "../format/events.js";
import { listFields } from "../format/summary.js";
import { findProgram, type Program } from "../system/child.js";
import * as host from "../system/host.js";
import type { Terminals } from "../system/terminal.js";
import type { Settings } from "./settings.js";

declare const BUILD_VERSION: string, BUILD_DIGEST: string;
export const VERSION = { number: BUILD_VERSION, digest: BUILD_DIGEST };

export interface Launch extends Program {
  /** What the session's details must disclose about this launch. */
  fields: Fields;
}

export function launchOf({ command, program, environment }: Settings): Launch {
  const shell = host.variable(environment, "SHELL") || "/bin/sh";
  const name = shell.slice(shell.lastIndexOf("/") + 1);
  const forShell = command === undefined ? [name, "-i"] : [name, "-c", command];
  const path = findProgram(program[0] ?? shell, host.variable(environment, "PATH"));
  return { path, argv: program.length > 0 ? program : forShell, environment, fields: {} };
}

// <<The events that open a session>>
export function headerOf(settings: Settings, launch: Launch, on: Terminals): Happening[] {
  const start = host.wallTime();
  const { environment } = launch;
  const entries = settings.omitSecrets
    ? withoutCredentials(environment, "[withheld]")
    : environment;
  const fields: Fields = {
    id: host.randomId(), seal: "sha256",
    version: VERSION.number, digest: VERSION.digest, node: process.versions.node,
    ...host.identity(),
    terminal: on.outer?.name, pty: on.inner.name,
    program: launch.path, ...listFields("argv", launch.argv),
    ...launch.fields, ...settings.fields,
  };
  return [
    { type: "begin", start, zone: host.zoneAt(start.seconds) },
    { type: "environment", entries },
    { type: "locale", entries: host.localeNames() },
    { type: "resize", columns: on.size.columns, rows: on.size.rows },
    { type: "details", fields },
  ];
}
