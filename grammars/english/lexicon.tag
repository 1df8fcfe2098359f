// The words of the English grammar. Model-written.
version 1

// Names and pronouns

lemma John (pn): <Name> meaning [idx=j, name=john] { word John: [] }
lemma Mary (pn): <Name> meaning [idx=m, name=mary] { word Mary: [] }
lemma Bill (pn): <Name> meaning [idx=b, name=bill] { word Bill: [] }
lemma he (pron): <Pronoun> meaning [rel=he] {
  word he: [agr=3sg, case=nom]
  word him: [agr=3sg, case=acc]
}
lemma she (pron): <Pronoun> meaning [rel=she] {
  word she: [agr=3sg, case=nom]
  word her: [agr=3sg, case=acc]
}
lemma they (pron): <Pronoun> meaning [rel=they] {
  word they: [agr=other, case=nom]
  word them: [agr=other, case=acc]
}
lemma who (pron): <Pronoun> meaning [rel=who] { word who: [agr=3sg, case=wh] }
lemma what (pron): <Pronoun> meaning [rel=what] { word what: [agr=3sg, case=wh] }
lemma who (relpron): <RelativePronoun> { word who: [] }
lemma that (relpron): <RelativePronoun> { word that: [] }

// Determiners

lemma the (det): <Determiner> meaning [rel=the] { word the: [case=nom|acc] }
lemma this (det): <Determiner> meaning [rel=this] {
  word this: [agr=3sg, case=nom|acc]
  word these: [agr=other, case=nom|acc]
}
lemma which (det): <Determiner> meaning [rel=which] { word which: [case=wh] }
lemma a (det): <Quantifier> meaning [rel=a] { word a: [agr=3sg] }
lemma every (det): <Quantifier> meaning [rel=every] { word every: [agr=3sg] }
lemma some (det): <Quantifier> meaning [rel=some] { word some: [] }
lemma all (det): <Quantifier> meaning [rel=all] { word all: [agr=other] }

// Nouns

lemma man (noun): <Noun> meaning [rel=man] { word man: [agr=3sg]  word men: [agr=other] }
lemma woman (noun): <Noun> meaning [rel=woman] { word woman: [agr=3sg]  word women: [agr=other] }
lemma dog (noun): <Noun> meaning [rel=dog] { word dog: [agr=3sg]  word dogs: [agr=other] }
lemma park (noun): <Noun> meaning [rel=park] { word park: [agr=3sg]  word parks: [agr=other] }
lemma telescope (noun): <Noun> meaning [rel=telescope] {
  word telescope: [agr=3sg]
  word telescopes: [agr=other]
}

// Modifiers

lemma old (adj): <Adjective> meaning [rel=old] { word old: [] }
lemma happy (adj): <Adjective> meaning [rel=happy] { word happy: [] }
lemma often (adv): <Adverb> meaning [rel=often] { word often: [] }
lemma with (p): <Preposition> meaning [rel=with] { word with: [] }
lemma in (p): <Preposition> meaning [rel=in] { word in: [] }

// Function words of the clause

lemma do (aux): <Do> { word do: [agr=other]  word does: [agr=3sg] }
lemma that (c): <Complementizer> { word that: [] }

// Verbs

lemma sleep (v): <Intransitive> meaning [rel=sleep] {
  word sleep: [mode=base]
  word sleep: [mode=fin, agr=other]
  word sleeps: [mode=fin, agr=3sg]
}
lemma sing (v): <Intransitive> meaning [rel=sing] {
  word sing: [mode=base]
  word sing: [mode=fin, agr=other]
  word sings: [mode=fin, agr=3sg]
}
lemma love (v): <Transitive> meaning [rel=love] {
  word love: [mode=base]
  word love: [mode=fin, agr=other]
  word loves: [mode=fin, agr=3sg]
}
lemma see (v): <Transitive> meaning [rel=see] {
  word see: [mode=base]
  word see: [mode=fin, agr=other]
  word sees: [mode=fin, agr=3sg]
}
lemma think (v): <Sentential> filter [complement=fin|that|gap] meaning [rel=think] {
  word think: [mode=base]
  word think: [mode=fin, agr=other]
  word thinks: [mode=fin, agr=3sg]
}
lemma say (v): <Sentential> filter [complement=fin|that|gap] meaning [rel=say] {
  word say: [mode=base]
  word say: [mode=fin, agr=other]
  word says: [mode=fin, agr=3sg]
}
lemma try (v): <Sentential> filter [complement=inf] meaning [rel=try] {
  word try: [mode=base]
  word try: [mode=fin, agr=other]
  word tries: [mode=fin, agr=3sg]
}
lemma want (v): <Sentential> filter [complement=inf] meaning [rel=want] {
  word want: [mode=base]
  word want: [mode=fin, agr=other]
  word wants: [mode=fin, agr=3sg]
}
lemma persuade (v): <ObjectControl> meaning [rel=persuade] {
  word persuade: [mode=base]
  word persuade: [mode=fin, agr=other]
  word persuades: [mode=fin, agr=3sg]
}
