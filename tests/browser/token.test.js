import assert from "node:assert/strict";
import { test } from "node:test";
import { clipboard, press, runCurl, settled, states, usePlayground } from "./harness.js";

const TOKEN = "a-token-for-the-class";
const playground = usePlayground("--token", TOKEN);

async function enter(page, token) {
  await page.fill("#token", token);
  await page.keyboard.press("Enter");
}

test("it asks for a token until the server takes one, and keeps it out of links and commands", async (t) => {
  const page = await playground.open(t, { wait: false });
  await enter(page, "wrong");
  await page.getByText("did not accept that token").waitFor();
  await enter(page, TOKEN);
  await settled(page);
  assert.equal((await states(page, "#dfa ")).length, 6);

  await page.reload();
  await settled(page);
  assert.equal((await states(page, "#dfa ")).length, 6);

  await press(page, "button", "Share link");
  assert.ok(!(await clipboard(page)).includes(TOKEN));
  await press(page, "button", "Copy curl");
  const command = await clipboard(page);
  assert.ok(!command.includes(TOKEN));
  assert.match((await runCurl(command, { POWERSET_TOKEN: TOKEN })).text, /^<svg /);
});

test("a token can be given after the question was dismissed", async (t) => {
  const page = await playground.open(t, { wait: false });
  await press(page, "button", "Cancel");
  assert.match(await page.textContent("#machine .error"), /needs a token/);
  await press(page, "button", "Token");
  await enter(page, TOKEN);
  await page.waitForSelector("#dfa svg");
  assert.equal(await page.locator("#machine .error").count(), 0);
});
