// A fragment of German as a TT-MCTAG. The grammar, its lexicon and the sentences of its suite are
// model-written; no native speaker has checked the judgements.
//
// A verb is a tuple: a head, and an auxiliary tree for each argument. The word in the left bracket,
// a complementizer or a finite verb, brings an empty vp. From it grows one spine, each tree
// adjoining at the root of the one before. The verbs come first, the most deeply embedded one
// leading, and form the cluster. The arguments of all verbs follow in any order: scrambling.
//
//     prefield   left bracket   middle field   verb cluster               postfield
//                dass           es der Mann    zu reparieren versucht
//     heute      hat            es der Mann    zu reparieren versucht
//                glaubt         er                                        dass sie schläft
//
// The tuples of a family of verbs:
//
//     …_final       finite, at the end of the cluster.
//     …_fronted     finite, in the left bracket. The top of its empty vp says what cluster it
//                   governs. The clause is verb-first, unless an adjunct takes the prefield.
//     …_nom_topic   fronted, with the subject in the prefield: verb-second. Likewise for each other
//                   argument.
//     …_gap_topic   fronted, with an object of a lower verb in the prefield: "den Kühlschrank hat
//                   er repariert". Node sharing does not reach there, so the feature `gap` does.
//     …_nonfinite   infinitive, zu-infinitive or participle. It has no tree for its subject, whose
//                   index the governing verb supplies.
//     …_acc_gap     nonfinite, leaving that object to a …_gap_topic. Likewise …_dat_gap.
//
// The features of a vp:
//
//     verb      of the highest verb so far: its `form` (fin, inf, zu, part; none before the first),
//               the `label` of its predication, the cluster's `gap` and, if the verb is not
//               finite, its `subj` and its perfect `aux`.
//     cluster   + while there are only verbs. A verb adjoins nowhere else.
//
// No tree has two vp nodes that take adjunction. A second would square the size of the RCG of the
// whole grammar, which `tulpe rcg -k 1` writes.
//
// The semantics is flat: a literal for each content word, and labels for embedded predications.
//
// Not covered: extraposed and fronted infinitives (so also the third construction, "dass es der
// Mann versucht zu reparieren"), the perfect of modals, passives, separable particles, negation,
// genitives, reflexives, relative clauses and wh-questions. The middle field has no preferences,
// not even for pronouns, and an adjunct modifies only the highest verb of its cluster.

version 1

// ---- Complementizers ----------------------------------------------------------------------------

// The complementizer takes the left bracket, so the finite verb is in the cluster.
tree dass_clause in Complementizer:
  s @NA [[type=dass, label=?Body]] {
    c+ @NA
    vp [verb=[form=fin, label=?Body, gap=none]]
       [verb=[form=none], cluster=+] { ε }
  }

tree ob_clause in InterrogativeComplementizer:
  s @NA [[type=ob, label=?L]] {
    c+ @NA
    vp [verb=[form=fin, label=?Body, gap=none]]
       [verb=[form=none], cluster=+] { ε }
  }
  semantics { ?L:question(?Body) }

// ---- Noun phrases -------------------------------------------------------------------------------

// The determiner decides the declension of the adjectives, which adjoin at the n.
tree noun in Noun:
  np [[case=?Case, num=?Num, pers=3, idx=?X]] {
    det! [case=?Case, num=?Num, gen=?Gen, decl=?Decl, idx=?X]
    n+ [[case=?Case, num=?Num, gen=?Gen, decl=?Decl, idx=?X]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

// Plurals and mass nouns need no determiner: "alte Bücher", "kalter Wein".
tree bare_noun in Noun:
  np [[case=?Case, num=?Num, pers=3, idx=?X]] {
    n+ [[case=?Case, num=?Num, decl=strong, bare=+, idx=?X]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree determiner in Determiner:
  det+ @NA [[idx=?X]]
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree adjective in Adjective:
  n [[case=?Case, num=?Num, gen=?Gen, decl=?Decl, idx=?X]] {
    a+ @NA [[case=?Case, num=?Num, gen=?Gen, decl=?Decl]]
    n* [case=?Case, num=?Num, gen=?Gen, decl=?Decl, idx=?X]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree name in Name:
  np @NA [[num=sg, pers=3, idx=?X]] {
    name+ @NA
  }
  interface [name=?Name]
  semantics { ?L:name(?X, ?Name) }

// A `weak` pronoun can neither fill the prefield nor follow a preposition.
tree pronoun in Pronoun:
  np @NA [[case=?Case, num=?Num, pers=?Pers, weak=?Weak, idx=?X]] {
    pron+ @NA [[case=?Case, num=?Num, pers=?Pers, weak=?Weak]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

// ---- Adverbs and prepositions -------------------------------------------------------------------

tree adverb in Adverb:
  vp [] [verb=?Verb, cluster=-] {
    adv+ @NA
    vp* [verb=?Verb&[label=?Body]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Body) }

// Only a verb-first s takes adjunction, and this root does not, so the prefield is filled once.
tree adverb_topic in Adverb:
  s @NA [[type=main]] {
    adv+ @NA
    s* [label=?Body]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Body) }

tree adverbial_pp in Preposition:
  vp [] [verb=?Verb, cluster=-] {
    pp @NA {
      p+ @NA [[case=?Case]]
      np! [case=?Case, weak=-, idx=?Y]
    }
    vp* [verb=?Verb&[label=?Body]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Body, ?Y) }

tree adverbial_pp_topic in Preposition:
  s @NA [[type=main]] {
    pp @NA {
      p+ @NA [[case=?Case]]
      np! [case=?Case, weak=-, idx=?Y]
    }
    s* [label=?Body]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Body, ?Y) }

tree attributive_pp in Preposition:
  np [[case=?Own, num=?Num, pers=3, idx=?X]] {
    np* [case=?Own, num=?Num, idx=?X]
    pp @NA {
      p+ @NA [[case=?Case]]
      np! [case=?Case, weak=-, idx=?Y]
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

// ---- The infinitive marker ----------------------------------------------------------------------

// It adjoins at the anchor of a nonfinite tuple, whose top then differs from its bottom in `form`.
tree zu in InfinitiveMarker:
  v @NA [[form=zu]] {
    prt+ @NA
    v* [form=inf]
  }

// ---- Verbs that begin a cluster -----------------------------------------------------------------

// The trees of a tuple share their variables, so each argument has one of its own (?V1, ?V2) to
// hand `verb` from its foot to its root.

// A subject alone: "dass er schläft", "er schläft", "zu schlafen".
set {
  head intransitive_final in Intransitive:
    vp [] [verb=[form=fin, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj) }
  tree intransitive_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head intransitive_fronted in Intransitive:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj) }
  tree intransitive_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

tree intransitive_nom_topic in Intransitive:
  s @NA [[type=main]] {
    np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
    v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj) }

tree intransitive_nonfinite in Intransitive:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=none], cluster=+] {
    vp* [verb=[form=none], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj) }

// An accusative object: "dass er es repariert".
set {
  head transitive_final in Transitive:
    vp [] [verb=[form=fin, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc) }
  tree transitive_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree transitive_final_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head transitive_fronted in Transitive:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc) }
  tree transitive_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree transitive_fronted_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head transitive_nom_topic in Transitive:
    s @NA [[type=main]] {
      np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc) }
  tree transitive_nom_topic_acc: vp [] [verb=?V1, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V1] }
}

set {
  head transitive_acc_topic in Transitive:
    s @NA [[type=main]] {
      np! [case=acc, weak=-, idx=?Acc]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc) }
  tree transitive_acc_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head transitive_nonfinite in Transitive:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc) }
  tree transitive_nonfinite_acc: vp [] [verb=?V1, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V1] }
}

tree transitive_acc_gap in Transitive:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=[case=acc, idx=?Acc]],
         cluster=+] {
    vp* [verb=[form=none], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj, ?Acc) }

// A dative object: "dass er ihr hilft".
set {
  head dative_final in Dative:
    vp [] [verb=[form=fin, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat) }
  tree dative_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree dative_final_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head dative_fronted in Dative:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat) }
  tree dative_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree dative_fronted_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head dative_nom_topic in Dative:
    s @NA [[type=main]] {
      np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat) }
  tree dative_nom_topic_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
}

set {
  head dative_dat_topic in Dative:
    s @NA [[type=main]] {
      np! [case=dat, idx=?Dat]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat) }
  tree dative_dat_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head dative_nonfinite in Dative:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat) }
  tree dative_nonfinite_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
}

tree dative_dat_gap in Dative:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=[case=dat, idx=?Dat]],
         cluster=+] {
    vp* [verb=[form=none], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj, ?Dat) }

// Both objects: "dass er ihr das Buch gibt".
set {
  head ditransitive_final in Ditransitive:
    vp [] [verb=[form=fin, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree ditransitive_final_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
  tree ditransitive_final_acc: vp [] [verb=?V3, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V3] }
}

set {
  head ditransitive_fronted in Ditransitive:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree ditransitive_fronted_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
  tree ditransitive_fronted_acc: vp [] [verb=?V3, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V3] }
}

set {
  head ditransitive_nom_topic in Ditransitive:
    s @NA [[type=main]] {
      np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_nom_topic_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
  tree ditransitive_nom_topic_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head ditransitive_dat_topic in Ditransitive:
    s @NA [[type=main]] {
      np! [case=dat, idx=?Dat]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_dat_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree ditransitive_dat_topic_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head ditransitive_acc_topic in Ditransitive:
    s @NA [[type=main]] {
      np! [case=acc, weak=-, idx=?Acc]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_acc_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree ditransitive_acc_topic_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head ditransitive_nonfinite in Ditransitive:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_nonfinite_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
  tree ditransitive_nonfinite_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head ditransitive_dat_gap in Ditransitive:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=[case=dat, idx=?Dat]],
           cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_dat_gap_acc: vp [] [verb=?V1, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V1] }
}

set {
  head ditransitive_acc_gap in Ditransitive:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=[case=acc, idx=?Acc]],
           cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Acc) }
  tree ditransitive_acc_gap_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
}

// A finite clause in the postfield: "dass er geglaubt hat, dass sie schläft". It adjoins right
// above the finished cluster; any higher place would give the same string and meaning again.
set {
  head clausal_final in Clausal:
    vp [] [verb=[form=fin, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel, type=?Type]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree clausal_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree clausal_final_clause: vp [] [verb=?V2, cluster=-]
    { vp* [verb=?V2, cluster=+]  s! [type=?Type, label=?Body] }
}

set {
  head clausal_fronted in Clausal:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel, type=?Type]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree clausal_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree clausal_fronted_clause: vp [] [verb=?V2, cluster=-]
    { vp* [verb=?V2, cluster=+]  s! [type=?Type, label=?Body] }
}

set {
  head clausal_nom_topic in Clausal:
    s @NA [[type=main]] {
      np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel, type=?Type]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree clausal_nom_topic_clause: vp [] [verb=?V1, cluster=-]
    { vp* [verb=?V1, cluster=+]  s! [type=?Type, label=?Body] }
}

set {
  head clausal_clause_topic in Clausal:
    s @NA [[type=main]] {
      s! [type=?Type, label=?Body]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=none]] [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel, type=?Type]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree clausal_clause_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head clausal_nonfinite in Clausal:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=none], cluster=+] {
      vp* [verb=[form=none], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel, type=?Type]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree clausal_nonfinite_clause: vp [] [verb=?V1, cluster=-]
    { vp* [verb=?V1, cluster=+]  s! [type=?Type, label=?Body] }
}

// ---- Verbs that extend a cluster ----------------------------------------------------------------

// The arguments of the verbs below are still to come when one of these adjoins, and mix with its
// own: the construction is coherent.

// Auxiliaries, modals and "scheinen": the subject is an argument of the embedded verb alone. The
// lexicon sets the form that is governed and, for the perfect, the auxiliary that the participle
// has to ask for.
set {
  head raising_final in Raising:
    vp [] [verb=[form=fin, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=?Governs, aux=?Perfect, subj=?Subj, label=?Body, gap=?Gap], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel, governs=?Governs, perfect=?Perfect]
    semantics { ?L:?Rel(?Body) }
  tree raising_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head raising_fronted in Raising:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=?Governs, aux=?Perfect, subj=?Subj, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel, governs=?Governs, perfect=?Perfect]
    semantics { ?L:?Rel(?Body) }
  tree raising_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

tree raising_nom_topic in Raising:
  s @NA [[type=main]] {
    np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
    v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    vp [verb=[form=?Governs, aux=?Perfect, subj=?Subj, label=?Body, gap=none]]
       [verb=[form=none], cluster=+] { ε }
  }
  interface [rel=?Rel, governs=?Governs, perfect=?Perfect]
  semantics { ?L:?Rel(?Body) }

set {
  head raising_gap_topic in Raising:
    s @NA [[type=main]] {
      np! [case=?Case, weak=-, idx=?X]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=?Governs, aux=?Perfect, subj=?Subj, label=?Body, gap=[case=?Case, idx=?X]]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel, governs=?Governs, perfect=?Perfect]
    semantics { ?L:?Rel(?Body) }
  tree raising_gap_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

tree raising_nonfinite in Raising:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=?Gap], cluster=+] {
    vp* [verb=[form=?Governs, aux=?Perfect, subj=?Subj, label=?Body, gap=?Gap], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel, governs=?Governs, perfect=?Perfect]
  semantics { ?L:?Rel(?Body) }

// Subject control: "dass er zu schlafen versucht", "dass er schlafen will".
set {
  head subject_control_final in SubjectControl:
    vp [] [verb=[form=fin, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=?Governs, subj=?Subj, label=?Body, gap=?Gap], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel, governs=?Governs]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree subject_control_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head subject_control_fronted in SubjectControl:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=?Governs, subj=?Subj, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel, governs=?Governs]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree subject_control_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

tree subject_control_nom_topic in SubjectControl:
  s @NA [[type=main]] {
    np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
    v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    vp [verb=[form=?Governs, subj=?Subj, label=?Body, gap=none]]
       [verb=[form=none], cluster=+] { ε }
  }
  interface [rel=?Rel, governs=?Governs]
  semantics { ?L:?Rel(?Subj, ?Body) }

set {
  head subject_control_gap_topic in SubjectControl:
    s @NA [[type=main]] {
      np! [case=?Case, weak=-, idx=?X]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=?Governs, subj=?Subj, label=?Body, gap=[case=?Case, idx=?X]]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel, governs=?Governs]
    semantics { ?L:?Rel(?Subj, ?Body) }
  tree subject_control_gap_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

tree subject_control_nonfinite in SubjectControl:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=?Gap], cluster=+] {
    vp* [verb=[form=?Governs, subj=?Subj, label=?Body, gap=?Gap], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel, governs=?Governs]
  semantics { ?L:?Rel(?Subj, ?Body) }

// Subject control past a dative: in "dass er ihr zu kommen verspricht", he is to come.
set {
  head subject_control_dative_final in SubjectControlDative:
    vp [] [verb=[form=fin, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=zu, subj=?Subj, label=?Body, gap=?Gap], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree subject_control_dative_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree subject_control_dative_final_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head subject_control_dative_fronted in SubjectControlDative:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Subj, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree subject_control_dative_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree subject_control_dative_fronted_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head subject_control_dative_nom_topic in SubjectControlDative:
    s @NA [[type=main]] {
      np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Subj, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree subject_control_dative_nom_topic_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
}

set {
  head subject_control_dative_dat_topic in SubjectControlDative:
    s @NA [[type=main]] {
      np! [case=dat, idx=?Dat]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Subj, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree subject_control_dative_dat_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head subject_control_dative_gap_topic in SubjectControlDative:
    s @NA [[type=main]] {
      np! [case=?Case, weak=-, idx=?X]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Subj, label=?Body, gap=[case=?Case, idx=?X]]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree subject_control_dative_gap_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree subject_control_dative_gap_topic_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head subject_control_dative_nonfinite in SubjectControlDative:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=zu, subj=?Subj, label=?Body, gap=?Gap], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree subject_control_dative_nonfinite_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
}

tree subject_control_dative_dat_gap in SubjectControlDative:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=[case=dat, idx=?Dat]],
         cluster=+] {
    vp* [verb=[form=zu, subj=?Subj, label=?Body, gap=none], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }

// Control by a dative: in "dass er ihr zu kommen erlaubt", she is to come.
set {
  head object_control_dative_final in ObjectControlDative:
    vp [] [verb=[form=fin, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=zu, subj=?Dat, label=?Body, gap=?Gap], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree object_control_dative_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree object_control_dative_final_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head object_control_dative_fronted in ObjectControlDative:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Dat, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree object_control_dative_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree object_control_dative_fronted_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head object_control_dative_nom_topic in ObjectControlDative:
    s @NA [[type=main]] {
      np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Dat, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree object_control_dative_nom_topic_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
}

set {
  head object_control_dative_dat_topic in ObjectControlDative:
    s @NA [[type=main]] {
      np! [case=dat, idx=?Dat]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Dat, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree object_control_dative_dat_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head object_control_dative_gap_topic in ObjectControlDative:
    s @NA [[type=main]] {
      np! [case=?Case, weak=-, idx=?X]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Dat, label=?Body, gap=[case=?Case, idx=?X]]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree object_control_dative_gap_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree object_control_dative_gap_topic_dat: vp [] [verb=?V2, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V2] }
}

set {
  head object_control_dative_nonfinite in ObjectControlDative:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=zu, subj=?Dat, label=?Body, gap=?Gap], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }
  tree object_control_dative_nonfinite_dat: vp [] [verb=?V1, cluster=-]
    { np! [case=dat, idx=?Dat]  vp* [verb=?V1] }
}

tree object_control_dative_dat_gap in ObjectControlDative:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=[case=dat, idx=?Dat]],
         cluster=+] {
    vp* [verb=[form=zu, subj=?Dat, label=?Body, gap=none], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj, ?Dat, ?Body) }

// Control by an accusative: "dass er sie zu kommen bittet". Many speakers do not scramble across
// these verbs; the fragment does not set them apart.
set {
  head object_control_final in ObjectControl:
    vp [] [verb=[form=fin, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=zu, subj=?Acc, label=?Body, gap=?Gap], cluster=+]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc, ?Body) }
  tree object_control_final_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree object_control_final_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head object_control_fronted in ObjectControl:
    s [[type=main, label=?L]] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Acc, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc, ?Body) }
  tree object_control_fronted_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree object_control_fronted_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head object_control_nom_topic in ObjectControl:
    s @NA [[type=main]] {
      np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Acc, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc, ?Body) }
  tree object_control_nom_topic_acc: vp [] [verb=?V1, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V1] }
}

set {
  head object_control_acc_topic in ObjectControl:
    s @NA [[type=main]] {
      np! [case=acc, weak=-, idx=?Acc]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Acc, label=?Body, gap=none]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc, ?Body) }
  tree object_control_acc_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
}

set {
  head object_control_gap_topic in ObjectControl:
    s @NA [[type=main]] {
      np! [case=?Case, weak=-, idx=?X]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
      vp [verb=[form=zu, subj=?Acc, label=?Body, gap=[case=?Case, idx=?X]]]
         [verb=[form=none], cluster=+] { ε }
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc, ?Body) }
  tree object_control_gap_topic_nom: vp [] [verb=?V1, cluster=-]
    { np! [case=nom, num=?Num, pers=?Pers, idx=?Subj]  vp* [verb=?V1] }
  tree object_control_gap_topic_acc: vp [] [verb=?V2, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V2] }
}

set {
  head object_control_nonfinite in ObjectControl:
    vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=?Gap], cluster=+] {
      vp* [verb=[form=zu, subj=?Acc, label=?Body, gap=?Gap], cluster=+]
      v+ [form=?Form] [form=inf|part, aux=?Aux]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj, ?Acc, ?Body) }
  tree object_control_nonfinite_acc: vp [] [verb=?V1, cluster=-]
    { np! [case=acc, idx=?Acc]  vp* [verb=?V1] }
}

tree object_control_acc_gap in ObjectControl:
  vp [] [verb=[form=?Form, aux=?Aux, subj=?Subj, label=?L, gap=[case=acc, idx=?Acc]],
         cluster=+] {
    vp* [verb=[form=zu, subj=?Acc, label=?Body, gap=none], cluster=+]
    v+ [form=?Form] [form=inf|part, aux=?Aux]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj, ?Acc, ?Body) }
