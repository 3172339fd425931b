/** The student's page. The ticket is the address's fragment, which a browser sends to no server. */

/** @import { Opened } from "../shared/sheet/types.js" */
/** @import { Problem } from "../shared/types.js" */
import { call, problemOf, useCredentials } from "../shared/api.js";
import { find } from "../shared/dom.js";
import { Latest } from "../shared/latest.js";
import { Sheet } from "../shared/sheet/sheet.js";
import { recall, remember } from "../shared/storage.js";
import { setUpTheme } from "../shared/theme.js";
import { counted } from "../shared/wording.js";
import { draftsFor, recallForVisit, rememberForVisit } from "./drafts.js";

const nameField = find("#name", HTMLInputElement);
const studentButton = find("#student", HTMLButtonElement);
const opening = new Latest(find("main", HTMLElement), open);

/** Mail programs and chats leave a sentence's punctuation on a link. */
const ticket = /^#([\w.-]*[\w-])/.exec(location.hash)?.[1] ?? "";
let student = recallForVisit("student");

/** @param {"trouble" | "greeting" | "assignment"} chosen */
function show(chosen) {
  for (const id of ["trouble", "greeting", "assignment"]) find(`#${id}`, HTMLElement).hidden = id !== chosen;
  studentButton.hidden = chosen !== "assignment" || student === null;
}

/**
 * @param {string} title
 * @param {string} advice
 * @param {boolean} canRetry
 */
function showTrouble(title, advice, canRetry) {
  find("#trouble h2", HTMLElement).textContent = title;
  find("#trouble p", HTMLElement).textContent = advice;
  find("#retry", HTMLElement).hidden = !canRetry;
  show("trouble");
}

/** @param {AbortSignal} signal */
async function open(signal) {
  if (!ticket)
    return showTrouble(
      "This link is not whole",
      "It should go on after a # sign. Copy all of it again, or ask your teacher for it.",
      false,
    );
  try {
    /** @type {Opened} */
    const opened = await call("/work/open", { ticket, student: student ?? "" }, signal);
    find("#title", HTMLElement).textContent = opened.title || "Assignment";
    document.title = `${opened.title || "Assignment"} · powerset`;
    if (opened.launched) student = null;
    if (opened.launched || student !== null) showAssignment(opened);
    else greet(opened);
  } catch (error) {
    const { code, detail } = problemOf(error);
    const advice =
      "It has expired, or was cut short or changed. If you came from a course page, open the assignment there again; " +
      "otherwise ask your teacher for a new link. Answers that you began in this browser will be there.";
    if (code === "bad_ticket") showTrouble("This link does not work", advice, false);
    else showTrouble("The assignment could not be opened", detail, true);
  }
}

/** @param {Opened} opened */
function greet({ questions }) {
  find("#name-use", HTMLElement).textContent = questions.some(({ personal }) => personal)
    ? "Some questions are made from it, so write it exactly as your teacher asked, and the same each time."
    : "Your drafts are kept under it in this browser, apart from those of anyone else who uses this computer.";
  nameField.value = recall("localStorage", "student") ?? "";
  show("greeting");
  nameField.focus();
  nameField.select();
}

/** @param {Opened} opened */
function showAssignment({ questions, launched, expires, draft_key: key }) {
  const fields = { ticket, student: student ?? "" };
  const points = questions.reduce((sum, question) => sum + question.points, 0);
  const until =
    expires && !launched ? `, open until ${new Date(expires).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}` : "";
  const reach = launched ? "" : " Marks are shown only to you: to hand an answer in, use Save beside it.";
  find("#terms", HTMLElement).textContent =
    `${counted(questions.length, "question")}, ${counted(points, "point")}${until}. Submit as often as you like.${reach}`;
  studentButton.textContent = student;
  studentButton.ariaLabel = `${student}: change the name`;
  const sheet = new Sheet(questions, {
    submit: (answers) => call("/work/submit", { ...fields, answers }),
    explain: (problem) => explain(problem, launched),
    drafts: draftsFor(key, () => (find("#unkept", HTMLElement).hidden = false)),
  });
  find("#sheet", HTMLElement).replaceChildren(sheet.root);
  show("assignment");
}

/**
 * @param {Problem} problem
 * @param {boolean} isLaunched
 */
function explain({ code, detail }, isLaunched) {
  const kept = find("#unkept", HTMLElement).hidden
    ? "Your answers are kept in this browser."
    : "Use Save beside each answer first.";
  if (code !== "bad_ticket") return `Nothing was submitted. ${detail} Your answers are still here.`;
  return isLaunched
    ? `This visit has expired: open the assignment from your course again. ${kept}`
    : `This link has expired: ask your teacher for a new one. ${kept}`;
}

/** @param {string | null} name */
function workAs(name) {
  student = name;
  rememberForVisit("student", name);
  if (name) remember("localStorage", "student", name);
  opening.now();
}

setUpTheme();
useCredentials({ token: () => ticket });
find("#retry", HTMLElement).addEventListener("click", () => opening.now());
find("#greeting", HTMLElement).addEventListener("submit", (event) => {
  event.preventDefault();
  workAs(nameField.value.trim().normalize() || null);
});
studentButton.addEventListener("click", () => workAs(null));
// A file that misses its editor must not take the page's place.
for (const type of ["dragover", "drop"])
  addEventListener(
    type,
    (event) => event instanceof DragEvent && event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
addEventListener("hashchange", () => location.reload());
opening.now();
