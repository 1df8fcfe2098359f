// Typed frames: a sentence is ruled out by what it means. Model-written.
// `e` is a clause's event, and `i` what a noun phrase stands for.
version 1

tree intransitive:
  s { np! [i=?X]  vp [[e=?E]] { v+ } }
  interface [e=?E]
  frame { ?E&[<event> actor=?X] }

tree transitive:
  s { np! [i=?X]  vp [[e=?E]] { v+  np! [i=?Y] } }
  interface [e=?E]
  frame { ?E&[<event> actor=?X, theme=?Y] }

tree name: np [[i=?X]] { pn+ } interface [i=?X]
tree noun: np [[i=?X]] { det! n+ } interface [i=?X]
tree determiner: det+

tree adjunct:
  vp [[e=?E]] { vp* [[e=?E]]  pp { p+  np! [i=?Z] } }
  interface [e=?E, i=?Z]

type <person> -> <animate>
type <dog> -> <animate>
type <animate> -> <object>
type <pizza> -> <food>
type <food> -> <object>
type <fork> -> <tool>
type <tool> -> <object>
type <kitchen> -> <room>
type <object room> -> false
type <animate food> -> false
type <animate tool> -> false
type <food tool> -> false
type <eating> -> <event>, actor: <animate>, theme: <food>
type <walking> -> <motion>
type <motion> -> <event>, actor: <animate>, mover = actor
type <eating motion> -> false

frame Kim: interface [i=?X] { ?X&[<person> name=Kim] }
frame Dog: interface [i=?X] { ?X&[<dog>] }
frame Pizza: interface [i=?X] { ?X&[<pizza>] }
frame Fork: interface [i=?X] { ?X&[<fork>] }
frame Kitchen: interface [i=?X] { ?X&[<kitchen>] }
frame Eat: interface [e=?E] { ?E&[<eating>] }
frame Walk: interface [e=?E] { ?E&[<walking>] }
frame Into: interface [e=?E, i=?Z] { ?E&[<motion> goal=?G]  ?Z&[<room> inside=?R]  part-of(?G, ?R) }
// Two alternatives of one class: the noun's type chooses.
frame With: interface [e=?E, i=?Z] { ?E&[instrument=?Z&[<tool>]] }
frame With: interface [e=?E, i=?Z] { ?E&[companion=?Z&[<animate>]] }

word Kim: name meaning Kim
word the: determiner
word a: determiner
word dog: noun meaning Dog
word pizza: noun meaning Pizza
word fork: noun meaning Fork
word kitchen: noun meaning Kitchen
word eats: transitive meaning Eat | intransitive meaning Eat
word walks: intransitive meaning Walk
word into: adjunct meaning Into
word with: adjunct meaning With
