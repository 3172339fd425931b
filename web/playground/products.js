/** What can be downloaded, and in which formats. */

/** @type {Record<string, {title: string, extension: string}>} */
export const FORMATS = {
  svg: { title: "SVG picture", extension: "svg" },
  tikz: { title: "TikZ (LaTeX)", extension: "tex" },
  dot: { title: "Graphviz DOT", extension: "dot" },
  mermaid: { title: "Mermaid", extension: "mmd" },
  jflap: { title: "JFLAP", extension: "jff" },
  csv: { title: "CSV table", extension: "csv" },
  text: { title: "Markdown", extension: "md" },
  json: { title: "JSON", extension: "json" },
  "automata-lib": { title: "automata-lib", extension: "json" },
  mata: { title: ".mata", extension: "mata" },
  regex: { title: "Expression", extension: "txt" },
  html: { title: "Printable page", extension: "html" },
  gradescope: { title: "Gradescope", extension: "json" },
  prairielearn: { title: "PrairieLearn", extension: "json" },
  coderunner: { title: "CodeRunner", extension: "json" },
};

const OF_MACHINE = ["svg", "tikz", "dot", "mermaid", "jflap", "csv", "text", "json", "automata-lib", "mata", "regex"];
const OF_RUN = ["svg", "dot", "text", "json"];
const OF_GRADE = ["text", "json", "gradescope", "prairielearn", "coderunner"];

/**
 * @typedef {object} Inputs All that the page can put in a request.
 * @property {object} input
 * @property {string} closure
 * @property {boolean} complete
 * @property {string} word
 * @property {boolean} merge
 * @property {object} grading
 */

/**
 * @typedef {object} Product
 * @property {string} title
 * @property {string} operation
 * @property {string[]} formats
 * @property {(inputs: Inputs) => object} fields
 */

/** @type {Record<string, Product>} By the name of the file. */
export const PRODUCTS = {
  dfa: {
    title: "DFA",
    operation: "determinize",
    formats: OF_MACHINE,
    fields: ({ input, closure, complete }) => ({ ...input, closure, complete }),
  },
  "minimal-dfa": {
    title: "Minimal DFA",
    operation: "minimize",
    formats: OF_MACHINE,
    fields: ({ input, complete }) => ({ ...input, complete }),
  },
  nfa: { title: "NFA", operation: "convert", formats: OF_MACHINE, fields: ({ input }) => input },
  "nfa-without-epsilon": {
    title: "NFA without ε",
    operation: "remove-epsilon",
    formats: OF_MACHINE,
    fields: ({ input, closure }) => ({ ...input, closure }),
  },
  "worked-solution": {
    title: "Worked solution",
    operation: "walkthrough",
    formats: ["html", "text", "json"],
    fields: ({ input, closure }) => ({ ...input, closure }),
  },
  tree: {
    title: "Tree of the word",
    operation: "tree",
    formats: OF_RUN,
    fields: ({ input, word, merge }) => ({ ...input, word, merge }),
  },
  trace: {
    title: "Trace of the word",
    operation: "trace",
    formats: OF_RUN,
    fields: ({ input, word }) => ({ ...input, word }),
  },
  grade: { title: "Grade", operation: "grade", formats: OF_GRADE, fields: ({ grading }) => grading },
};
