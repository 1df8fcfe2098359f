// Delayed tree-local MCTAG: negative polarity. `anything` comes with a wordless tree that has to
// adjoin at a clause with a negative subject, any number of clauses up. Model-written.
version 1

// Any is unrestricted in tulpe.toml, so one negation can license several items.
set {
  head polarity_item in Any: np [neg=-] { pron+ }
  tree licence in Any: s* [neg=+]
}

tree negative in Negative: np [neg=+] { pron+ }
tree name in Name: np [neg=-] { pn+ }

tree transitive in Transitive: s [] [neg=?N] { np! [neg=?N]  vp { v+  np! } }
tree dative in Dative: s [] [neg=?N] { np! [neg=?N]  vp { v+  np!  pp { to$  np! } } }
tree sentential in Sentential: s [] [neg=?N] { np! [neg=?N]  vp { v+  that$  s! } }

word anybody: <Any>
word anything: <Any>
word nobody: <Negative>
word Mary: <Name>
word John: <Name>
word saw: <Transitive>
word showed: <Dative>
word thinks: <Sentential>
word said: <Sentential>
