version 1

tree intransitive:
  s {
    np! [i=?X]
    vp [[e=?E]] {
      v+
    }
  }
  interface [e=?E]
  frame { ?E&[<event>, actor=?X] }

tree transitive:
  s {
    np! [i=?X]
    vp [[e=?E]] {
      v+
      np! [i=?Y]
    }
  }
  interface [e=?E]
  frame { ?E&[<event>, actor=?X, theme=?Y] }

tree name:
  np [[i=?X]] {
    pn+
  }
  interface [i=?X]

tree noun:
  np [[i=?X]] {
    det!
    n+
  }
  interface [i=?X]

tree determiner:
  det+

tree adjunct:
  vp [[e=?E]] {
    vp* [[e=?E]]
    pp {
      p+
      np! [i=?Z]
    }
  }
  interface [e=?E, i=?Z]
