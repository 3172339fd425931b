start: &s p
final:
  - q
states: [{id: p}, {id: q}]
transitions:
  *s : {a: [q, *s]}
  q,b: q
