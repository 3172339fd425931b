/** The teacher's page. A fragment in its address is the ticket of a launch from a course. */

/** @import { Opened } from "../shared/sheet/types.js" */
/** @import { Problem } from "../shared/types.js" */
/** @import { Json } from "./fields.js" */
import { call, problemOf, useCredentials } from "../shared/api.js";
import { element, find } from "../shared/dom.js";
import { acceptDrops, filePicker, parseJson, save } from "../shared/files.js";
import { Latest } from "../shared/latest.js";
import { errorMessage, warningMessage } from "../shared/messages.js";
import { Sheet } from "../shared/sheet/sheet.js";
import { recall, remember } from "../shared/storage.js";
import { Tabs } from "../shared/tabs.js";
import { setUpTheme } from "../shared/theme.js";
import { toast } from "../shared/toast.js";
import { setUpToken } from "../shared/token.js";
import { isAssignment, readAssignment } from "./assignment-file.js";
import { Assignment } from "./assignment.js";
import { ClassPanel } from "./class-panel.js";
import { HandOut } from "./hand-out.js";
import { SAMPLE_STUDENT } from "./samples.js";

const BLANK = { questions: [{ id: "q1", points: 1 }] };

const ticket = /^#([\w.-]+)$/.exec(location.hash)?.[1] ?? "";
const cover = find("#cover", HTMLElement);
const coverMessages = find(".messages", HTMLElement, cover);
const preview = find("#preview", HTMLElement);
/** The assignment that the preview is of, as JSON text. */
let previewed = "";

const assignment = new Assignment(() => {
  remember("localStorage", "assignment", JSON.stringify(assignment.value));
  coverMessages.replaceChildren();
  handOut.forget();
});
const handOut = new HandOut(assignment, ticket, showProblem);
const classPanel = new ClassPanel(assignment, showProblem);
const previewing = new Latest(preview, showPreview);
const tabs = new Tabs(find("#tabs", HTMLElement), showPanel);

function showPanel() {
  if (tabs.selected === "preview") previewing.now();
  if (tabs.selected === "class") classPanel.show();
}

/**
 * A problem with a question is shown in that question's form.
 * @param {Problem} problem
 * @param {HTMLElement} elsewhere
 */
function showProblem(problem, elsewhere) {
  const form = assignment.formAt(problem);
  const hasLapsed = ticket && ["bad_ticket", "unauthorized"].includes(problem.code);
  const detail = hasLapsed
    ? "This visit has expired. Save the assignment, then open this page from your course again."
    : problem.detail;
  if (!form) return elsewhere.replaceChildren(errorMessage({ ...problem, detail }));
  tabs.selected = "write";
  form.blame(detail);
}

/**
 * It is sealed and opened as a student's would be. Answers tried in it stay until the assignment changes.
 * @param {AbortSignal} signal
 */
async function showPreview(signal) {
  if (previewed === JSON.stringify(assignment.value)) return;
  preview.replaceChildren();
  previewed = "";
  try {
    const { whole } = assignment;
    const fields = { ticket: (await call("seal", { assignment: whole }, signal)).ticket, student: SAMPLE_STUDENT };
    /** @type {Opened} */
    const { questions } = await call("/work/open", fields, signal);
    const sheet = new Sheet(questions, {
      submit: (answers) => call("/work/submit", { ...fields, answers }),
      explain: ({ detail }) => detail,
    });
    preview.append(
      element("p", { class: "hint" }, `This is what ${SAMPLE_STUDENT} sees. Try an answer: nothing is kept.`),
      sheet.root,
    );
    previewed = JSON.stringify(whole);
  } catch (error) {
    showProblem(problemOf(error), preview);
  }
}

/**
 * @param {Json} value
 * @param {string} notice
 */
function replace(value, notice) {
  const before = assignment.value;
  /** @param {Json} next */
  const put = (next) => {
    assignment.value = next;
    showPanel();
  };
  put(value);
  toast(notice, () => put(before));
}

/** @param {File[]} files An assignment's file with those that it names, or a class's zips. */
async function open(files) {
  if (files.some(({ name }) => /\.zip$/i.test(name))) {
    tabs.selected = "class";
    return classPanel.take(files);
  }
  cover.ariaBusy = "true";
  try {
    const read = await readAssignment(files);
    replace(read.assignment, `Opened ${read.name}.`);
    coverMessages.replaceChildren(...read.warnings.map((warning) => warningMessage(warning)));
  } catch (error) {
    coverMessages.replaceChildren(errorMessage(problemOf(error)));
  } finally {
    cover.ariaBusy = "false";
  }
}

function saveAssignment() {
  const { value } = assignment;
  const words = String(value.title ?? "").match(/[\p{L}\p{N}]+/gu) ?? ["assignment"];
  save(`${words.join("-").toLowerCase()}.json`, `${JSON.stringify(value, null, 2)}\n`);
}

setUpTheme();
if (ticket) useCredentials({ token: () => ticket });
else setUpToken(() => assignment.refresh());
// Only this page and the student's may stand in a course's frame.
find("#to-playground", HTMLElement).hidden = ticket !== "";

const [opener, picker] = filePicker(find("#open", HTMLButtonElement), open, { multiple: "" });
opener.after(picker);
acceptDrops(document.documentElement, open, cover);
find("#save", HTMLElement).addEventListener("click", saveAssignment);
find("#new", HTMLElement).addEventListener("click", () => {
  tabs.selected = "write";
  replace(BLANK, "Began a new assignment.");
});
addEventListener("hashchange", () => location.reload());

const draft = parseJson(recall("localStorage", "assignment"));
assignment.value = isAssignment(draft) ? draft : BLANK;
find("main", HTMLElement).ariaBusy = "false";
