// Non-simultaneous MCTAG: extraction from a noun phrase. The wh-word goes into the verb's tree,
// and its gap into the tree of a noun below, which tree-local MCTAG forbids. Model-written.
version 1

set {
  head filler in Wh: whp { wh+ }
  tree gap in Wh: np [gap=+] { ε }
}

// `gap` is passed up, so that a subject can refuse one.
tree picture in Picture: np [gap=?G] { a$  n+  pp { of$  np! [gap=?G] } }
tree name in Name: np [gap=-] { pn+ }

tree statement in Statement: s { np! [gap=-]  vp { v+  np! } }
tree question in Question: s { whp!  did$  np! [gap=-]  vp { v+  np! } }

word who: <Wh>
word what: <Wh>
word picture: <Picture>
word copy: <Picture>
word Mary: <Name>
word John: <Name>
word saw: <Statement>
word see: <Question>
