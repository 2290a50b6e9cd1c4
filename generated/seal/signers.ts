// <<file: seal/signers.ts>> from appendices/seal/signers.lit.md. Generated: do not edit.
import { readFileSync } from "node:fs";
import { concerning } from "../format/errors.js";
import { toBytes } from "../format/text.js";
import { namespaceOf, type Purpose } from "./sshsig.js";
import { itemsOf, WireReader } from "./wire.js";

export interface AllowedSigner {
  readonly principals: string;
  readonly key: Buffer;
  readonly isAuthority: boolean;
  readonly namespaces: string;
  /** In seconds since 1970. */
  readonly validAfter: number;
  readonly validBefore: number;
}

// <<Finding a name for a key>>
export function principalOf(
  key: Buffer, allowed: readonly AllowedSigner[], time: number, purpose: Purpose,
): string | undefined {
  for (const line of allowed) {
    const { principals, validAfter, validBefore } = line;
    if (!matchesList(namespaceOf(purpose), line.namespaces)) continue;
    if (time < validAfter || time > validBefore || validBefore <= validAfter) continue;
    const names = line.isAuthority
      ? certifiedNames(key, line.key, time)
      : line.key.equals(key) ? namesFor(principals) : [];
    const name = names.find((one) => one !== "" && matchesList(one, principals));
    if (name !== undefined) return name;
  }
  return undefined;
}

function namesFor(principals: string): string[] {
  const patterns = principals.split(",").filter((pattern) => !pattern.startsWith("!"));
  const instances = (filler: string): string[] =>
    patterns.map((pattern) => pattern.replaceAll("*", filler));
  return [...patterns, ...instances("(anyone)"), ...instances("")];
}

// <<Matching patterns as OpenSSH does>>
function matchesList(name: string, list: string): boolean {
  const matching = list.split(",").filter((pattern) => {
    const literal = pattern.replace(/^!/, "").replace(/[\\^$.+()[\]{}|]/g, "\\$&");
    const source = literal.replaceAll("?", ".").replace(/\*+/g, ".*");
    return new RegExp(`^${source}$`, "s").test(name);
  });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith("!"));
}

// <<The names in an OpenSSH certificate>>
const PARTS_OF_KEY = new Map([
  ["ssh-ed25519", 1], ["ssh-rsa", 2], ["ecdsa-sha2", 2], ["ssh-dss", 4],
  ["sk-ssh-ed25519", 2], ["sk-ecdsa-sha2", 3],
]);

function certifiedNames(key: Buffer, authority: Buffer, time: number): string[] {
  const reader = new WireReader(key);
  const [, type] = /^(.*?)(-nistp\d+)?-cert-v01@/.exec(String(reader.item())) ?? [];
  if (type === undefined) return [];
  const parts = PARTS_OF_KEY.get(type);
  if (parts === undefined) throw new Error(`certificates of the type ${type} are unknown`);
  for (let skipped = 0; skipped < 1 + parts; skipped++) reader.item(); // nonce and key
  reader.take(8); // serial number
  const isForUser = reader.take(4).readUInt32BE() === 1;
  reader.item(); // identifier
  const names = itemsOf(reader.item()).map(String);
  const after = reader.take(8).readBigUInt64BE();
  const before = reader.take(8).readBigUInt64BE();
  const [, , , issuer] = itemsOf(reader.rest); // after options, extensions and a spare
  const isValid = isForUser && after <= time && time < before;
  return isValid && issuer?.equals(authority) ? names : [];
}

// <<Reading the allowed signers>>
const known = new Map<string, AllowedSigner[]>();

export function readSigners(path: string): AllowedSigner[] {
  const allowed =
    known.get(path) ?? concerning(path, () => linesOf(readFileSync(toBytes(path))));
  known.set(path, allowed);
  return allowed;
}

function linesOf(bytes: Buffer): AllowedSigner[] {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n|\r|\n/);
  return lines.flatMap((line, index) =>
    /^\s*(#|$)/.test(line) ? [] : concerning(`line ${index + 1}`, () => signerOn(line)),
  );
}

const LINE = new RegExp(
  String.raw`^\s*(?:"([^"]+)"|(\S+))\s+(?:(.*?)\s+)??` +
    String.raw`((?:ssh|rsa|ecdsa|sk|webauthn)-\S+)\s+(AAAA[\w+/=]*)(?:\s|$)`,
);

function signerOn(line: string): AllowedSigner {
  const [, quoted, bare = "", options = "", type, base64] = LINE.exec(line) ?? [];
  const form = "NAME [OPTIONS] KEY-TYPE KEY";
  if (!type || !base64) throw new Error(`it is not of the form ${form}`);
  const key = Buffer.from(base64, "base64");
  const isWhole = type.includes("-cert-v01@") || itemsOf(key).length > 1;
  if (!isWhole) throw new Error("the key is cut short");
  const named = type.replace(/^rsa-sha2-(256|512)/, "ssh-rsa").replace(/^webauthn-/, "");
  const own = String(new WireReader(key).item());
  if (own !== named) throw new Error(`the key is not of the type ${type}`);
  const given = optionsIn(options);
  return {
    principals: quoted ?? bare,
    key,
    isAuthority: given.has("cert-authority"),
    namespaces: given.get("namespaces") ?? "*",
    validAfter: secondsOf(given.get("valid-after")) ?? -Infinity,
    validBefore: secondsOf(given.get("valid-before")) ?? Infinity,
  };
}

const OPTION = /(?:cert-authority|(namespaces|valid-after|valid-before)="([^"]*)")(,|$)/giy;

function optionsIn(text: string): Map<string, string> {
  const options = new Map<string, string>();
  const found = [...text.matchAll(OPTION)];
  if (found.map(([whole]) => whole).join("") !== text || text.endsWith(",")) {
    const example = 'valid-before="20301231"';
    throw new Error(`'${text}' is no option such as ${example}; a name has no spaces`);
  }
  for (const [, name = "cert-authority", value = ""] of found) {
    if (value && options.has(name.toLowerCase())) throw new Error(`${name} is given twice`);
    options.set(name.toLowerCase(), value);
  }
  return options;
}

const DATE = new RegExp(
  String.raw`^(\d{4})(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])` +
    String.raw`(?:([01]\d|2[0-3])([0-5]\d)([0-5]\d)?)?(Z|UTC)?$`,
  "i",
);

function secondsOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, year, month, day, hour = 0, minute = 0, second = 0, utc] = DATE.exec(text) ?? [];
  if (!year) throw new Error(`'${text}' is no date such as 20301231 or 203012312359Z`);
  const midnight = Date.UTC(Number(year), Number(month) - 1, Number(day)) / 1000;
  const written = midnight + 3600 * Number(hour) + 60 * Number(minute) + Number(second);
  return utc ? written : written + 60 * standardMinutesWest(Number(year));
}

export function standardMinutesWest(year: number): number {
  return Math.max(...[0, 6].map((month) => new Date(year, month).getTimezoneOffset()));
}
