import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { screenAt } from "../../generated/screen/moment.ts";
import { asText } from "../../generated/screen/views.ts";
import { folderWith } from "../convert/support.js";
import { anything, windowSize } from "../screen/noise.js";
import { testWith } from "../support/run.js";
import { eventsOf } from "../support/transcripts.js";
import { browser } from "../weave/viewers.js";
import { command, drawnRows, goTo, output, PROMPT, standsAt, timeOf } from "./support.js";
import { transcript, viewed } from "./support.js";

const open = browser();
const inChromium = testWith("chromium");

/** What `screen --at` prints, with its escapes as the page draws them. */
async function expectedAt(events, time) {
  const screen = await screenAt(
    [events],
    { elapsed: time * 1e6 },
    () => {},
    () => false,
  );
  const drawn = ({ text, ...cell }) => ({
    ...cell,
    text: text
      .replace(/^[\p{C}\p{DI}].*/su, "\ufffd")
      .replace(/[\p{C}\p{DI}]/gu, "")
      .replace(/^(?=\p{Mn})/u, "\u25cc"),
  });
  const rows = screen.rows.map((cells) => cells.map(drawn));
  return asText({ ...screen, rows }, () => {})
    .split("\n")
    .slice(0, -1);
}

inChromium("its screen is that of screen --at, by seeking both ways and by playing", async () => {
  const noise = fc.sample(fc.oneof({ weight: 40, arbitrary: anything }, windowSize), 2500);
  const listing = (n) => Array.from({ length: 30 }, (_, at) => `${n} ${at} ${"x".repeat(40)}\r\n`);
  const steps = noise.flatMap((one, at) => {
    const event = one.type ? { ...one, time: at * 7.3e6 } : output(at * 0.0073, one);
    return at % 50 === 0
      ? [output(at * 0.0073, `\x18\x1bc${listing(at).join("")}`), event]
      : [event];
  });
  // Invalid bytes take five times their size in a reel, so these few fill one.
  const filler = Buffer.from(`\x18\x1bc${`${"\xff".repeat(70)}\r\n`.repeat(3600)}`, "latin1");
  const half = steps.length >> 1;
  steps.splice(half, 0, { type: "output", time: steps[half].time, data: filler });
  const here = viewed({ t: transcript(steps) });
  expect(readFileSync(here.file, "utf8").match(/class="reel"/g).length).toBeGreaterThan(1);
  const events = await eventsOf(here.path("t"));
  const { page, errors } = await open(here.file);
  await page.check("#reveal");
  const moments = fc.sample(fc.noBias(fc.integer({ min: 0, max: 18_000 })), 25);
  for (const time of moments) {
    await goTo(page, time);
    expect(await drawnRows(page), `at ${time} ms`).toEqual(await expectedAt(events, time));
  }
  for (const from of moments.slice(0, 5)) {
    await goTo(page, from);
    await page.click("#play");
    await page.waitForFunction(
      (t) => globalThis.document.getElementById("time").value > t,
      from + 60,
    );
    await page.evaluate(() => globalThis.document.querySelector("[aria-label=Pause]")?.click());
    await page.waitForSelector("[aria-label=Play]");
    const time = await timeOf(page);
    expect(await drawnRows(page), `played to ${time}`).toEqual(await expectedAt(events, time));
  }
  const printed = here.run(["screen", "t", "--at", "0.001"]).stdout;
  expect((await expectedAt(events, 1)).slice(0, 3)).toEqual(printed.split("\n").slice(0, 3));
  expect(errors).toEqual([]);
});

const SESSION = transcript([
  PROMPT,
  ...command(2, "cat notes", "plain \x1b[8mhush-hush\x1b[m end\r\n"),
  ...command(3600, "./check", "bad: evil\rbad: good\r\n"),
  ...command(3605, "seq 500", Array.from({ length: 500 }, (_, n) => `row ${n}.\r\n`).join("")),
]);

inChromium("it is worked by keyboard: entries, playing past idle time, links", async () => {
  const { page } = await open(viewed({ t: SESSION }).file, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const current = () => page.textContent("[aria-current] code");
  await page.keyboard.press("n");
  await standsAt(page, 2000);
  expect([await current(), await page.textContent("#clock")]).toEqual([
    "cat notes",
    "2023-11-14 22:13:22 UTC",
  ]);
  await page.keyboard.press(" ");
  await page.waitForFunction(() => globalThis.document.getElementById("time").value > 3_600_000);
  expect(await current()).not.toBe("cat notes");
  await page.click("text=./check >> visible=true >> nth=-1");
  await standsAt(page, 3_600_000);
  await page.keyboard.press("ArrowLeft");
  await standsAt(page, 3_595_000);
  await page.click("#cite");
  const cited = await page.evaluate(() => navigator.clipboard.readText());
  expect(cited).toBe("t, session 1, 2023-11-14 23:13:15 UTC: page.html#s=1&t=3595.000");
  const stops = new Set();
  await page.focus("#check");
  for (let count = 0; count < 20; count++) {
    await page.keyboard.press("Tab");
    stops.add(await page.evaluate(() => globalThis.document.activeElement.id));
  }
  expect([...stops]).toEqual(expect.arrayContaining(["time", "play", "reveal", "text", "search"]));
  expect(await page.getByRole("button", { name: /./ }).count()).toBe(
    await page.getByRole("button").count(),
  );
});

inChromium("hidden text is found, and shown only when revealed and marked", async () => {
  const { page } = await open(viewed({ t: SESSION }).file);
  await goTo(page, 3_601_000);
  await page.waitForSelector("#lines >> text=bad: good");
  expect((await drawnRows(page))[1]).toBe("plain           end");
  expect(await page.textContent("#notice")).toMatch(/holds concealed text/);
  expect(await page.textContent("#player")).not.toMatch(/hush|evil/);
  const find = async (text) => {
    await page.fill("#search", text);
    await page.waitForSelector("#found >> text=/result/");
    await page.click("#results a");
    return page.textContent(`.chosen:has-text("${text}")`);
  };
  expect(await find("ROW 17.")).toMatch(/row 17\./);
  expect(await find("evil")).toMatch(/bad: evil\s*overwritten/);
  expect(await find("hush")).toMatch(/plain hush-hush end\s*concealed/);
  expect((await drawnRows(page))[1]).toBe("plain hush-hush end");
});

inChromium("a hostile session stays text, and the page can ask for nothing", async () => {
  const markup = '</script><img src="//127.0.0.1:9/x" onerror="document.title=1"><!--';
  const sequences =
    "\x1b]0;owned\x07\x1b]52;c;b3duZWQ=\x07\x1b]8;;http://127.0.0.1:9/\x07link\x1b]8;;\x07";
  const events = [PROMPT, ...command(1, `# ${markup}\u202e`, `${markup}${sequences}\r\n`)];
  const name = "<b onclick=x>&.transcript";
  const here = viewed({ [name]: transcript(events, { columns: 99, fields: { case: markup } }) });
  const { page, requests, errors } = await open(here.file);
  await goTo(page, 1250);
  expect((await drawnRows(page))[1]).toBe(`${markup}link`);
  expect(await page.textContent("li code")).toBe(`# ${markup}<U+202E>`);
  expect(await page.title()).toBe(`${name}: terminal recording`);
  expect(await page.locator("img, [onclick], a:not([href^='#'])").count()).toBe(0);
  expect([requests.length, errors]).toEqual([1, []]);
  await page.evaluate(() => fetch("data:,x").catch(() => {}));
  expect(errors.join()).toMatch(/Content Security Policy/);
});

inChromium("what no seal covers is marked, and a dropped file is compared", async () => {
  const here = folderWith();
  here.run(["-q", "-c", "echo sound", "t"]);
  const sealed = readFileSync(here.path("t"));
  const forged = Buffer.concat([sealed, SESSION.subarray(5)]);
  const { page } = await open(viewed({ t: forged }).file);
  await goTo(page, 1);
  expect(await page.textContent("#notice")).toBe("");
  await goTo(page, 2000, 2);
  expect(await page.textContent("#notice")).toMatch(/covered by no seal/);
  expect(await page.textContent("[aria-current]")).toMatch(/cat notes.*Covered by no seal/);
  const drop = async (bytes, words) => {
    const dataTransfer = await page.evaluateHandle(
      (list) => {
        const transfer = new globalThis.DataTransfer();
        transfer.items.add(new File([Uint8Array.from(list)], "copy"));
        return transfer;
      },
      [...bytes],
    );
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await page.waitForSelector(`#checked >> text=${words}`);
  };
  await drop(sealed, "copy is not a file that this page was made from");
  await drop(forged, "copy is the file that this page was made from");
  expect(await page.textContent("#checked")).toMatch(/cannot vouch for itself/);
});

inChromium("it fits a phone, and lists the commands without JavaScript", async () => {
  const { file } = viewed({ t: SESSION });
  const { page } = await open(file, { viewport: { width: 360, height: 740 } });
  await goTo(page, 2000);
  const overflows = (selector) => page.$eval(selector, (e) => e.scrollWidth > e.clientWidth);
  expect([await overflows("html"), await overflows("#stage")]).toEqual([false, false]);
  const plain = (await open(file, { javaScriptEnabled: false })).page;
  expect(await plain.innerText("body")).toMatch(/SHA-256[^]*22:13:22\s+cat notes[^]*seq 500/);
  expect(await plain.isVisible("#play")).toBe(false);
});
