<?xml version="1.0" encoding="UTF-8"?>
<!-- German verb-final clauses with scrambling across zu-infinitives, as a TT-MCTAG. Model-written. -->
<mcgrammar>
  <!-- A clause: the complementizer takes a finite verb phrase. -->
  <entry name="comp">
    <family>Comp</family>
    <tree id="comp">
      <node type="std">
        <narg><fs><f name="cat"><sym value="s"/></f></fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="c"/></f></fs></narg></node>
        <node type="subst">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="top"><fs><f name="form"><sym value="fin"/></f></fs></f>
          </fs></narg>
        </node>
      </node>
    </tree>
    <interface><fs/></interface>
  </entry>
  <!-- Noun phrases. -->
  <entry name="det">
    <family>Det</family>
    <tree id="det">
      <node type="nadjanc"><narg><fs><f name="cat"><sym value="det"/></f></fs></narg></node>
    </tree>
    <interface><fs/></interface>
  </entry>
  <entry name="noun">
    <family>Noun</family>
    <tree id="noun">
      <node type="std">
        <narg><fs><f name="cat"><sym value="np"/></f><f name="case"><sym varname="@C"/></f><f name="num"><sym varname="@N"/></f><f name="pers"><sym value="3"/></f><f name="idx"><sym varname="@X"/></f></fs></narg>
        <node type="subst"><narg><fs><f name="cat"><sym value="det"/></f><f name="case"><sym varname="@C"/></f><f name="num"><sym varname="@N"/></f><f name="gen"><sym varname="@G"/></f></fs></narg></node>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="n"/></f><f name="case"><sym varname="@C"/></f><f name="num"><sym varname="@N"/></f><f name="gen"><sym varname="@G"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="name">
    <family>Name</family>
    <tree id="name">
      <node type="std">
        <narg><fs><f name="cat"><sym value="np"/></f><f name="case"><sym varname="@C"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f><f name="idx"><sym varname="@X"/></f></fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="n"/></f><f name="case"><sym varname="@C"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym value="name"/></predicate><arg><sym varname="@X"/></arg><arg><sym varname="@Name"/></arg></literal>
    </semantics>
    <interface><fs><f name="name"><sym varname="@Name"/></f></fs></interface>
  </entry>
  <entry name="pronoun">
    <family>Pronoun</family>
    <tree id="pronoun">
      <node type="std">
        <narg><fs><f name="cat"><sym value="np"/></f><f name="case"><sym varname="@C"/></f><f name="num"><sym varname="@N"/></f><f name="pers"><sym varname="@P"/></f><f name="idx"><sym varname="@X"/></f></fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="pron"/></f><f name="case"><sym varname="@C"/></f><f name="num"><sym varname="@N"/></f><f name="pers"><sym varname="@P"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <!-- Verbs. Each argument is an auxiliary tree that adjoins on the left, in any order. `open=+` marks
       a phrase of verbs only; a governing verb adjoins there, so each word order has one derivation. -->
  <mcset id="intransitive_fin">
    <entry name="intransitive_fin" type="anc">
      <family>Intransitive</family>
      <tree id="intransitive_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="intransitive_fin_nom" type="noanc">
      <family>Intransitive</family>
      <tree id="intransitive_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <entry name="intransitive_zu">
    <family>Intransitive</family>
    <tree id="intransitive_zu">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="vp"/></f>
          <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
        </fs></narg>
        <node type="nadj">
          <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
          <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
        </node>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <mcset id="transitive_fin">
    <entry name="transitive_fin" type="anc">
      <family>Transitive</family>
      <tree id="transitive_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Acc"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="transitive_fin_nom" type="noanc">
      <family>Transitive</family>
      <tree id="transitive_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="transitive_fin_acc" type="noanc">
      <family>Transitive</family>
      <tree id="transitive_fin_acc">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="transitive_zu">
    <entry name="transitive_zu" type="anc">
      <family>Transitive</family>
      <tree id="transitive_zu">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="nadj">
            <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
            <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Acc"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="transitive_zu_acc" type="noanc">
      <family>Transitive</family>
      <tree id="transitive_zu_acc">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="dative_fin">
    <entry name="dative_fin" type="anc">
      <family>Dative</family>
      <tree id="dative_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="dative_fin_nom" type="noanc">
      <family>Dative</family>
      <tree id="dative_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="dative_fin_dat" type="noanc">
      <family>Dative</family>
      <tree id="dative_fin_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="dative_zu">
    <entry name="dative_zu" type="anc">
      <family>Dative</family>
      <tree id="dative_zu">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="nadj">
            <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
            <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="dative_zu_dat" type="noanc">
      <family>Dative</family>
      <tree id="dative_zu_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="ditransitive_fin">
    <entry name="ditransitive_fin" type="anc">
      <family>Ditransitive</family>
      <tree id="ditransitive_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg><arg><sym varname="@Acc"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="ditransitive_fin_nom" type="noanc">
      <family>Ditransitive</family>
      <tree id="ditransitive_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="ditransitive_fin_dat" type="noanc">
      <family>Ditransitive</family>
      <tree id="ditransitive_fin_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="ditransitive_fin_acc" type="noanc">
      <family>Ditransitive</family>
      <tree id="ditransitive_fin_acc">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="ditransitive_zu">
    <entry name="ditransitive_zu" type="anc">
      <family>Ditransitive</family>
      <tree id="ditransitive_zu">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="nadj">
            <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
            <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg><arg><sym varname="@Acc"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="ditransitive_zu_dat" type="noanc">
      <family>Ditransitive</family>
      <tree id="ditransitive_zu_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="ditransitive_zu_acc" type="noanc">
      <family>Ditransitive</family>
      <tree id="ditransitive_zu_acc">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="subject_control_fin">
    <entry name="subject_control_fin" type="anc">
      <family>SubjectControl</family>
      <tree id="subject_control_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Embedded"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="subject_control_fin_nom" type="noanc">
      <family>SubjectControl</family>
      <tree id="subject_control_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <entry name="subject_control_zu">
    <family>SubjectControl</family>
    <tree id="subject_control_zu">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="vp"/></f>
          <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
        </fs></narg>
        <node type="foot">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
        </node>
        <node type="nadj">
          <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
          <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
        </node>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Embedded"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <mcset id="subject_control_dative_fin">
    <entry name="subject_control_dative_fin" type="anc">
      <family>SubjectControlDative</family>
      <tree id="subject_control_dative_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg><arg><sym varname="@Embedded"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="subject_control_dative_fin_nom" type="noanc">
      <family>SubjectControlDative</family>
      <tree id="subject_control_dative_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="subject_control_dative_fin_dat" type="noanc">
      <family>SubjectControlDative</family>
      <tree id="subject_control_dative_fin_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="subject_control_dative_zu">
    <entry name="subject_control_dative_zu" type="anc">
      <family>SubjectControlDative</family>
      <tree id="subject_control_dative_zu">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="nadj">
            <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
            <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg><arg><sym varname="@Embedded"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="subject_control_dative_zu_dat" type="noanc">
      <family>SubjectControlDative</family>
      <tree id="subject_control_dative_zu_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="object_control_dative_fin">
    <entry name="object_control_dative_fin" type="anc">
      <family>ObjectControlDative</family>
      <tree id="object_control_dative_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg><arg><sym varname="@Embedded"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="object_control_dative_fin_nom" type="noanc">
      <family>ObjectControlDative</family>
      <tree id="object_control_dative_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="object_control_dative_fin_dat" type="noanc">
      <family>ObjectControlDative</family>
      <tree id="object_control_dative_fin_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="object_control_dative_zu">
    <entry name="object_control_dative_zu" type="anc">
      <family>ObjectControlDative</family>
      <tree id="object_control_dative_zu">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="nadj">
            <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
            <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Dat"/></arg><arg><sym varname="@Embedded"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="object_control_dative_zu_dat" type="noanc">
      <family>ObjectControlDative</family>
      <tree id="object_control_dative_zu_dat">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="dat"/></f><f name="idx"><sym varname="@Dat"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormDat"/></f><f name="label"><sym varname="@LabelDat"/></f><f name="subj"><sym varname="@SubjDat"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="object_control_fin">
    <entry name="object_control_fin" type="anc">
      <family>ObjectControl</family>
      <tree id="object_control_fin">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="fin"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="fin"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Acc"/></arg><arg><sym varname="@Embedded"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="object_control_fin_nom" type="noanc">
      <family>ObjectControl</family>
      <tree id="object_control_fin_nom">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="idx"><sym varname="@Subj"/></f><f name="num"><sym varname="@Num"/></f><f name="pers"><sym varname="@Pers"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormNom"/></f><f name="label"><sym varname="@LabelNom"/></f><f name="subj"><sym varname="@SubjNom"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
    <entry name="object_control_fin_acc" type="noanc">
      <family>ObjectControl</family>
      <tree id="object_control_fin_acc">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
  <mcset id="object_control_zu">
    <entry name="object_control_zu" type="anc">
      <family>ObjectControl</family>
      <tree id="object_control_zu">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@L"/></f><f name="subj"><sym varname="@Subj"/></f></fs></f>
          </fs></narg>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym value="zu"/></f><f name="open"><sym value="+"/></f><f name="label"><sym varname="@Embedded"/></f><f name="subj"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="nadj">
            <narg><fs><f name="cat"><sym value="part"/></f></fs></narg>
            <node type="lex"><narg><fs><f name="cat"><sym value="zu"/></f></fs></narg></node>
          </node>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="form"><sym value="inf"/></f></fs></narg></node>
        </node>
      </tree>
      <semantics>
        <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Subj"/></arg><arg><sym varname="@Acc"/></arg><arg><sym varname="@Embedded"/></arg></literal>
      </semantics>
      <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
    </entry>
    <entry name="object_control_zu_acc" type="noanc">
      <family>ObjectControl</family>
      <tree id="object_control_zu_acc">
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f><f name="open"><sym value="-"/></f></fs></f>
          </fs></narg>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Acc"/></f></fs></f>
            </fs></narg>
          </node>
          <node type="foot">
            <narg><fs>
              <f name="cat"><sym value="vp"/></f>
              <f name="top"><fs><f name="form"><sym varname="@FormAcc"/></f><f name="label"><sym varname="@LabelAcc"/></f><f name="subj"><sym varname="@SubjAcc"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </tree>
      <interface><fs/></interface>
    </entry>
  </mcset>
</mcgrammar>
