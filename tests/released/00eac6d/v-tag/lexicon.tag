
lemma so: <Degree> {
  word so: []
}

lemma many: <Quantity> {
  word many: []
}

lemma few: <Quantity> {
  word few: []
}

lemma friends: <Relational> {
  word friends: []
}

lemma guests: <Noun> {
  word guests: []
}

lemma Mary: <Name> {
  word Mary: []
}

lemma John: <Name> {
  word John: []
}

lemma came: <Intransitive> {
  word came: []
}

lemma left: <Intransitive> {
  word left: []
}

lemma invited: <Transitive> {
  word invited: []
}
