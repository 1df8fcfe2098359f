//! A tiny model-written grammar in the formats of the XTAG system.

use tempfile::TempDir;

const LISTING: &str = r#";; A toy.
#+DB
(defgrammar toy
  (:default-pathname (setf user::*dir* "") :start-feature "<mode> = ind/imp <wh> = <inv>")
  (:tree-files "lone" (:default-pathname (concatenate 'string user::*dir* "grammar") :type "trees"))
  (:family-files "Tnx0V" "Tnx0V_pl" (:default-pathname "grammar" :type "trees"))
  (:lexicon-files "entries" (:default-pathname "syntax" :type "db"))
  (:syntax-default "defaults" (:default-pathname "syntax" :type "dat"))
  (:templates-files "templates" (:default-pathname "syntax" :type "lex"))
  (:morphology-files "forms" (:default-pathname "morphology" :type "db"))
  (:example-files "examples" (:type "ex")))
"#;

/// α, β and ε stand for the control characters that XTAG's font shows so.
const LONE: &str = r#"("αNXN" :UNIFICATION-EQUATIONS "
NP.b:<agr> = N.t:<agr>
NP.b:<definite> = N.t:<definite>" :COMMENTS "A \"bare\" noun.")
 (((("NP" . ""))) (((("N" . "")) :headp T)))
("βDnx" :UNIFICATION-EQUATIONS "NP_r.b:<agr> = NP_f:<agr>")
 (((("NP" . "r"))) (((("D" . "")) :headp T)) (((("NP" . "f")) :footp T :constraints "NA")))
("βAn" :UNIFICATION-EQUATIONS "N_r.b:<agr> = Ghost:<agr>  Ghost:<agr> = N_f:<agr>")
 (((("N" . "r"))) (((("A" . "")) :headp T)) (((("N" . "f")) :footp T :constraints "NA")))
("βvxPs" :UNIFICATION-EQUATIONS "VP_r.b:<mode> = VP_f:<mode>  VP_r.b:<agr> = VP_f:<agr>")
 (((("VP" . "r"))) (((("VP" . "f")) :footp T :constraints "NA"))
   (((("PP" . ""))) (((("p" . "")) :headp T)) (((("S" . "")) :substp T))))
("βnxCONJARBnx" :UNIFICATION-EQUATIONS NIL)
 (((("NP" . ""))) (((("NP" . "1")) :footp T :constraints "NA")) (((("Conj" . "")) :headp T))
   (((("Ad" . "")) :headp T)) (((("NP" . "2")) :substp T)))
"#;

const INTRANSITIVE: &str = r#"("αnx0V" :UNIFICATION-EQUATIONS "
S_r.b:<mode> = VP.t:<mode>
NP_0:<agr> = VP.t:<agr>
VP.b:<agr> = V.t:<agr>
VP.b:<mode> = V.t:<mode>")
 (((("S" . "r"))) (((("NP" . "0")) :substp T)) (((("VP" . ""))) (((("V" . "")) :headp T))))
("αGnx0V-PRO" :UNIFICATION-EQUATIONS "S_r.b:<mode> = ger  V.t:<mode> = ger")
 (((("S" . "r"))) (((("NP" . "x")) :constraints "NA") (((("PRO" . "")))))
   (((("VP" . ""))) (((("V" . "")) :headp T)) (((("ε" . ""))))))
"#;

const PARTICLE: &str = r#"("αnx0Vplby" :UNIFICATION-EQUATIONS "S_r.b:<mode> = V.t:<mode>")
 (((("S" . "r"))) (((("NP" . "0")) :substp T))
   (((("VP" . ""))) (((("V" . "")) :headp T)) (((("N" . "1")) :headp T)) (((("by" . ""))))))
"#;

const ENTRIES: &str = "\
<<INDEX>>sleep<<ENTRY>>sleep<<POS>>V<<FAMILY>>Tnx0V<<FEATURES>>#NP0_3rd
<<INDEX>>let<<ENTRY>>let<<POS>>V<<ENTRY>>day<<POS>>N1<<FAMILY>>Tnx0Vpl<<FEATURES>>#N1_plur
<<INDEX>>a<<ENTRY>>a<<POS>>D<<TREES>>βDnx<<FEATURES>>#NXf_definite-
<<INDEX>>old<<ENTRY>>old<<POS>>A<<TREES>>βAn<<FEATURES>>#A_compar-
<<INDEX>>but<<ENTRY>>but<<POS>>Conj<<ENTRY>>not<<POS>>Ad<<TREES>>βnxCONJARBnx<<FEATURES>>#Second_agr
<<INDEX>>not<<ENTRY>>ε<<POS>>Conj<<ENTRY>>not<<POS>>Ad<<TREES>>βnxCONJARBnx<<FEATURES>>#First_agr
<<INDEX>>ε_P<<ENTRY>>ε_P<<POS>>P<<TREES>>βvxPs<<FEATURES>>#S_ger
";

const DEFAULTS: &str = "<<INDEX>>%s<<ENTRY>>%s<<POS>>N<<TREES>>αNXN<<FEATURES>>#N_definite+\n";

const TEMPLATES: &str = "; Forms
@3rd <agr pers> = 3!
@3sg @3rd, <agr num> = sing!
@3pl @3rd,
     <agr num> = plur!
@IND <mode> = ind, <agr num> = plur!  @BASE <mode> = base!  @SBJNCT <mode> = sbjnct!
@PRES <mode> = ind!  @PROG <mode> = ger!  @comp <compar> = +!
#NP0_3rd NP_0:<agr pers> = 3! ; Only one tree has this node.
#N1_plur N_1.t:<agr num> = plur!
#N_definite+ N.b:<definite> = +!  #NXf_definite- NP_f.t:<definite> = -!
#A_compar- A.b:<compar> = -!  #S_ger S:<mode> = ger!
#First_agr NP.b:<agr> = NP_1:<agr>!  #Second_agr NP.b:<agr> = NP_2:<agr>!
";

const FORMS: &str = "\
Kim \t\tKim\tPropN 3sg
dog \t\tdog\tN 3sg
dogs \t\tdog\tN 3pl
day \t\tday\tN 3sg
days \t\tday\tN 3pl
sleep \t\tsleep\tV INF#sleep\tN 3sg
sleeps \t\tsleep\tV 3sg PRES
sleeping \t\tsleep\tV PROG
lets \t\tlet\tV 3sg PRES
old \t\told\tA
older \t\told\tA COMP
";

const MAPPING: &str = "N -> N PropN Pron\nV -> V\nA -> A\n";

const FILES: [(&str, &str); 10] = [
    ("toy.gram", LISTING),
    ("grammar/lone.trees", LONE),
    ("grammar/Tnx0V.trees", INTRANSITIVE),
    ("grammar/Tnx0V_pl.trees", PARTICLE),
    ("syntax/entries.flat", ENTRIES),
    ("syntax/defaults.dat", DEFAULTS),
    ("syntax/templates.lex", TEMPLATES),
    ("morphology/forms.flat", FORMS),
    ("syntax_morph.mapping", MAPPING),
    ("examples.ex", "Kim sleeps.\n\nDogs sleep.\n"),
];

/// A form feed parts the files of a bundle.
const SEPARATOR: u8 = 0x0c;

/// All files as one text, which a fuzzer can change.
pub fn bundle() -> Vec<u8> {
    let text = |(_, text): (&str, &str)| {
        text.replace('α', "\u{2}").replace('β', "\u{3}").replace('ε', "\u{6}")
    };
    FILES.map(text).map(String::into_bytes).join(&SEPARATOR)
}

/// Writes the files of a bundle into a new folder.
pub fn unpacked(bundle: &[u8]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for ((name, _), content) in FILES.iter().zip(bundle.split(|&byte| byte == SEPARATOR)) {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    folder
}
