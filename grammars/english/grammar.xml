<?xml version="1.0" encoding="UTF-8"?>
<!-- A small feature TAG for English, with flat semantics. Model-written. -->
<mcgrammar>
  <!-- Clauses. The subject agrees with the verb. -->
  <entry name="intransitive">
    <family>Intransitive</family>
    <tree id="intransitive">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="s"/></f>
          <f name="bot"><fs><f name="label"><sym varname="@L"/></f></fs></f>
        </fs></narg>
        <node type="subst">
          <narg><fs>
            <f name="cat"><sym value="np"/></f>
            <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="scope"><sym varname="@L"/></f></fs></f>
          </fs></narg>
        </node>
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="label"><sym varname="@L"/></f></fs></f>
          </fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="agr"><sym varname="@A"/></f></fs></narg></node>
        </node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="transitive">
    <family>Transitive</family>
    <tree id="transitive">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="s"/></f>
          <f name="bot"><fs><f name="label"><sym varname="@L"/></f></fs></f>
        </fs></narg>
        <node type="subst">
          <narg><fs>
            <f name="cat"><sym value="np"/></f>
            <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="scope"><sym varname="@L"/></f></fs></f>
          </fs></narg>
        </node>
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="label"><sym varname="@L"/></f></fs></f>
          </fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="agr"><sym varname="@A"/></f></fs></narg></node>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Y"/></f><f name="scope"><sym varname="@L"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg><arg><sym varname="@Y"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="sentential">
    <family>Sentential</family>
    <tree id="sentential">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="s"/></f>
          <f name="bot"><fs><f name="label"><sym varname="@L"/></f></fs></f>
        </fs></narg>
        <node type="subst">
          <narg><fs>
            <f name="cat"><sym value="np"/></f>
            <f name="top"><fs><f name="case"><sym value="nom"/></f><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="scope"><sym varname="@L"/></f></fs></f>
          </fs></narg>
        </node>
        <node type="std">
          <narg><fs>
            <f name="cat"><sym value="vp"/></f>
            <f name="bot"><fs><f name="label"><sym varname="@L"/></f></fs></f>
          </fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="v"/></f><f name="agr"><sym varname="@A"/></f></fs></narg></node>
          <node type="nadj">
            <narg><fs><f name="cat"><sym value="sbar"/></f></fs></narg>
            <node type="nadj">
              <narg><fs><f name="cat"><sym value="c"/></f></fs></narg>
              <node type="lex"><narg><fs><f name="cat"><sym value="that"/></f></fs></narg></node>
            </node>
            <node type="subst">
              <narg><fs>
                <f name="cat"><sym value="s"/></f>
                <f name="top"><fs><f name="label"><sym varname="@Embedded"/></f></fs></f>
              </fs></narg>
            </node>
          </node>
        </node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg><arg><sym varname="@Embedded"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <!-- Noun phrases. -->
  <entry name="name">
    <family>Name</family>
    <tree id="name">
      <node type="nadj">
        <narg><fs><f name="cat"><sym value="np"/></f><f name="agr"><sym value="3sg"/></f><f name="idx"><sym varname="@X"/></f></fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="pn"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym value="name"/></predicate><arg><sym varname="@X"/></arg><arg><sym varname="@Name"/></arg></literal>
    </semantics>
    <interface><fs><f name="idx"><sym varname="@X"/></f><f name="name"><sym varname="@Name"/></f></fs></interface>
  </entry>
  <entry name="pronoun">
    <family>Pronoun</family>
    <tree id="pronoun">
      <node type="nadj">
        <narg><fs><f name="cat"><sym value="np"/></f><f name="agr"><sym varname="@A"/></f><f name="case"><sym varname="@C"/></f><f name="idx"><sym varname="@X"/></f></fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="pron"/></f><f name="agr"><sym varname="@A"/></f><f name="case"><sym varname="@C"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="noun">
    <family>Noun</family>
    <tree id="noun">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="n"/></f>
          <f name="bot"><fs><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="label"><sym varname="@L"/></f></fs></f>
        </fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="noun"/></f><f name="agr"><sym varname="@A"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="determiner">
    <family>Determiner</family>
    <tree id="determiner">
      <node type="nadj">
        <narg><fs><f name="cat"><sym value="np"/></f><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f></fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="det"/></f><f name="agr"><sym varname="@A"/></f></fs></narg></node>
        <node type="subst">
          <narg><fs>
            <f name="cat"><sym value="n"/></f>
            <f name="top"><fs><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f></fs></f>
          </fs></narg>
        </node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="quantifier">
    <family>Quantifier</family>
    <tree id="quantifier">
      <node type="nadj">
        <narg><fs><f name="cat"><sym value="np"/></f><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="scope"><sym varname="@Verb"/></f></fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="det"/></f><f name="agr"><sym varname="@A"/></f></fs></narg></node>
        <node type="subst">
          <narg><fs>
            <f name="cat"><sym value="n"/></f>
            <f name="top"><fs><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="label"><sym varname="@Noun"/></f></fs></f>
          </fs></narg>
        </node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg><arg><sym varname="@Restriction"/></arg><arg><sym varname="@Body"/></arg></literal>
      <semdominance op="ge"><sym varname="@Noun"/><sym varname="@Restriction"/></semdominance>
      <semdominance op="ge"><sym varname="@Verb"/><sym varname="@Body"/></semdominance>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <!-- Modifiers. -->
  <entry name="adjective">
    <family>Adjective</family>
    <tree id="adjective">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="n"/></f>
          <f name="bot"><fs><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="label"><sym varname="@L"/></f></fs></f>
        </fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="adj"/></f></fs></narg></node>
        <node type="foot"><narg><fs><f name="cat"><sym value="n"/></f><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="label"><sym varname="@L"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="adverb">
    <family>Adverb</family>
    <tree id="adverb">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="vp"/></f>
          <f name="bot"><fs><f name="label"><sym varname="@Event"/></f></fs></f>
        </fs></narg>
        <node type="nadjanc"><narg><fs><f name="cat"><sym value="adv"/></f></fs></narg></node>
        <node type="foot"><narg><fs><f name="cat"><sym value="vp"/></f><f name="label"><sym varname="@Event"/></f></fs></narg></node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Event"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="pp_on_noun">
    <family>Preposition</family>
    <tree id="pp_on_noun">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="n"/></f>
          <f name="bot"><fs><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="label"><sym varname="@L"/></f></fs></f>
        </fs></narg>
        <node type="foot"><narg><fs><f name="cat"><sym value="n"/></f><f name="agr"><sym varname="@A"/></f><f name="idx"><sym varname="@X"/></f><f name="label"><sym varname="@L"/></f></fs></narg></node>
        <node type="nadj">
          <narg><fs><f name="cat"><sym value="pp"/></f></fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="p"/></f></fs></narg></node>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Y"/></f><f name="scope"><sym varname="@L"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@X"/></arg><arg><sym varname="@Y"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
  <entry name="pp_on_verb">
    <family>Preposition</family>
    <tree id="pp_on_verb">
      <node type="std">
        <narg><fs>
          <f name="cat"><sym value="vp"/></f>
          <f name="bot"><fs><f name="label"><sym varname="@Event"/></f></fs></f>
        </fs></narg>
        <node type="foot"><narg><fs><f name="cat"><sym value="vp"/></f><f name="label"><sym varname="@Event"/></f></fs></narg></node>
        <node type="nadj">
          <narg><fs><f name="cat"><sym value="pp"/></f></fs></narg>
          <node type="nadjanc"><narg><fs><f name="cat"><sym value="p"/></f></fs></narg></node>
          <node type="subst">
            <narg><fs>
              <f name="cat"><sym value="np"/></f>
              <f name="top"><fs><f name="case"><sym value="acc"/></f><f name="idx"><sym varname="@Y"/></f><f name="scope"><sym varname="@L"/></f></fs></f>
            </fs></narg>
          </node>
        </node>
      </node>
    </tree>
    <semantics>
      <literal><label><sym varname="@L"/></label><predicate><sym varname="@Rel"/></predicate><arg><sym varname="@Event"/></arg><arg><sym varname="@Y"/></arg></literal>
    </semantics>
    <interface><fs><f name="rel"><sym varname="@Rel"/></f></fs></interface>
  </entry>
</mcgrammar>
