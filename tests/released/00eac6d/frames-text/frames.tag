
frame Kim: interface [i=?X]
  { ?X&[<person>, name=Kim] }

frame Dog: interface [i=?X]
  { ?X&[<dog>] }

frame Pizza: interface [i=?X]
  { ?X&[<pizza>] }

frame Fork: interface [i=?X]
  { ?X&[<fork>] }

frame Kitchen: interface [i=?X]
  { ?X&[<kitchen>] }

frame Eat: interface [e=?E]
  { ?E&[<eating>] }

frame Walk: interface [e=?E]
  { ?E&[<walking>] }

frame Into: interface [e=?E, i=?Z]
  { ?E&[<motion>, goal=?G], ?Z&[<room>, inside=?R], part-of(?G,?R) }

frame With: interface [e=?E, i=?Z]
  { ?E&[instrument=?Z&[<tool>]] }

frame With: interface [e=?E, i=?Z]
  { ?E&[companion=?Z&[<animate>]] }
