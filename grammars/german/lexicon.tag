
lemma dass (c): <Comp> {
  word dass: []
}

lemma der (det): <Det> {
  word der: [gen=m, num=sg, case=nom]
  word der: [gen=f, num=sg, case=dat]
  word den: [gen=m, num=sg, case=acc]
  word den: [num=pl, case=dat]
  word dem: [gen=m|n, num=sg, case=dat]
  word die: [gen=f, num=sg, case=nom|acc]
  word die: [num=pl, case=nom|acc]
  word das: [gen=n, num=sg, case=nom|acc]
}

lemma ein (det): <Det> {
  word ein: [gen=m, num=sg, case=nom]
  word ein: [gen=n, num=sg, case=nom|acc]
  word einen: [gen=m, num=sg, case=acc]
  word einem: [gen=m|n, num=sg, case=dat]
  word eine: [gen=f, num=sg, case=nom|acc]
  word einer: [gen=f, num=sg, case=dat]
}

lemma Mann (n): <Noun> meaning n [rel=man] {
  word Mann: [gen=m, num=sg, case=nom|acc|dat]
  word Männer: [gen=m, num=pl, case=nom|acc]
  word Männern: [gen=m, num=pl, case=dat]
}

lemma Frau (n): <Noun> meaning n [rel=woman] {
  word Frau: [gen=f, num=sg, case=nom|acc|dat]
  word Frauen: [gen=f, num=pl, case=nom|acc|dat]
}

lemma Kind (n): <Noun> meaning n [rel=child] {
  word Kind: [gen=n, num=sg, case=nom|acc|dat]
  word Kinder: [gen=n, num=pl, case=nom|acc]
  word Kindern: [gen=n, num=pl, case=dat]
}

lemma Auto (n): <Noun> meaning n [rel=car] {
  word Auto: [gen=n, num=sg, case=nom|acc|dat]
  word Autos: [gen=n, num=pl, case=nom|acc|dat]
}

lemma Buch (n): <Noun> meaning n [rel=book] {
  word Buch: [gen=n, num=sg, case=nom|acc|dat]
  word Bücher: [gen=n, num=pl, case=nom|acc]
  word Büchern: [gen=n, num=pl, case=dat]
}

lemma Kühlschrank (n): <Noun> meaning n [rel=fridge] {
  word Kühlschrank: [gen=m, num=sg, case=nom|acc|dat]
  word Kühlschränke: [gen=m, num=pl, case=nom|acc]
  word Kühlschränken: [gen=m, num=pl, case=dat]
}

lemma Peter (n): <Name> meaning n [name=peter] {
  word Peter: [case=nom|acc|dat]
}

lemma Maria (n): <Name> meaning n [name=maria] {
  word Maria: [case=nom|acc|dat]
}

lemma ich (pron): <Pronoun> meaning pron [rel=speaker] {
  word ich: [num=sg, pers=1, case=nom]
  word mich: [num=sg, pers=1, case=acc]
  word mir: [num=sg, pers=1, case=dat]
}

lemma du (pron): <Pronoun> meaning pron [rel=hearer] {
  word du: [num=sg, pers=2, case=nom]
  word dich: [num=sg, pers=2, case=acc]
  word dir: [num=sg, pers=2, case=dat]
}

lemma er (pron): <Pronoun> meaning pron [rel=he] {
  word er: [num=sg, pers=3, case=nom]
  word ihn: [num=sg, pers=3, case=acc]
  word ihm: [num=sg, pers=3, case=dat]
}

lemma sie (pron): <Pronoun> meaning pron [rel=she] {
  word sie: [num=sg, pers=3, case=nom|acc]
  word ihr: [num=sg, pers=3, case=dat]
}

lemma es (pron): <Pronoun> meaning pron [rel=it] {
  word es: [num=sg, pers=3, case=nom|acc]
}

lemma wir (pron): <Pronoun> meaning pron [rel=we] {
  word wir: [num=pl, pers=1, case=nom]
  word uns: [num=pl, pers=1, case=acc|dat]
}

lemma schlafen (v): <Intransitive> meaning v [rel=sleep] {
  word schlafen: [form=inf]
  word schlafen: [form=fin, num=pl, pers=1|3]
  word schlafe: [form=fin, num=sg, pers=1]
  word schläfst: [form=fin, num=sg, pers=2]
  word schläft: [form=fin, num=sg, pers=3]
  word schlaft: [form=fin, num=pl, pers=2]
}

lemma lachen (v): <Intransitive> meaning v [rel=laugh] {
  word lachen: [form=inf]
  word lachen: [form=fin, num=pl, pers=1|3]
  word lache: [form=fin, num=sg, pers=1]
  word lachst: [form=fin, num=sg, pers=2]
  word lacht: [form=fin, num=sg, pers=3]
  word lacht: [form=fin, num=pl, pers=2]
}

lemma reparieren (v): <Transitive> meaning v [rel=repair] {
  word reparieren: [form=inf]
  word reparieren: [form=fin, num=pl, pers=1|3]
  word repariere: [form=fin, num=sg, pers=1]
  word reparierst: [form=fin, num=sg, pers=2]
  word repariert: [form=fin, num=sg, pers=3]
  word repariert: [form=fin, num=pl, pers=2]
}

lemma lesen (v): <Transitive> meaning v [rel=read] {
  word lesen: [form=inf]
  word lesen: [form=fin, num=pl, pers=1|3]
  word lese: [form=fin, num=sg, pers=1]
  word liest: [form=fin, num=sg, pers=2]
  word liest: [form=fin, num=sg, pers=3]
  word lest: [form=fin, num=pl, pers=2]
}

lemma helfen (v): <Dative> meaning v [rel=help] {
  word helfen: [form=inf]
  word helfen: [form=fin, num=pl, pers=1|3]
  word helfe: [form=fin, num=sg, pers=1]
  word hilfst: [form=fin, num=sg, pers=2]
  word hilft: [form=fin, num=sg, pers=3]
  word helft: [form=fin, num=pl, pers=2]
}

lemma geben (v): <Ditransitive> meaning v [rel=give] {
  word geben: [form=inf]
  word geben: [form=fin, num=pl, pers=1|3]
  word gebe: [form=fin, num=sg, pers=1]
  word gibst: [form=fin, num=sg, pers=2]
  word gibt: [form=fin, num=sg, pers=3]
  word gebt: [form=fin, num=pl, pers=2]
}

lemma versuchen (v): <SubjectControl> meaning v [rel=try] {
  word versuchen: [form=inf]
  word versuchen: [form=fin, num=pl, pers=1|3]
  word versuche: [form=fin, num=sg, pers=1]
  word versuchst: [form=fin, num=sg, pers=2]
  word versucht: [form=fin, num=sg, pers=3]
  word versucht: [form=fin, num=pl, pers=2]
}

lemma versprechen (v): <SubjectControlDative> meaning v [rel=promise] {
  word versprechen: [form=inf]
  word versprechen: [form=fin, num=pl, pers=1|3]
  word verspreche: [form=fin, num=sg, pers=1]
  word versprichst: [form=fin, num=sg, pers=2]
  word verspricht: [form=fin, num=sg, pers=3]
  word versprecht: [form=fin, num=pl, pers=2]
}

lemma erlauben (v): <ObjectControlDative> meaning v [rel=allow] {
  word erlauben: [form=inf]
  word erlauben: [form=fin, num=pl, pers=1|3]
  word erlaube: [form=fin, num=sg, pers=1]
  word erlaubst: [form=fin, num=sg, pers=2]
  word erlaubt: [form=fin, num=sg, pers=3]
  word erlaubt: [form=fin, num=pl, pers=2]
}

lemma bitten (v): <ObjectControl> meaning v [rel=ask] {
  word bitten: [form=inf]
  word bitten: [form=fin, num=pl, pers=1|3]
  word bitte: [form=fin, num=sg, pers=1]
  word bittest: [form=fin, num=sg, pers=2]
  word bittet: [form=fin, num=sg, pers=3]
  word bittet: [form=fin, num=pl, pers=2]
}
