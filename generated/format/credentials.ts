// <<file: format/credentials.ts>> from appendices/format/text.lit.md. Generated: do not edit.
const SECRET_NAME = new RegExp(
  "PASS(WORD|WD|PHRASE|CODE)|SECRET|TOKEN|CREDENTIAL|(API|ACCESS|PRIVATE)_?KEY|" +
    "(^|_)(PASS|PW|KEY|AUTH|AUTHORIZATION|COOKIE|PIN|PAT|JWT|DSN|CREDS)(_|$)|" +
    "_PWD$|^SSHPASS$|^(BW|OP)_SESSION",
  "i",
);
const POINTER_NAME = /_(FILE|PATH|DIR|SOCK|SOCKET)$/i;
const SECRET_VALUE = new RegExp(
  String.raw`://[^/\s:@]*:[^/\s]+@|-----BEGIN [A-Z ]*PRIVATE KEY|` +
    String.raw`\b(gh[pousr]_|github_pat_|glpat-|xox[abprs]-|sk[-_]|AKIA|eyJ)[\w-]{16}|` +
    String.raw`\b(password|passwd|secret|token)=[^\s;&]|\bBearer \S`,
  "i",
);

export function isCredential(entry: string): boolean {
  const name = nameOf(entry);
  const value = entry.slice(name.length + 1);
  if (value === "") return false;
  return (SECRET_NAME.test(name) && !POINTER_NAME.test(name)) || SECRET_VALUE.test(value);
}

export function nameOf(entry: string): string {
  return entry.split("=", 1)[0] ?? "";
}

/** The entries, with `mark` in place of each value that looks like a credential. */
export function withoutCredentials(entries: readonly string[], mark: string): string[] {
  return entries.map((entry) => (isCredential(entry) ? `${nameOf(entry)}=${mark}` : entry));
}
