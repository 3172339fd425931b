/** All that stands around the drawing: its tools, the actions on what is selected, and the next thing to try. */

/** @import { Board } from "./board.js" */
import { button, element, freshId } from "../dom.js";
import { icon, iconButton } from "../icons.js";
import { listenToKeys, ZOOM_STEP } from "./keys.js";
import { Pointing } from "./pointing.js";
import { BLANK, stateOf } from "./sketch.js";

const CLICK = matchMedia("(pointer: coarse)").matches ? "Tap" : "Click";

const HELP = [
  ["Add a state", `${CLICK} blank paper`, "N"],
  ["Choose a state", `${CLICK} it`, "← →"],
  ["Choose one of its arrows", `${CLICK} it`, "↑ ↓"],
  ["Draw an arrow", "Drag a state onto another", "T, ← →, Enter"],
  ["Draw a loop", "Drag a state away and back", "L"],
  ["Accepting, start", `Double-${CLICK.toLowerCase()} to accept`, "A, S"],
  ["Rename, delete", "Choose it first", "Enter, Delete"],
  ["Move a state", "Drag it to blank paper", "Shift + arrows"],
  ["Undo, redo", "", "Ctrl + Z, Y"],
  ["Zoom, fit", "Pinch, or Ctrl + wheel", "+, −, 0"],
];

/**
 * @param {Board} board
 * @param {() => void} tidy
 */
export function surround(board, tidy) {
  const selection = selectionBar(board);
  // On a phone it may lie below the window, or behind the bar that submits.
  new Pointing(board, () => selection.scrollIntoView({ block: "nearest" }));
  const { viewport } = board;
  const keys = element(
    "p",
    { id: freshId(), hidden: "" },
    "Left and right arrows choose a state, up and down its arrows. N adds a state, T an arrow and L a loop. ",
    "A marks accepting and S the start. Enter edits, and Delete deletes.",
  );
  board.svg.setAttribute("aria-describedby", keys.id);
  const help = helpTable();
  const helpButton = iconButton("help", "How to draw", () => {
    help.hidden = !help.hidden;
    helpButton.ariaExpanded = String(!help.hidden);
  });
  helpButton.ariaExpanded = "false";
  const undo = iconButton("undo", "Undo", () => board.travel(-1));
  const redo = iconButton("redo", "Redo", () => board.travel(1));
  const tidyUp = button({ class: "quiet" }, "Tidy up", tidy);
  const clear = iconButton("trash", "Clear the drawing", () => {
    if (board.sketch.states.length === 0) return;
    board.change(BLANK, "Cleared the drawing.");
    viewport.fit();
  });
  const add = button({ class: "quiet", "aria-label": "Add state" }, [icon("plus"), "State"], () => board.addState());
  const tools = element(
    "div",
    { class: "tools changing" },
    add,
    tidyUp,
    element("span", { class: "gap" }),
    undo,
    redo,
    clear,
    helpButton,
  );
  const taller = iconButton("taller", "More room", () => {
    taller.ariaPressed = String(stage.classList.toggle("tall"));
    viewport.fit();
    stage.parentElement?.scrollIntoView({ block: "nearest" });
  });
  taller.ariaPressed = "false";
  const zoom = element(
    "div",
    { class: "zooming" },
    iconButton("minus", "Zoom out", () => viewport.zoom(1 / ZOOM_STEP)),
    iconButton("plus", "Zoom in", () => viewport.zoom(ZOOM_STEP)),
    iconButton("fit", "Fit the drawing", () => viewport.fit()),
    taller,
  );
  const blank = element("p", { class: "blank changing" }, `${CLICK} anywhere to add a state`);
  board.addEventListener("refresh", () => {
    const isBlank = board.picture.layout.bounds === null;
    undo.ariaDisabled = String(!board.history.canGo(-1));
    redo.ariaDisabled = String(!board.history.canGo(1));
    tidyUp.ariaDisabled = clear.ariaDisabled = String(isBlank);
    blank.hidden = !isBlank;
    zoom.hidden = isBlank;
  });
  const stage = element("div", { class: "stage" }, blank, board.svg, board.prompt.root);
  const root = element("div", { class: "board" }, tools, help, stage, selection, zoom, board.status, keys);
  listenToKeys(board, root);
  board.refresh();
  return root;
}

function helpTable() {
  const header = element("tr", {}, ...["To", "Pointer", "Keys"].map((title) => element("th", { scope: "col" }, title)));
  const rows = HELP.map(([task, ...ways]) =>
    element("tr", {}, element("th", { scope: "row" }, task), ...ways.map((way) => element("td", {}, way))),
  );
  return element(
    "div",
    { class: "help", hidden: "" },
    element("table", {}, element("thead", {}, header), element("tbody", {}, ...rows)),
  );
}

/** @param {Board} board */
function selectionBar(board) {
  /** @type {(text: string, act: (part: NonNullable<Board["selection"]>) => void) => HTMLButtonElement} */
  const action = (text, act) => button({}, text, () => board.selection && act(board.selection));
  const start = action("Start", ({ from }) => board.toggle(from, "initial"));
  const accepting = action("Accepting", ({ from }) => board.toggle(from, "accepting"));
  const ofState = [
    start,
    accepting,
    action("Arrow", ({ from }) => board.beginArrow(from)),
    action("Loop", ({ from }) => board.connect(from, from)),
    action("Rename", (part) => board.edit(part)),
  ];
  const symbols = action("Change symbols", (part) => board.edit(part));
  const actions = element(
    "div",
    { class: "actions", role: "group" },
    ...ofState,
    symbols,
    action("Delete", (part) => board.remove(part)),
  );
  const hint = element("p", { class: "hint" });
  board.addEventListener("refresh", () => {
    const { selection, sketch, arrowFrom, prompt } = board;
    const state = selection && selection.to === undefined ? sketch.states.find(({ id }) => id === selection.from) : undefined;
    actions.hidden = !selection || arrowFrom !== null || (prompt.isOpen && selection.to === undefined);
    actions.ariaLabel = state ? `State ${state.name}` : "Arrow";
    for (const control of ofState) control.hidden = !state;
    symbols.hidden = state !== undefined;
    start.ariaPressed = String(state?.initial ?? false);
    accepting.ariaPressed = String(state?.accepting ?? false);
    hint.hidden = !actions.hidden;
    const text = nextThing(board);
    if (hint.textContent !== text) hint.textContent = text;
  });
  return element("div", { class: "selection changing" }, actions, hint);
}

/** @param {Board} board */
function nextThing({ sketch, arrowFrom, prompt }) {
  const { states, edges } = sketch;
  if (prompt.isOpen) return prompt.advice;
  if (arrowFrom !== null) return `${CLICK} the state that the arrow from ${stateOf(sketch, arrowFrom).name} leads to.`;
  if (states.length === 0) return "Or open a file, such as JFLAP’s.";
  if (!states.some(({ initial }) => initial)) return `There is no start state. ${CLICK} a state, then Start.`;
  if (edges.length === 0 && states.length === 1) return `${CLICK} again to add another state.`;
  if (edges.length < 2) return "Drag a state onto another for an arrow, or away and back for a loop.";
  if (!states.some(({ accepting }) => accepting)) return `No state accepts yet. ${CLICK} a state, then Accepting.`;
  return "Drag a state to move it, or onto another for an arrow.";
}
