version 1

tree start in start:
  s {
    _$ [[phon=e]]
  }

tree copy_a in copy:
  s @NA {
    a$
    s {
      s*
      a$
    }
  }

tree copy_b in copy:
  s @NA {
    b$
    s {
      s*
      b$
    }
  }
