// Scrambling in TT-MCTAG: verbs from v1 to v5, after their nouns in any order. Model-written.
// Each tuple is a verb and its noun. All trees adjoin in one chain of roots, where `verbs` and
// `nouns` say what lies below: the verbs come first, and then the nouns.
version 1

tree start in start: s [verbs=+] [verbs=-] { ε }

set {
  head verb1 in verb: s [] [verbs=+, nouns=-] { s* [nouns=-]  v1$ }
  tree noun1 in verb: s [] [verbs=+, nouns=+] { n1$  s* [verbs=+] }
}

set {
  head verb2 in verb: s [] [verbs=+, nouns=-] { s* [nouns=-]  v2$ }
  tree noun2 in verb: s [] [verbs=+, nouns=+] { n2$  s* [verbs=+] }
}

set {
  head verb3 in verb: s [] [verbs=+, nouns=-] { s* [nouns=-]  v3$ }
  tree noun3 in verb: s [] [verbs=+, nouns=+] { n3$  s* [verbs=+] }
}

set {
  head verb4 in verb: s [] [verbs=+, nouns=-] { s* [nouns=-]  v4$ }
  tree noun4 in verb: s [] [verbs=+, nouns=+] { n4$  s* [verbs=+] }
}

set {
  head verb5 in verb: s [] [verbs=+, nouns=-] { s* [nouns=-]  v5$ }
  tree noun5 in verb: s [] [verbs=+, nouns=+] { n5$  s* [verbs=+] }
}
