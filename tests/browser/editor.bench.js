/** How long the editor takes for each frame of a drag. Run it with `node editor.bench.js`. */

import { centreOf, drop, jflapOf } from "./drawing.js";
import { launchChromium, settled, startServer } from "./harness.js";

const FRAMES = 200;

/** A grid of states, each with a loop, an arrow to the next and an arrow to one far away. */
function machineWith(count) {
  const numbers = [...Array(count).keys()];
  const places = Object.fromEntries(numbers.map((n) => [`s${n}`, [(n % 10) * 130, Math.floor(n / 10) * 130]]));
  const moves = numbers.flatMap((n) => [`s${n} a s${(n + 1) % count}`, `s${n} b s${(n * 7 + 3) % count}`, `s${n} c s${n}`]);
  return jflapOf(places, moves, ["s1"]);
}

/** The main thread's time so far, in milliseconds: scripts, style, layout and painting. */
async function busyTime(session) {
  const { metrics } = await session.send("Performance.getMetrics");
  return metrics.find(({ name }) => name === "TaskDuration").value * 1000;
}

const server = await startServer();
const browser = await launchChromium();
try {
  for (const count of [10, 60, 200]) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const editor = page.locator("#machine");
    await page.goto(server.url);
    await settled(page);
    await drop(editor, { "grid.jff": machineWith(count) });
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const { x, y } = await centreOf(editor, "s4");
    await page.mouse.move(x, y);
    await page.mouse.down();
    const before = await busyTime(session);
    for (let frame = 1; frame <= FRAMES; frame++) await page.mouse.move(x + 60 * Math.sin(frame / 9), y + frame / 2);
    const each = ((await busyTime(session)) - before) / FRAMES;
    console.log(`${count} states, ${await editor.locator(".edge").count()} arrows: ${each.toFixed(1)} ms of CPU a frame`);
    await page.close();
  }
} finally {
  await Promise.all([browser.close(), server.stop()]);
}
