% A word form names a lemma of lemmas.mg. Its other features go to the bottom of the anchor.
class Form[?Word, ?Lemma, ?Cat]
{ <morpho>{ morph <- ?Word; lemma <- ?Lemma; cat <- ?Cat } }

class Inflected[?Singular, ?Plural, ?Lemma, ?Cat]
{
    { Form[?Singular, ?Lemma, ?Cat]; <morpho>{ num <- sg } }
  | { Form[?Plural, ?Lemma, ?Cat]; <morpho>{ num <- pl } }
}

% Each alternative is one entry.
class Forms
{
    Form[the, the, det]
  | { Form[a, a, det]; <morpho>{ num <- sg } }
  | Form[often, often, adv]
  | { Form[Kim, Kim, pn]; <morpho>{ wh <- - } }
  | { Form[who, who, pn]; <morpho>{ wh <- + } }
  | Inflected[dog, dogs, dog, n]
  | Inflected[sleeps, sleep, sleep, v]
  | Inflected[sees, see, see, v]
}

value Forms
