// Tree-local MCTAG: a quantifier is a noun phrase and a wordless tree that marks its scope.
// Both go into the verb's tree, so the scope is the quantifier's own clause. Model-written.
version 1

// Quantifier is unrestricted in tulpe.toml: scope trees stack at one node, the widest outermost.
set {
  head quantifier in Quantifier: np { det+  n! }
  tree scope in Quantifier: s*
}

tree noun in Noun: n { noun+ }
tree name in Name: np { pn+ }
tree intransitive in Intransitive: s { np!  vp { v+ } }
tree transitive in Transitive: s { np!  vp { v+  np! } }
tree sentential in Sentential: s { np!  vp { v+  that$  s! } }

word every: <Quantifier>
word some: <Quantifier>
word student: <Noun>
word book: <Noun>
word Mary: <Name>
word sleeps: <Intransitive>
word reads: <Transitive>
word thinks: <Sentential>
