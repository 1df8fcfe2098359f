version 1

tree intransitive in Intransitive:
  s [] [label=?L] {
    np! [case=nom, agr=?A, idx=?X, scope=?L]
    vp [] [label=?L] {
      v+ @NA [[agr=?A]]
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree transitive in Transitive:
  s [] [label=?L] {
    np! [case=nom, agr=?A, idx=?X, scope=?L]
    vp [] [label=?L] {
      v+ @NA [[agr=?A]]
      np! [case=acc, idx=?Y, scope=?L]
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X,?Y) }

tree sentential in Sentential:
  s [] [label=?L] {
    np! [case=nom, agr=?A, idx=?X, scope=?L]
    vp [] [label=?L] {
      v+ @NA [[agr=?A]]
      sbar @NA {
        c @NA {
          that$
        }
        s! [label=?Embedded]
      }
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X,?Embedded) }

tree name in Name:
  np @NA [[agr=3sg, idx=?X]] {
    pn+ @NA
  }
  interface [idx=?X, name=?Name]
  semantics { ?L:name(?X,?Name) }

tree pronoun in Pronoun:
  np @NA [[agr=?A, case=?C, idx=?X]] {
    pron+ @NA [[agr=?A, case=?C]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree noun in Noun:
  n [] [agr=?A, idx=?X, label=?L] {
    noun+ @NA [[agr=?A]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree determiner in Determiner:
  np @NA [[agr=?A, idx=?X]] {
    det+ @NA [[agr=?A]]
    n! [agr=?A, idx=?X]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree quantifier in Quantifier:
  np @NA [[agr=?A, idx=?X, scope=?Verb]] {
    det+ @NA [[agr=?A]]
    n! [agr=?A, idx=?X, label=?Noun]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X,?Restriction,?Body), ?Restriction>=?Noun, ?Body>=?Verb }

tree adjective in Adjective:
  n [] [agr=?A, idx=?X, label=?L] {
    adj+ @NA
    n* [[agr=?A, idx=?X, label=?L]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree adverb in Adverb:
  vp [] [label=?Event] {
    adv+ @NA
    vp* [[label=?Event]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Event) }

tree pp_on_noun in Preposition:
  n [] [agr=?A, idx=?X, label=?L] {
    n* [[agr=?A, idx=?X, label=?L]]
    pp @NA {
      p+ @NA
      np! [case=acc, idx=?Y, scope=?L]
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X,?Y) }

tree pp_on_verb in Preposition:
  vp [] [label=?Event] {
    vp* [[label=?Event]]
    pp @NA {
      p+ @NA
      np! [case=acc, idx=?Y, scope=?L]
    }
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Event,?Y) }
