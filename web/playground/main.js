/** Joins the parts of the page. */

/** @import { Conversion, Highlight, Source } from "../shared/types.js" */
/** @import { Example } from "./examples.js" */
/** @import { Snapshot } from "./link.js" */
import { problemOf } from "../shared/api.js";
import { BuildPanel } from "./build-panel.js";
import { copy } from "../shared/clipboard.js";
import { convert } from "./convert.js";
import { choose, find } from "../shared/dom.js";
import { MachineEditor } from "../shared/editor/machine-editor.js";
import { acceptDrops } from "../shared/files.js";
import { BLANK_EXAMPLE, loadExamples } from "./examples.js";
import { ExportPanel } from "./export-panel.js";
import { GradePanel } from "./grade-panel.js";
import { Latest } from "../shared/latest.js";
import { fromFragment, toFragment } from "./link.js";
import { Machines } from "./machines.js";
import { RunPanel } from "./run-panel.js";
import { Tabs } from "../shared/tabs.js";
import { setUpTheme } from "../shared/theme.js";
import { setUpToken } from "../shared/token.js";

const results = find("#results", HTMLElement);
const picker = find("#example", HTMLSelectElement);
const closure = find("#closure", HTMLSelectElement);
const complete = find("#complete", HTMLInputElement);
const literal = find("#literal", HTMLInputElement);

/** @type {Conversion | null} */
let conversion = null;

const update = new Latest(results, convertInput);
const editor = find("#machine", MachineEditor);
const machines = new Machines(results, editor);
const tabs = new Tabs(find("#tabs", HTMLElement), () => {
  showPanel();
  noteChange();
});
const build = new BuildPanel(highlighterFor("build"));
const run = new RunPanel(highlighterFor("run"));
const grade = new GradePanel(highlighterFor("grade"), readOptions);
const exporter = new ExportPanel(() => ({
  input: input(),
  ...conventions(),
  word: run.word,
  merge: run.isMerged,
  grading: grade.fields(input()),
}));

function input() {
  return { machine: editor.machine, ...readOptions() };
}

function readOptions() {
  return literal.checked ? { labels: "literal" } : {};
}

function conventions() {
  return { closure: closure.value, complete: complete.checked };
}

/**
 * Only the panel on show may mark the machines.
 * @param {string} tab
 * @returns {(highlight: Highlight) => void}
 */
function highlighterFor(tab) {
  return (highlight) => {
    if (tabs.selected === tab) machines.highlight(highlight);
  };
}

function showPanel() {
  if (conversion) ({ build, run, grade })[tabs.selected]?.show(conversion);
}

/**
 * While the input cannot be read, the last results stay, dimmed and out of reach.
 * @param {AbortSignal} signal
 */
async function convertInput(signal) {
  if (editor.isEmpty) {
    editor.report([]);
    results.inert = true;
    return;
  }
  try {
    const outcome = await convert(input(), conventions(), signal);
    conversion = outcome.conversion;
    editor.report(outcome.warnings);
    machines.show(outcome);
    showPanel();
    results.inert = false;
  } catch (error) {
    const problem = problemOf(error);
    editor.report([], problem);
    // The way out that this error names is a setting in there.
    if (problem.code === "ambiguous_label") find("#conventions", HTMLDetailsElement).open = true;
    results.inert = true;
  }
  exporter.refresh();
}

function readAgain() {
  for (const holder of [editor, grade.answer]) holder.reread();
  update.now();
}

function link() {
  const settings = {
    tab: tabs.selected,
    word: run.word,
    closure: closure.value,
    complete: String(complete.checked),
    labels: literal.checked ? "literal" : "auto",
    require: grade.require.value,
    hints: grade.hints.value,
  };
  return new URL(toFragment({ machine: editor.source, answer: grade.answer.source, settings }), location.href).href;
}

/** The address follows the input, so that reloading loses nothing. */
const updateAddress = new Latest(find("#share", HTMLElement), async () => history.replaceState(null, "", link()));

function noteChange() {
  exporter.refresh();
  updateAddress.soon();
}

/** @param {Snapshot} snapshot */
function restore({ machine, answer, settings }) {
  editor.source = machine;
  grade.answer.source = answer;
  run.word = settings.word;
  tabs.selected = settings.tab;
  complete.checked = settings.complete !== "false";
  literal.checked = settings.labels === "literal";
  choose(closure, settings.closure);
  choose(grade.require, settings.require);
  choose(grade.hints, settings.hints);
  picker.value = examples.find((example) => example.machine.text === machine.text && example.machine.regex === machine.regex)?.name ?? "";
  update.now();
}

/** @param {Example} example */
function showExample({ name, machine, word, answer }) {
  picker.value = name;
  editor.source = inViewOf(editor, machine);
  grade.answer.source = inViewOf(grade.answer, answer);
  run.word = word;
  update.now();
}

/**
 * A table is shown drawn, unless the user has chosen text.
 * @param {MachineEditor} holder
 * @param {Source} source
 * @returns {Source}
 */
function inViewOf(holder, source) {
  return source.view === "text" && holder.view !== "text" ? { ...source, view: "drawing" } : source;
}

function openAddress() {
  const snapshot = fromFragment(location.hash);
  if (snapshot) restore(snapshot);
  else showExample(examples[0]);
}

setUpTheme();
setUpToken(readAgain);
acceptDrops(document.documentElement, ([file]) => editor.open(file), editor);
editor.label = "Machine";
editor.readOptions = readOptions;
editor.addEventListener("machine-change", () => {
  picker.value = "";
  update.soon();
});
addEventListener("machine-change", noteChange);
addEventListener("machine-arrange", ({ target }) => {
  // Drawing an example for the first time is no reason for a long address.
  if (location.hash || (target instanceof MachineEditor && typeof target.machine !== "string")) noteChange();
});

const examples = await loadExamples();
picker.append(...examples.map(({ name, title }) => new Option(title, name)));
picker.addEventListener("change", () => showExample(examples.find(({ name }) => name === picker.value) ?? BLANK_EXAMPLE));
for (const control of [closure, complete]) control.addEventListener("change", () => update.now());
literal.addEventListener("change", readAgain);
find("main", HTMLElement).addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement && target.type === "range")) noteChange();
});
find("#share", HTMLButtonElement).addEventListener("click", () => copy(link(), "A link to this machine"));
addEventListener("hashchange", openAddress);
openAddress();
