// English in the style of Role and Reference Grammar, as a Tree Wrapping Grammar. Model-written.
// CL is the clause, CO its core, NUC the nucleus, RP a reference phrase, PrCS the precore slot.
version 1

// Operators are sister trees. Edge features put them in order: a node's `r` meets its neighbour's `l`.

tree name in Name: RP [[wh=-, common=-, num=sg]] { N+ [[l=name, r=end]] }
tree wh in Wh: RP @NA [[wh=+, common=-]] { PRO+ }

// `ld-edge` is the `l` of the first daughter, so a singular noun can ask for its article.
tree noun in Noun:
  RP [[wh=-, common=+, num=?N, ld-edge=?First]] { N+ [[l=noun, r=end, num=?N, first=?First]] }

tree article in Article: RP @star { DEF+ [[l=article, r=noun]] }

// `form` is the form of the verb that is due. The subject hands it on from the clause to the core.
tree intransitive in Intransitive:
  CL [[ld-edge=[form=fin|inv]]] {
    CO {
      RP! [[wh=-, num=?N, l=[form=?F, at=clause], r=[form=?F, at=core]]]
      NUC [[l=[form=?V, at=core], r=[form=done]]] { V+ [[form=?V, num=?N]] } } }

tree transitive in Transitive:
  CL [[ld-edge=[form=fin|inv]]] {
    CO {
      RP! [[wh=-, num=?N, l=[form=?F, at=clause], r=[form=?F, at=core]]]
      NUC [[l=[form=?V, at=core], r=[form=done]]] { V+ [[form=?V, num=?N]] }
      RP! [[wh=-, r=[form=done]]] } }

tree bridge in Bridge:
  CL [[ld-edge=[form=fin|inv]]] {
    CO {
      RP! [[wh=-, num=?N, l=[form=?F, at=clause], r=[form=?F, at=core]]]
      NUC [[l=[form=?V, at=core], r=[form=done]]] { V+ [[form=?V, num=?N]] } }
    CL! [[ld-edge=[form=fin, at=clause], r=[form=done]]] }

tree auxiliary in Auxiliary:
  CO @star { TNS+ [[l=[form=fin, at=core], r=[form=base|neg, at=core]]] }

tree inverted in Auxiliary:
  CL @star { TNS+ [[l=[form=inv, at=clause], r=[form=base|neg, at=clause]]] }

tree negation in Negation:
  CO @star { NEG+ [[l=[form=neg, at=core], r=[form=base, at=core]]] }

tree question in Transitive:
  CL {
    PrCS [[l=[form=fin, at=front], r=[form=inv]]] { RP! [[wh=+]] }
    CO {
      RP! [[wh=-, l=[form=?F, at=clause], r=[form=?F, at=core]]]
      NUC [[l=[form=?V, at=core], r=[form=done]]] { V+ [[form=?V]] } } }

// Root wrapping: the clauses of any number of bridge verbs come between `what` and its own clause.
// Without @NA, the auxiliary after `what` could be a sister of this tree too.
tree extraction in Transitive:
  CL @NA {
    PrCS [[l=[form=fin, at=front], r=[form=inv]]] { RP! [[wh=+]] }
    CL @ddaughter {
      CO {
        RP! [[wh=-, num=?N, l=[form=?F, at=clause], r=[form=?F, at=core]]]
        NUC [[l=[form=?V, at=core], r=[form=done]]] { V+ [[form=?V, num=?N]] } } } }

// Internal wrapping: a relative clause goes to the end of a core, and its noun stays in its place.
tree relative in Transitive:
  CO @star {
    RP @ddaughter @NA [[wh=-, num=?M]] { RP! [[common=+, num=?M]] }
    PERI [[l=[form=done], r=[form=done]]] {
      that$  RP! [[wh=-, num=?N]]  NUC { V+ [[form=fin, num=?N]] } } }

word Kim: <Name>
word Lee: <Name>
word Jo: <Name>
word what: <Wh>
word who: <Wh>
word the: <Article>
word dog: <Noun> [num=sg, first=article]
word dogs: <Noun> [num=pl]
word vase: <Noun> [num=sg, first=article]
word did: <Auxiliary>
word will: <Auxiliary>
word not: <Negation>

lemma bark: <Intransitive> {
  word barks: [form=fin, num=sg]  word barked: [form=fin]
  word bark: [form=fin, num=pl]  word bark: [form=base] }
lemma break: <Transitive> { word broke: [form=fin]  word break: [form=base] }
lemma see: <Transitive> { word sees: [form=fin, num=sg]  word saw: [form=fin]  word see: [form=base] }
lemma think: <Bridge> { word thinks: [form=fin, num=sg]  word think: [form=base] }
lemma say: <Bridge> { word said: [form=fin]  word say: [form=base] }
