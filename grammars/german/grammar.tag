version 1

tree comp in Comp:
  s {
    c+ @NA
    vp! [form=fin]
  }

tree det in Det:
  det+ @NA

tree noun in Noun:
  np [[case=?C, num=?N, pers=3, idx=?X]] {
    det! [[case=?C, num=?N, gen=?G]]
    n+ @NA [[case=?C, num=?N, gen=?G]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

tree name in Name:
  np [[case=?C, num=sg, pers=3, idx=?X]] {
    n+ @NA [[case=?C]]
  }
  interface [name=?Name]
  semantics { ?L:name(?X,?Name) }

tree pronoun in Pronoun:
  np [[case=?C, num=?N, pers=?P, idx=?X]] {
    pron+ @NA [[case=?C, num=?N, pers=?P]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?X) }

set {
  head intransitive_fin in Intransitive:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj) }
  tree intransitive_fin_nom in Intransitive:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
}

tree intransitive_zu in Intransitive:
  vp [] [form=zu, open=+, label=?L, subj=?Subj] {
    part @NA {
      zu$
    }
    v+ @NA [[form=inf]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj) }

set {
  head transitive_fin in Transitive:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Acc) }
  tree transitive_fin_nom in Transitive:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
  tree transitive_fin_acc in Transitive:
    vp [] [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc, open=-] {
      np! [case=acc, idx=?Acc]
      vp* [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc]
    }
}

set {
  head transitive_zu in Transitive:
    vp [] [form=zu, open=+, label=?L, subj=?Subj] {
      part @NA {
        zu$
      }
      v+ @NA [[form=inf]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Acc) }
  tree transitive_zu_acc in Transitive:
    vp [] [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc, open=-] {
      np! [case=acc, idx=?Acc]
      vp* [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc]
    }
}

set {
  head dative_fin in Dative:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat) }
  tree dative_fin_nom in Dative:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
  tree dative_fin_dat in Dative:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
}

set {
  head dative_zu in Dative:
    vp [] [form=zu, open=+, label=?L, subj=?Subj] {
      part @NA {
        zu$
      }
      v+ @NA [[form=inf]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat) }
  tree dative_zu_dat in Dative:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
}

set {
  head ditransitive_fin in Ditransitive:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat,?Acc) }
  tree ditransitive_fin_nom in Ditransitive:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
  tree ditransitive_fin_dat in Ditransitive:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
  tree ditransitive_fin_acc in Ditransitive:
    vp [] [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc, open=-] {
      np! [case=acc, idx=?Acc]
      vp* [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc]
    }
}

set {
  head ditransitive_zu in Ditransitive:
    vp [] [form=zu, open=+, label=?L, subj=?Subj] {
      part @NA {
        zu$
      }
      v+ @NA [[form=inf]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat,?Acc) }
  tree ditransitive_zu_dat in Ditransitive:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
  tree ditransitive_zu_acc in Ditransitive:
    vp [] [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc, open=-] {
      np! [case=acc, idx=?Acc]
      vp* [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc]
    }
}

set {
  head subject_control_fin in SubjectControl:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      vp* [form=zu, open=+, label=?Embedded, subj=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Embedded) }
  tree subject_control_fin_nom in SubjectControl:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
}

tree subject_control_zu in SubjectControl:
  vp [] [form=zu, open=+, label=?L, subj=?Subj] {
    vp* [form=zu, open=+, label=?Embedded, subj=?Subj]
    part @NA {
      zu$
    }
    v+ @NA [[form=inf]]
  }
  interface [rel=?Rel]
  semantics { ?L:?Rel(?Subj,?Embedded) }

set {
  head subject_control_dative_fin in SubjectControlDative:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      vp* [form=zu, open=+, label=?Embedded, subj=?Subj]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat,?Embedded) }
  tree subject_control_dative_fin_nom in SubjectControlDative:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
  tree subject_control_dative_fin_dat in SubjectControlDative:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
}

set {
  head subject_control_dative_zu in SubjectControlDative:
    vp [] [form=zu, open=+, label=?L, subj=?Subj] {
      vp* [form=zu, open=+, label=?Embedded, subj=?Subj]
      part @NA {
        zu$
      }
      v+ @NA [[form=inf]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat,?Embedded) }
  tree subject_control_dative_zu_dat in SubjectControlDative:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
}

set {
  head object_control_dative_fin in ObjectControlDative:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      vp* [form=zu, open=+, label=?Embedded, subj=?Dat]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat,?Embedded) }
  tree object_control_dative_fin_nom in ObjectControlDative:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
  tree object_control_dative_fin_dat in ObjectControlDative:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
}

set {
  head object_control_dative_zu in ObjectControlDative:
    vp [] [form=zu, open=+, label=?L, subj=?Subj] {
      vp* [form=zu, open=+, label=?Embedded, subj=?Dat]
      part @NA {
        zu$
      }
      v+ @NA [[form=inf]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Dat,?Embedded) }
  tree object_control_dative_zu_dat in ObjectControlDative:
    vp [] [form=?FormDat, label=?LabelDat, subj=?SubjDat, open=-] {
      np! [case=dat, idx=?Dat]
      vp* [form=?FormDat, label=?LabelDat, subj=?SubjDat]
    }
}

set {
  head object_control_fin in ObjectControl:
    vp [] [form=fin, open=+, label=?L, subj=?Subj] {
      vp* [form=zu, open=+, label=?Embedded, subj=?Acc]
      v+ @NA [[form=fin, num=?Num, pers=?Pers]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Acc,?Embedded) }
  tree object_control_fin_nom in ObjectControl:
    vp [] [form=?FormNom, label=?LabelNom, subj=?SubjNom, open=-] {
      np! [case=nom, idx=?Subj, num=?Num, pers=?Pers]
      vp* [form=?FormNom, label=?LabelNom, subj=?SubjNom]
    }
  tree object_control_fin_acc in ObjectControl:
    vp [] [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc, open=-] {
      np! [case=acc, idx=?Acc]
      vp* [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc]
    }
}

set {
  head object_control_zu in ObjectControl:
    vp [] [form=zu, open=+, label=?L, subj=?Subj] {
      vp* [form=zu, open=+, label=?Embedded, subj=?Acc]
      part @NA {
        zu$
      }
      v+ @NA [[form=inf]]
    }
    interface [rel=?Rel]
    semantics { ?L:?Rel(?Subj,?Acc,?Embedded) }
  tree object_control_zu_acc in ObjectControl:
    vp [] [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc, open=-] {
      np! [case=acc, idx=?Acc]
      vp* [form=?FormAcc, label=?LabelAcc, subj=?SubjAcc]
    }
}
