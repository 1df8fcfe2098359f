% A lemma selects a family of syntax.mg. Its filter unifies with the interface of each tree.
class Lemma[?Entry, ?Cat, ?Family]
{ <lemma>{ entry <- ?Entry; cat <- ?Cat; fam <- ?Family } }

class ContentWord[?Entry, ?Cat, ?Family, ?Rel]
{ Lemma[?Entry, ?Cat, ?Family]; <lemma>{ filter rel = ?Rel } }

% Each alternative is one entry.
class Lemmas
{
    Lemma[the, det, Determiner]
  | Lemma[a, det, Determiner]
  | Lemma[often, adv, Adverb]
  | ContentWord[Kim, pn, Name, kim]
  | ContentWord[who, pn, Name, person]
  | ContentWord[dog, n, Noun, dog]
  | ContentWord[sleep, v, Intransitive, sleep]
  | ContentWord[see, v, Transitive, see]
}

value Lemmas
