title: Sheet 2
questions:
  - id: q1
    points: 3
    prompt: Draw a DFA for the words over 0 and 1 that end in 01.
    reference: {regex: "(0|1)*01"}
    require: {kind: dfa}
    accept: ["01", "1101"]
    reject: ["", "10"]

  - id: q2
    points: 2
    prompt: Write an expression for the words over 0 and 1 with an even number of 0s.
    reference: {regex: "1*(01*01*)*"}
    require: {kind: regex}

  - id: q3
    type: subsets
    points: 3
    prompt: Convert this NFA into a DFA.
    machine: {file: nfa.csv}

  - id: q4
    type: trace
    points: 2
    prompt: Give the set of states at the start and after each symbol.
    machine: {file: nfa.csv}
    word: aab
