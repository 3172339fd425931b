title: Homework 2
questions:
  - id: q1
    points: 5
    prompt: Draw a DFA for the words over 0 and 1 that end in 01.
    reference: {file: ends-in-01.json}
    require: {kind: dfa}
    accept: ["01", "1101"]
    reject: ["", "10"]

  - id: q2
    points: 3
    prompt: Write an expression for the words over 0 and 1 with an even number of 0s.
    reference: {regex: "1*(01*01*)*"}
    require: {kind: regex}

  - id: q3
    type: trace
    points: 2
    prompt: Give the set of states at the start and after each symbol, one set on each line.
    machine: |
      δ,a,b
      →p,{p q},p
      q,-,r
      *r,-,-
    word: ab
