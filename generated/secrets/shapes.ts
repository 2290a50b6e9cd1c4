// <<file: secrets/shapes.ts>> from appendices/secrets/shapes.lit.md. Generated: do not edit.
import { isPlaceholder } from "./common.js";
import type { Range } from "./strings.js";

const TOKENS = {
  "age": /AGE-SECRET-KEY-1[A-Z\d]{58}/,
  "AWS": /A[KS]IA[A-Z\d]{16}\b/,
  "DigitalOcean": /do[opr]_v1_[a-f\d]{64}/,
  "Docker": /dckr_pat_[\w-]{27,}/,
  "GitHub": /(?:gh[pousr]_[A-Za-z\d]{30,}|github_pat_\w{40,})/,
  "GitLab": /gl(?:pat|dt|rt|ptt)-[\w-]{20,}/,
  "Google": /(?:AIza[\w-]{35}|ya29\.[\w-]{30,}|GOCSPX-[\w-]{28})/,
  "Hugging Face": /hf_[A-Za-z]{34,}/,
  "JSON web token": /eyJ[\w-]{8,2048}\.eyJ[\w-]{8,}\.[\w-]*/,
  "npm": /npm_[A-Za-z\d]{36}/,
  "OpenAI, Anthropic": /sk-(?:(?:proj|svcacct|admin|ant)-[\w-]{32,}|[A-Za-z\d]{32,})/,
  "PyPI": /pypi-AgE[\w-]{50,}/,
  "SendGrid": /SG\.[\w-]{22}\.[\w-]{43}/,
  "Shopify": /shp(?:at|ca|pa|ss)_[a-f\d]{32}/,
  "Slack": /(?:xox[abeprs]|xapp)-\d[A-Za-z\d-]{10,}/,
  "Slack web hook": /T[A-Z\d]{8,12}\/B[A-Z\d]{8,12}\/[A-Za-z\d]{24}\b/,
  "Stripe": /[sr]k_(?:live|test)_[A-Za-z\d]{16,}/,
  "Vault": /hv[sbr]\.[\w-]{24,}/,
};
const TOKEN = new RegExp(
  String.raw`\b(?:${Object.values(TOKENS).map(({ source }) => source).join("|")})`, "g",
);

// <<Secrets that follow a label>>
const SCHEME = "(?:Bearer|Basic|Token|Negotiate|NTLM|ApiKey|OAuth|Bot|SSWS) +";
const VALUE = String.raw`[^\s"'\x60$\\<][^\s"'\x60\\]*`;
const NO_WORD = String.raw`(?=[a-z-]{0,64}[\d_+/=])[\w.~+/=-]{8,}`;
const COLON = String.raw`["']?: *["']?`;

/** The secret is the group, which ends the match. */
const LABELLED = [
  `Authorization${COLON}${SCHEME}(${VALUE})`,
  `(?:Authorization|Api-?Key|(?:Auth|Access|Private|Vault)-Token)${COLON}(${NO_WORD})`,
  String.raw`aws_secret_access_key *[=:] *([\w+/]{40})`,
  String.raw`://[^/\s:@]{0,99}:([^/\s$][^/\s]{0,255})(?=@)`,
].map((source) => new RegExp(source, "gi"));

// <<Find what has the shape of a secret>>
const MAY_HAVE_LABEL = /authorization|key["']? *[:=]|-token|:\/\/[^/\s:@]{0,99}:/i;

export function findShapes(text: string): Range[] {
  const found: Range[] = [];
  if (text.search(TOKEN) >= 0) {
    for (const { index, 0: token } of text.matchAll(TOKEN)) {
      found.push([index, index + token.length]);
    }
  }
  for (const pattern of MAY_HAVE_LABEL.test(text) ? LABELLED : []) {
    for (const { index, 0: all, 1: value = "" } of text.matchAll(pattern)) {
      if (isPlaceholder(value)) continue;
      found.push([index + all.length - value.length, index + all.length]);
    }
  }
  return found;
}
