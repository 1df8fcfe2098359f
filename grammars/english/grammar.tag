// English in feature TAG with flat semantics: agreement, case, questions, relative clauses,
// control and quantifiers. Model-written.
//
// Verbs that take a clause are auxiliary trees, so extraction over any distance is adjunction
// between a filler and its clause. Their own subjects cannot be relativized.
//
// agr         3sg or other
// case        nom or acc; wh and rel keep question words and relative pronouns to their own sites
// mode        of a clause: fin, base (awaits `do`), inf, that, gap (finite, its subject extracted),
//             inv (begins with `do`) or wh. A top and bottom that clash call for an adjunction.
// idx         the individual of a noun phrase; `controller` is that of an unspoken subject
// label       the label of a phrase's literal; a quantifier has to outscope `scope`
version 1

// Intransitive verbs

tree intransitive in Intransitive:
  s [mode=fin|inv|wh] [mode=?M, agr=?A, label=?L] {
    np! [case=nom, agr=?A, idx=?X, scope=?L]
    vp [] [label=?L] { v+ @NA [[mode=?M, agr=?A]] }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree intransitive_infinitive in Intransitive:
  s [mode=fin|inv|wh] [mode=inf, controller=?X, label=?L] {
    to$
    vp [] [label=?L] { v+ @NA [[mode=base]] }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree intransitive_wh_subject in Intransitive:
  s @NA {
    np! [case=wh, agr=?A, idx=?X]
    s [mode=gap|inv] [mode=gap, label=?L] {
      np @NA { ε }
      vp [] [label=?L] { v+ @NA [[mode=fin, agr=?A]] }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree intransitive_relative_subject in Intransitive:
  n [] [agr=?A, idx=?X, label=?Noun] {
    n* [[agr=?A, idx=?X, label=?Noun]]
    sbar @NA {
      np! [case=rel]
      s [mode=gap|fin, label=?Noun] [mode=gap, label=?L] {
        np @NA { ε }
        vp [] [label=?L] { v+ @NA [[mode=fin, agr=?A]] }
      }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

// Transitive verbs

tree transitive in Transitive:
  s [mode=fin|inv|wh] [mode=?M, agr=?A, label=?L] {
    np! [case=nom, agr=?A, idx=?X, scope=?L]
    vp [] [label=?L] { v+ @NA [[mode=?M, agr=?A]]  np! [case=acc, idx=?Y, scope=?L] }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree transitive_infinitive in Transitive:
  s [mode=fin|inv|wh] [mode=inf, controller=?X, label=?L] {
    to$
    vp [] [label=?L] { v+ @NA [[mode=base]]  np! [case=acc, idx=?Y, scope=?L] }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree transitive_wh_subject in Transitive:
  s @NA {
    np! [case=wh, agr=?A, idx=?X]
    s [mode=gap|inv] [mode=gap, label=?L] {
      np @NA { ε }
      vp [] [label=?L] { v+ @NA [[mode=fin, agr=?A]]  np! [case=acc, idx=?Y, scope=?L] }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree transitive_wh_object in Transitive:
  s @NA {
    np! [case=wh, idx=?Y]
    s [mode=inv] [mode=?M, agr=?A, label=?L] {
      np! [case=nom, agr=?A, idx=?X, scope=?L]
      vp [] [label=?L] { v+ @NA [[mode=?M, agr=?A]]  np @NA { ε } }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree transitive_infinitive_wh_object in Transitive:
  s @NA {
    np! [case=wh, idx=?Y]
    s [mode=inv] [mode=inf, controller=?X, label=?L] {
      to$
      vp [] [label=?L] { v+ @NA [[mode=base]]  np @NA { ε } }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree transitive_relative_subject in Transitive:
  n [] [agr=?A, idx=?X, label=?Noun] {
    n* [[agr=?A, idx=?X, label=?Noun]]
    sbar @NA {
      np! [case=rel]
      s [mode=gap|fin, label=?Noun] [mode=gap, label=?L] {
        np @NA { ε }
        vp [] [label=?L] { v+ @NA [[mode=fin, agr=?A]]  np! [case=acc, idx=?Y, scope=?L] }
      }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree transitive_relative_object in Transitive:
  n [] [agr=?B, idx=?Y, label=?Noun] {
    n* [[agr=?B, idx=?Y, label=?Noun]]
    sbar @NA {
      np! [case=rel]
      s [mode=fin, label=?Noun] [mode=fin, label=?L] {
        np! [case=nom, agr=?A, idx=?X, scope=?L]
        vp [] [label=?L] { v+ @NA [[mode=fin, agr=?A]]  np @NA { ε } }
      }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree transitive_infinitive_relative_object in Transitive:
  n [] [agr=?B, idx=?Y, label=?Noun] {
    n* [[agr=?B, idx=?Y, label=?Noun]]
    sbar @NA {
      np! [case=rel]
      s [mode=fin, label=?Noun] [mode=inf, controller=?X, label=?L] {
        to$
        vp [] [label=?L] { v+ @NA [[mode=base]]  np @NA { ε } }
      }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

// Verbs that take a clause, whose mode the lexicon gives. The subject controls an infinitive.

tree sentential in Sentential:
  s [] [mode=?M, agr=?A, label=?L] {
    np! [case=nom, agr=?A, idx=?X, scope=?L]
    vp [] [label=?L] { v+ @NA [[mode=?M, agr=?A]]  s* [mode=?C, controller=?X, label=?Clause] }
  }
  interface [rel=?Rel, complement=?C]
  semantics { ?L:?Rel(?X, ?Clause) }

tree sentential_infinitive in Sentential:
  s [] [mode=inf, controller=?X, label=?L] {
    to$
    vp [] [label=?L] { v+ @NA [[mode=base]]  s* [mode=?C, controller=?X, label=?Clause] }
  }
  interface [rel=?Rel, complement=?C]
  semantics { ?L:?Rel(?X, ?Clause) }

tree sentential_wh_subject in Sentential:
  s @NA [[mode=wh]] {
    np! [case=wh, agr=?A, idx=?X]
    s [mode=gap|inv] [mode=gap, label=?L] {
      np @NA { ε }
      vp [] [label=?L] { v+ @NA [[mode=fin, agr=?A]]  s* [mode=?C, controller=?X, label=?Clause] }
    }
  }
  interface [rel=?Rel, complement=?C]
  semantics { ?L:?Rel(?X, ?Clause) }

// Verbs whose object controls an infinitive

tree object_control in ObjectControl:
  s [] [mode=?M, agr=?A, label=?L] {
    np! [case=nom, agr=?A, idx=?X, scope=?L]
    vp [] [label=?L] {
      v+ @NA [[mode=?M, agr=?A]]
      np! [case=acc, idx=?Y, scope=?L]
      s* [mode=inf, controller=?Y, label=?Clause]
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y, ?Clause) }

tree object_control_infinitive in ObjectControl:
  s [] [mode=inf, controller=?X, label=?L] {
    to$
    vp [] [label=?L] {
      v+ @NA [[mode=base]]
      np! [case=acc, idx=?Y, scope=?L]
      s* [mode=inf, controller=?Y, label=?Clause]
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y, ?Clause) }

tree object_control_wh_subject in ObjectControl:
  s @NA [[mode=wh]] {
    np! [case=wh, agr=?A, idx=?X]
    s [mode=gap|inv] [mode=gap, label=?L] {
      np @NA { ε }
      vp [] [label=?L] {
        v+ @NA [[mode=fin, agr=?A]]
        np! [case=acc, idx=?Y, scope=?L]
        s* [mode=inf, controller=?Y, label=?Clause]
      }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y, ?Clause) }

// Function words of the clause

tree do_support in Do:
  s @NA [[mode=inv, label=?L]] { aux+ @NA [[agr=?A]]  s* [mode=base, agr=?A, label=?L] }

// It refuses `gap`, which rules out "who does John think that sleeps".
tree complementizer in Complementizer:
  s [] [mode=that, label=?L] { c+ @NA  s* [mode=fin, label=?L] }

// Noun phrases

tree name in Name:
  np @NA [[agr=3sg, case=nom|acc, idx=?X]] { pn+ @NA }
  interface [idx=?X, name=?Name]
  semantics { ?L:name(?X, ?Name) }

tree pronoun in Pronoun:
  np @NA [[agr=?A, case=?C, idx=?X]] { pron+ @NA [[agr=?A, case=?C]] }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree relative_pronoun in RelativePronoun:
  np @NA [[case=rel]] { relpron+ @NA }

tree noun in Noun:
  n [] [agr=?A, idx=?X, label=?L] { noun+ @NA [[agr=?A]] }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree determiner in Determiner:
  np @NA [[agr=?A, case=?C, idx=?X]] { det+ @NA [[agr=?A, case=?C]]  n! [agr=?A, idx=?X] }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree quantifier in Quantifier:
  np @NA [[agr=?A, case=nom|acc, idx=?X, scope=?Verb]] {
    det+ @NA [[agr=?A]]
    n! [agr=?A, idx=?X, label=?Noun]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Restriction, ?Body), ?Restriction >= ?Noun, ?Body >= ?Verb }

// Modifiers

tree adjective in Adjective:
  n [] [agr=?A, idx=?X, label=?L] { adj+ @NA  n* [[agr=?A, idx=?X, label=?L]] }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree adverb in Adverb:
  vp [] [label=?Event] { adv+ @NA  vp* [[label=?Event]] }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Event) }

tree pp_on_noun in Preposition:
  n [] [agr=?A, idx=?X, label=?L] {
    n* [[agr=?A, idx=?X, label=?L]]
    pp @NA { p+ @NA  np! [case=acc, idx=?Y, scope=?L] }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X, ?Y) }

tree pp_on_verb in Preposition:
  vp [] [label=?Event] {
    vp* [[label=?Event]]
    pp @NA { p+ @NA  np! [case=acc, idx=?Y, scope=?L] }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Event, ?Y) }
