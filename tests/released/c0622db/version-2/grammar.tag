version 2

// Paths and drawn marks are what version 2 adds.
tree transitive in Transitive:
  s { np↓ [case=nom, agr=?A, idx=?X]  vp { v◇ [agr=?A]  np↓ [case=acc, idx=?Y] } }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }
  frame { ?E&[<event> actor=?X, theme=?Y] }
tree name: np @NA [[agr.num=sg, agr.pers=3, idx=?X]] { pn◇ } interface [idx=?X]
tree adverb: vp { adv◇  vp∗ } weight 0.5

word Kim: name meaning [idx=kim]
word Lee: name meaning [idx=lee]
word often: adverb
lemma see: <Transitive> meaning [rel=see] {
  word sees: [agr.num=sg, agr.pers=3]
  word see: [agr.num=pl]
}
