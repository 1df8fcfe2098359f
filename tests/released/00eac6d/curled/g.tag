tree t: s { np! v+ }
‎tree n: np+
word ‘l’été’: n
word 'Kim’: n
word dort: t
