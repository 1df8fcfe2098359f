
lemma John (pn): <Name> meaning pn [idx=j, name=john] {
  word John: []
}

lemma Mary (pn): <Name> meaning pn [idx=m, name=mary] {
  word Mary: []
}

lemma Bill (pn): <Name> meaning pn [idx=b, name=bill] {
  word Bill: []
}

lemma he (pron): <Pronoun> meaning pron [rel=he] {
  word he: [agr=3sg, case=nom]
  word him: [agr=3sg, case=acc]
}

lemma she (pron): <Pronoun> meaning pron [rel=she] {
  word she: [agr=3sg, case=nom]
  word her: [agr=3sg, case=acc]
}

lemma they (pron): <Pronoun> meaning pron [rel=they] {
  word they: [agr=other, case=nom]
  word them: [agr=other, case=acc]
}

lemma the (det): <Determiner> meaning det [rel=the] {
  word the: []
}

lemma a (det): <Quantifier> meaning det [rel=a] {
  word a: [agr=3sg]
}

lemma every (det): <Quantifier> meaning det [rel=every] {
  word every: [agr=3sg]
}

lemma man (noun): <Noun> meaning noun [rel=man] {
  word man: [agr=3sg]
  word men: [agr=other]
}

lemma woman (noun): <Noun> meaning noun [rel=woman] {
  word woman: [agr=3sg]
  word women: [agr=other]
}

lemma dog (noun): <Noun> meaning noun [rel=dog] {
  word dog: [agr=3sg]
  word dogs: [agr=other]
}

lemma park (noun): <Noun> meaning noun [rel=park] {
  word park: [agr=3sg]
  word parks: [agr=other]
}

lemma telescope (noun): <Noun> meaning noun [rel=telescope] {
  word telescope: [agr=3sg]
  word telescopes: [agr=other]
}

lemma old (adj): <Adjective> meaning adj [rel=old] {
  word old: []
}

lemma happy (adj): <Adjective> meaning adj [rel=happy] {
  word happy: []
}

lemma often (adv): <Adverb> meaning adv [rel=often] {
  word often: []
}

lemma with (p): <Preposition> meaning p [rel=with] {
  word with: []
}

lemma in (p): <Preposition> meaning p [rel=in] {
  word in: []
}

lemma sleep (v): <Intransitive> meaning v [rel=sleep] {
  word sleep: [agr=other]
  word sleeps: [agr=3sg]
}

lemma sing (v): <Intransitive> meaning v [rel=sing] {
  word sing: [agr=other]
  word sings: [agr=3sg]
}

lemma love (v): <Transitive> meaning v [rel=love] {
  word love: [agr=other]
  word loves: [agr=3sg]
}

lemma see (v): <Transitive> meaning v [rel=see] {
  word see: [agr=other]
  word sees: [agr=3sg]
}

lemma think (v): <Sentential> meaning v [rel=think] {
  word think: [agr=other]
  word thinks: [agr=3sg]
}

lemma say (v): <Sentential> meaning v [rel=say] {
  word say: [agr=other]
  word says: [agr=3sg]
}
