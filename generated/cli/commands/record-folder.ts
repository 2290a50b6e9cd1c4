// <<file: cli/commands/record-folder.ts>> from appendices/cli/commands/record-folder.lit.md. Generated: do not edit.
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST } from "../../cases/manifest.js";
import { readSettings } from "../../cases/settings.js";
import { concerning, failure } from "../../format/errors.js";
import type { Fields } from "../../format/events.js";
import { listFields } from "../../format/summary.js";
import { shellQuote, toBytes } from "../../format/text.js";
import { warn } from "../messages.js";
import { type Arguments, parse, UsageError } from "../options.js";

/** Completes the arguments, and gives what the details must say of that. */
export function enterFolder(folder: string, args: Arguments): Fields {
  if ((args.dashes ?? args.operands.length) > 0 || args.flag("append")) {
    throw new UsageError("--folder makes a new file, so it takes no file name and no -a");
  }
  const { path, sha256, options } = readSettings(folder);
  if (existsSync(toBytes(join(folder, MANIFEST)))) {
    throw failure(folder, `the case is closed; move ${MANIFEST}* away to go on with it`);
  }
  const taken = options.map(shellQuote).join(" ") || "none";
  if (!args.flag("quiet")) warn(`settings from ${path}: ${taken}`);
  args.given.unshift(...concerning(path, () => parse(args.command, options)).given);
  const time = new Date().toISOString().replace(/:|\.\d+/g, "");
  const name = `${time}-${randomBytes(3).toString("hex")}.transcript`;
  args.operands.unshift(join(folder, name));
  if (args.dashes !== undefined) args.dashes++;
  return { settings: path, "settings.sha256": sha256, ...listFields("setting", options) };
}
