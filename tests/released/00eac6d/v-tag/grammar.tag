version 1

set {
  head so in Degree:
    q @NA {
      deg+
      q*
    }
  tree result in Degree:
    s @NA {
      s*
      sbar {
        that$
        s!
      }
    }
}

tree quantity in Quantity:
  np {
    q {
      adj+
    }
    n!
  }

tree relational in Relational:
  np {
    n+
    pp {
      of$
      np!
    }
  }

tree noun in Noun:
  n {
    noun+
  }

tree name in Name:
  np {
    pn+
  }

tree intransitive in Intransitive:
  s {
    np!
    vp {
      v+
    }
  }

tree transitive in Transitive:
  s {
    np!
    vp {
      v+
      np!
    }
  }
