/** The whole round of LTI, inside the frame of a course on another site. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { drawing, question, WITH_A_SLIP } from "./course.js";
import { drop, ENDS_IN_01 } from "./drawing.js";
import { BINARY, chromiumOptions, settled, startServer } from "./harness.js";
import { startCourse, startGateway } from "./lms.js";

const SHEET = { title: "Sheet 3", questions: [{ id: "q1", points: 4, reference: { regex: "(0|1)*01" } }] };

/**
 * Chromium's own setting lets partitioned cookies through. A browser that has none loses every cookie of a frame,
 * which the gateway stands in for.
 */
async function setUp(t, { blocksThirdParties, losesCookiesInFrames = false }) {
  const folder = await mkdtemp(path.join(tmpdir(), "powerset-lti-"));
  const gateway = await startGateway(losesCookiesInFrames);
  const course = await startCourse(gateway.url);
  const [key, platforms, profile] = ["key.pem", "platforms.json", "profile"].map((name) => path.join(folder, name));
  await writeFile(platforms, JSON.stringify([course.registration]));
  const secret = execFileSync(BINARY, ["keygen", key], { encoding: "utf8" }).trim();
  const lti = ["--secret", secret, "--public-url", gateway.url, "--lti-platforms", platforms, "--lti-key", key];
  const server = await startServer(...lti, "--token", "for-the-staff");
  gateway.leadTo(server.url);

  await mkdir(path.join(profile, "Default"), { recursive: true });
  const preferences = { profile: { cookie_controls_mode: blocksThirdParties ? 1 : 0 } };
  await writeFile(path.join(profile, "Default", "Preferences"), JSON.stringify(preferences));
  const context = await chromium.launchPersistentContext(profile, { ...chromiumOptions(), viewport: { width: 1200, height: 900 } });
  context.setDefaultTimeout(30_000);
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  t.after(async () => {
    await Promise.all([context.close(), server.stop(), course.stop(), gateway.stop()]);
    await rm(folder, { recursive: true });
    assert.deepEqual(faults, []);
  });

  /** Opens the course as a user, and gives the frame or the window that the tool ends up in. */
  async function enter(user, heading) {
    const page = await context.newPage();
    await page.goto(`${course.url}/course?user=${user}`);
    let place = await (await page.locator("iframe").elementHandle()).contentFrame();
    if (losesCookiesInFrames) {
      [place] = await Promise.all([context.waitForEvent("page"), place.getByRole("link", { name: "Open in a new window" }).click()]);
    }
    await place.getByRole("heading", { name: heading, level: 1 }).waitFor();
    await settled(place);
    return place;
  }
  return { course, gateway, enter };
}

async function round({ course, enter }) {
  const teacher = await enter("teacher-01", /^powerset$/);
  await drop(teacher.locator("#cover"), { "sheet.json": JSON.stringify(SHEET) });
  await teacher.getByRole("tab", { name: "Hand out" }).click();
  await teacher.getByRole("button", { name: "Add to the course" }).click();
  await teacher.getByText("Added Sheet 3, worth 4 points.").waitFor();

  const student = await enter("student-01", "Sheet 3");
  const submit = async (moves) => {
    await drop(question(student, 1).locator("machine-editor"), { "mine.jff": drawing(moves) });
    await settled(student);
    await student.getByRole("button", { name: "Submit", exact: true }).click();
    await settled(student);
    return [await student.textContent(".total"), await student.textContent("#posted")].join(". ");
  };
  assert.match(await submit(WITH_A_SLIP), /^3 of 4 points.* is in the course.s grade book/);
  course.isDown = true;
  assert.match(await submit(ENDS_IN_01), /^4 of 4 points.* did not reach the grade book/);
  assert.deepEqual(course.gradeBook, { "student-01": 3 });
  course.isDown = false;
  assert.match(await submit(ENDS_IN_01), /^4 of 4 points.* is in the course.s grade book/);
  assert.deepEqual(course.gradeBook, { "student-01": 4 });
}

for (const blocksThirdParties of [false, true]) {
  test(`a mark reaches the grade book from a frame, with third-party cookies ${blocksThirdParties ? "blocked" : "allowed"}`, async (t) => {
    const site = await setUp(t, { blocksThirdParties });
    await round(site);
    assert.equal(site.gateway.gotPlainCookieInFrame, !blocksThirdParties);
  });
}

test("a frame that keeps no cookie offers a new window, and the round goes on there", async (t) => {
  await round(await setUp(t, { blocksThirdParties: true, losesCookiesInFrames: true }));
});
