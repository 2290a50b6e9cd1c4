import { generateKeyPairSync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { Secrets } from "../../generated/secrets/learn.ts";
import * as mask from "../../generated/secrets/mask.ts";

const HERE = { session: 1 };
const entry = (text, more) => ({ ...HERE, kind: "command", text, output: { bytes: 0 }, ...more });
const output = (text, more) => ({ ...HERE, type: "output", data: Buffer.from(text), ...more });

function knowing(...lessons) {
  const secrets = new Secrets();
  for (const lesson of lessons) secrets[lesson.type ? "see" : "learn"](lesson);
  secrets.finish();
  return secrets;
}

const text = (secrets, shown, where = HERE) => mask.maskText(shown, secrets, where);

describe("a password in a command", () => {
  test.each([
    "mysql -u root -p§ cases",
    "/usr/bin/mariadb-dump --password=§ cases",
    "sudo -u mysql mysql -p'§'",
    "docker exec -it db mysql -p§",
    "ssh -p 2222 lab 'mysql -p§ -e \"select 1\"'",
    "sshpass -p § ssh -p 2222 lab",
    "curl -u alice:§ https://lab/",
    'curl -sSu "alice:§" https://lab/',
    "curl --user=alice:§ https://lab/",
    "curl -H 'Authorization: Bearer §' https://lab/",
    'curl -H "X-Api-Key: §" https://lab/',
    "curl -d 'user=alice&password=§&next=1' https://lab/",
    "git clone https://alice:§@lab/repo",
    "openssl enc -d -aes-256-cbc -pass pass:§ -in a",
    "openssl pkcs12 -passin pass:§",
    "openssl enc -k § -in a",
    "cd /tmp && 7z x -p§ a.7z",
    "unzip -qP § a.zip",
    "redis-cli -a § ping",
    "smbclient -U 'lab/alice%§' //lab/share",
    "mount -t cifs -o user=alice,password=§,ro //lab/share /mnt",
    "ldapsearch -x -w § -b dc=lab",
    "xfreerdp /u:alice /p:§ /v:lab",
    "bdemount -p § disk.img /mnt",
    "docker login -u alice -p §",
    "any-tool --api-key § --client-secret=§",
    "gpg --batch --passphrase § -d a.gpg",
    "PGPASSWORD=§ psql",
    "export API_TOKEN=§",
    "echo § | sudo -S true",
    "echo alice:§ | chpasswd",
  ])("%s", (line) => {
    const command = entry(line.replaceAll("§", "tulip-42x"));
    const secrets = knowing(command);
    const masked = line.replaceAll("§", "[masked]");
    expect(mask.maskEntry(command, secrets)[0].text).toBe(masked);
    expect(text(secrets, "it is tulip-42x.")).toBe("it is [masked].");
  });

  test.each([
    "mysql -p cases",
    "psql --password cases",
    "mkdir -p evidence/disk1",
    "sudo -u mysql cp -pr /var/lib/mysql copy",
    "sudo find /var/lib/mysql -print",
    "docker run -p 8080:80 mysql",
    "curl -u alice https://lab:8443/a@b",
    'mysql -p"$PASSWORD"; sshpass -p `cat file` true',
    'curl -H "Authorization: Bearer $TOKEN" https://lab/',
    "gpg --passphrase-file words.txt --no-password a.gpg",
    "openssl rsa -check -in key.pem -passin file:words.txt",
    "grep -r password=tulip-42x /mnt/disk",
    "KEY=name TOKENIZERS_PARALLELISM=false run",
  ])("is not in: %s", (line) => {
    expect(mask.maskEntry(entry(line), knowing(entry(line)))).toEqual([entry(line), 0]);
  });

  test("is learnt as it was typed and as it was passed on", () => {
    const secrets = knowing(entry(String.raw`mysql -ptu\$lip42`));
    expect(text(secrets, String.raw`tu\$lip42 tu$lip42`)).toBe("[masked] [masked]");
  });

  test("is found across the words of a list of arguments", () => {
    const fields = { "argv.0": "sshpass", "argv.1": "-p", "argv.2": "root", "argv.3": "root" };
    expect(mask.maskFields(fields, new Secrets(), HERE)).toEqual({
      ...fields,
      "argv.2": "[masked]",
    });
  });
});

describe("evidence", () => {
  test.each(["root", "Evidence", "4096", "123456", "1048576", "xxxxxx", "jsmith", "lab7"])(
    "%s is masked only where it was entered",
    (value) => {
      const details = { ...HERE, type: "details", fields: { user: "jsmith", host: "lab7.lan" } };
      const secrets = knowing(details, entry(value, { kind: "secret" }), entry(`7z x -p${value}`));
      expect(text(secrets, `${value}: 7z x -p${value}`)).toBe(`${value}: 7z x -p[masked]`);
    },
  );

  test("a switch in the environment is no secret, and a weak password only there", () => {
    const entries = ["TOKENIZERS_PARALLELISM=false", "DB_PASSWORD=admin", "PIN=804417"];
    const secrets = knowing({ ...HERE, type: "environment", entries });
    const masked = [entries[0], "DB_PASSWORD=[masked]", "PIN=[masked]"];
    expect(mask.maskEnvironment(entries, secrets, HERE)).toEqual(masked);
    expect(entries.map((one) => text(secrets, one))).toEqual(masked);
    expect(text(secrets, "false admin 804417")).toBe("false admin [masked]");
  });

  test("lines of logs that only look like headers stay", () => {
    const line = "Authorization: failed; task-list-of-the-quarter-for-the-sales-team ssh://a:22/";
    expect(text(new Secrets(), line)).toBe(line);
  });
});

describe("a private key", () => {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-384" });
  const pem = privateKey.export({ type: "pkcs8", format: "pem" });
  const body = pem.trim().split("\n").slice(1, -1);
  const maskedBody = (secrets) => body.map((line) => text(secrets, line));

  test.each([
    ["printed", pem.replaceAll("\n", "\r\n")],
    ["numbered", pem.replace(/^(?=.)/gm, "\x1b[32m  12\x1b[m\t")],
    ["in JSON", `${JSON.stringify({ private_key: pem })}\n`],
  ])("is masked when %s, however the output is cut", (_, printed) => {
    for (const size of [1, 7, 4096]) {
      const pieces = printed.match(new RegExp(`[^]{1,${size}}`, "g"));
      const secrets = knowing(...pieces.map((piece) => output(piece)));
      expect(maskedBody(secrets)).toEqual(body.map(() => "[masked]"));
      expect(text(secrets, "-----END PRIVATE KEY-----")).toBe("-----END PRIVATE KEY-----");
    }
  });

  test("that is cut off takes no evidence with it", () => {
    const after = ["$ base64 notes", "VGhlIG1vbmV5IGlzIGluIHRoZSBnYXJkZW4="];
    const secrets = knowing(output([...pem.split("\n").slice(0, 2), ...after, ""].join("\r\n")));
    expect(maskedBody(secrets)[0]).toBe("[masked]");
    expect(after.map((line) => text(secrets, line))).toEqual(after);
  });
});

test("tokens are masked by their shape, and end with their row", () => {
  const filler = "a1B2c3D4".repeat(5);
  const tokens = [`ghp_${filler}`, `glpat-${filler}`, `eyJ${filler}.eyJ${filler}.${filler}`];
  const rows = [...tokens, "next"].map((row) => ({ text: row, spans: [] }));
  const [screen] = mask.maskItem({ kind: "screen", columns: 200, rows }, new Secrets(), HERE);
  expect(screen.rows.map((row) => row.text)).toEqual([...tokens.map(() => "[masked]"), "next"]);
});

test("few secrets and many are masked alike", () => {
  const long = "z1".repeat(35);
  for (const others of [0, 100]) {
    const known = ["ab1d", "1def", "no", long];
    for (let n = 0; n < others; n++) known.push(`other-${n}`);
    const secrets = knowing(
      { ...HERE, type: "environment", entries: ["DB=pg://me:sesame@host"] },
      ...known.map((value) => entry(value, { kind: "secret" })),
    );
    expect(text(secrets, `1 ab1def no ${long} sesame ab1`)).toBe(
      "1 [masked] no [masked] [masked] ab1",
    );
  }
});

test("a secret masks no text that is better covered, or signed by somebody else", () => {
  const places = [
    { cover: "none" },
    { cover: "sealed" },
    { cover: "signed", signer: "A" },
    { cover: "signed", signer: "B" },
  ].map((place, at) => ({ session: at + 1, ...place }));
  const table = places.map((source) => {
    const secrets = knowing({ ...source, type: "environment", entries: ["A_TOKEN=J. Smith"] });
    return places.map((where) => Number(text(secrets, "J. Smith", where) !== "J. Smith")).join("");
  });
  expect(table).toEqual(["1000", "1100", "1110", "1101"]);
});

test("keys that may be a password lose their text, and teach nothing", () => {
  const keys = entry("tulip-42x", { kind: "keys", mayBeSecret: true });
  const secrets = knowing(keys);
  expect(mask.maskEntry(keys, secrets)[0]).not.toHaveProperty("text");
  expect(text(secrets, "tulip-42x")).toBe("tulip-42x");
});

test("a draft of a line is masked where a secret begins", () => {
  const secrets = knowing(entry("mysql -ptulip-42x db"));
  const draft = { kind: "erased", reason: "edited", text: "$ mysql -ptuli0-42x db", spans: [] };
  const echo = { ...draft, text: "$ echo tuli0-42x" };
  expect(mask.maskItem(echo, secrets, HERE)[0].text).toBe("$ echo [masked]");
  expect(mask.maskItem(draft, new Secrets(), HERE)[0].text).toBe("$ mysql -p[masked] db");
  expect(text(secrets, "tulips")).toBe("tulips");
});
