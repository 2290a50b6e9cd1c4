// <<file: system/native-route.ts>> from appendices/system/routes.lit.md. Generated: do not edit.
import { Channel } from "./channel.js";
import { Child } from "./child.js";
import * as clock from "./clock.js";
import { type Route, windowOf } from "./route.js";
import { OuterTerminal, Pseudoterminal, settingsOf } from "./terminal.js";

export function nativeRoute(echo?: boolean): Route {
  const fd = [0, 1, 2].find((standard) => settingsOf(standard));
  const outer = fd === undefined ? undefined : new OuterTerminal(fd);
  const size = outer?.size() ?? windowOf(80, 24);
  const inner = new Pseudoterminal();
  inner.configure(fd === 0 ? outer?.settings : undefined, echo);
  inner.resize(size);
  return {
    outer, size, clock, probe: inner,
    fields: { terminal: outer?.name, pty: inner.name },
    connect: (ready) => ({
      keyboard: Channel.standard(0, "standard input", ready),
      screen: Channel.standard(1, "standard output", ready),
      master: new Channel(inner.master, inner.name, ready),
    }),
    start(program, exited) {
      let child: Child | undefined = undefined;
      process.on("SIGCHLD", () => child?.reap() && exited());
      return (child = new Child(program, inner.name));
    },
    resize: (next) => inner.resize(next),
    stopOutput: () => inner.stopOutput(),
  };
}
