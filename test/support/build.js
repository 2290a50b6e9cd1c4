import { execFileSync } from "node:child_process";

/** Tests run the real executable, so it is built first. */
export default function build() {
  execFileSync(process.execPath, ["--import", "tsx", "tools/build.ts", "--quick"], {
    stdio: "inherit",
  });
}
