
lemma Kim: name meaning Kim [] {
  word Kim: []
}

lemma the: determiner {
  word the: []
}

lemma a: determiner {
  word a: []
}

lemma dog: noun meaning Dog [] {
  word dog: []
}

lemma pizza: noun meaning Pizza [] {
  word pizza: []
}

lemma fork: noun meaning Fork [] {
  word fork: []
}

lemma kitchen: noun meaning Kitchen [] {
  word kitchen: []
}

lemma eats: transitive meaning Eat []
  | intransitive meaning Eat [] {
  word eats: []
}

lemma walks: intransitive meaning Walk [] {
  word walks: []
}

lemma into: adjunct meaning Into [] {
  word into: []
}

lemma with: adjunct meaning With [] {
  word with: []
}
