#!/bin/sh
# Draws docs/report.png, the first page of the example's report, and docs/viewer.png, its page.
# Needs a build, pdftoppm and chromium.
set -eu
cd "$(dirname "$0")"
forscript() { node ../dist/bin/forscript.cjs "$@" memory-stick.transcript --signers allowed_signers; }
forscript report --format pdf -o - | pdftoppm -png -r 110 -singlefile - ../docs/report

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
forscript view -o "$work/page.html"
moment=$(forscript commands --json | sed -n '/"cancelled"/s/.*"elapsed":\([0-9]*\.[0-9]\).*/\1/p')
node --input-type=module - "file://$work/page.html#s=1&t=$moment" "$(command -v chromium)" <<'END'
import { chromium } from "playwright-core";
const [url, executablePath] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 1366, height: 800 }, offline: true });
await page.goto(url);
await page.waitForFunction(() => document.getElementById("spoken")?.textContent);
await page.screenshot({ path: "../docs/viewer.png" });
await browser.close();
END
