// <<file: secrets/tools.ts>> from appendices/secrets/tools.lit.md. Generated: do not edit.
export interface PasswordOption {
  /** Regular expressions: the whole name of the program, and the start of a word. */
  readonly tools: string;
  readonly option: string;
  /** The value is never the next word: `mysql -p db` asks for the password. */
  readonly joined?: true;
  /** The password is what follows this in the value, as in `user:password`. */
  readonly after?: string;
  /** The option means a password only with this subcommand. */
  readonly with?: string;
}

// <<The table of tools>>
export const TOOLS: readonly PasswordOption[] = [
  { tools: "mysql.*|mariadb.*|mycli", option: "-p", joined: true },
  { tools: "7z[arz]?|rar|unrar", option: "-h?p", joined: true },
  { tools: "dislocker.*", option: "-[pu]|--user-password=", joined: true },
  { tools: "[wx]l?freerdp3?", option: "/p:|/pth:", joined: true },
  { tools: "sshpass|mongo.*|rdesktop|veracrypt|truecrypt|unar|hydra|medusa", option: "-p" },
  { tools: "evil-winrm|crackmapexec|netexec|nxc|smbmap|steghide", option: "-p" },
  { tools: "(bde|fvde|luksde|fsapfs)(mount|info)", option: "-[prk]" },
  { tools: "docker|podman|skopeo|helm|oc|az|cf", option: "-p", with: "login" },
  { tools: "zip|unzip|zipcloak", option: "-[a-z]*?P" },
  { tools: "ipmitool|sqlcmd|bcp|mosquitto_[ps]ub", option: "-P" },
  { tools: "ssh-keygen", option: "-[NP]" },
  { tools: "redis-cli|valkey-cli", option: "-a" },
  { tools: "ldap[a-z]+", option: "-[xLZ]*w" },
  { tools: "snmp[a-z]+", option: "-[cAX]" },
  { tools: "plink|pscp|psftp", option: "-pw$" },
  { tools: "keytool|jarsigner", option: "-(src|dest)?(store|key)pass$" },
  { tools: "openssl", option: "-[kK]$" },
  { tools: "openssl", option: "pass:", joined: true },
  { tools: "curl", option: "-[sSkLvfiIO]*[uU]|--(proxy-)?user(=|$)", after: ":" },
  { tools: "curl", option: "--oauth2-bearer$" },
  { tools: "https?|xh", option: "-a|--auth(=|$)", after: ":" },
  { tools: "lftp", option: "-u", after: "," },
  { tools: "smb[a-z]+|rpcclient|net|winexe", option: "-U|--user(=|$)", after: "%" },
  { tools: "nmcli", option: "(password|wifi-sec.psk)$" },
  { tools: "aws", option: "aws_(secret_access_key|session_token)$" },
];

// <<Option names that any tool may have>>
const NAME = "pass(word|wd|phrase|code)?|secret|token|(api|access|secret)[-_]?key";

export const GENERAL_OPTION = new RegExp(
  `^(--(?!(no|ask|prompt|show|use|with)-)([a-z]+[-_]){0,3}(${NAME})|-password)(=|$)`, "i",
);
export const ASKS_BY_ITSELF = /^(mysql|mariadb|psql$|pg_|createdb$|dropdb$)/;
export const SEARCHES = /^([ezf]?grep|rg|ag|ack|sed|[gm]?awk|find)$/;
/** As in `mount -o user=a,password=X`, a form or a query. */
export const SETTING =
  new RegExp(`(?<=^|[,;&?.]|-D)([a-z]+_){0,2}(${NAME})=(?=[^,;&])`, "g");
/** A program that reads a password from the `echo` before it. */
export const READS_PASSWORD =
  /^sudo( -\w+)* -\w*S|^(sudo )?(chpasswd|cryptsetup|kinit|passwd)\b|--pass\w*-(stdin|fd)/;

// <<Programs that run another>>
export const WRAPPERS = new Map<string, [valued: string, operands: number]>([
  ["sudo", ["CDghpRTUu", 0]], ["doas", ["Cu", 0]], ["env", ["Cu", 0]],
  ["nice", ["n", 0]], ["ionice", ["cn", 0]], ["timeout", ["ks", 1]], ["watch", ["n", 0]],
  ["xargs", ["adILnP", 0]], ["strace", ["eos", 0]], ["chroot", ["", 1]],
  ["sshpass", ["dfPp", 0]], ["ssh", ["bcDEeFiJLlmOopRSW", 1]],
  ["docker", ["euvwp", 2]], ["podman", ["euvwp", 2]], ["kubectl", ["cn", 2]],
]);
const PLAIN_WRAPPERS = `time nohup exec command setsid stdbuf proxychains proxychains4
  torsocks busybox if then elif else while until do ! {`;
for (const name of PLAIN_WRAPPERS.split(/\s+/)) WRAPPERS.set(name, ["", 0]);
