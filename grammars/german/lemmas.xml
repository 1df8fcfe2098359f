<?xml version="1.0" encoding="UTF-8"?>
<!-- The lemmas of the German grammar. Model-written. -->
<mcgrammar>
  <lemmas>
    <lemma name="dass" cat="c">
      <anchor tree_id="family[@name=Comp]"></anchor>
    </lemma>
    <lemma name="der" cat="det">
      <anchor tree_id="family[@name=Det]"></anchor>
    </lemma>
    <lemma name="ein" cat="det">
      <anchor tree_id="family[@name=Det]"></anchor>
    </lemma>
    <lemma name="Mann" cat="n">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="n"><args><f name="rel"><sym value="man"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Frau" cat="n">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="n"><args><f name="rel"><sym value="woman"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Kind" cat="n">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="n"><args><f name="rel"><sym value="child"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Auto" cat="n">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="n"><args><f name="rel"><sym value="car"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Buch" cat="n">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="n"><args><f name="rel"><sym value="book"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Kühlschrank" cat="n">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="n"><args><f name="rel"><sym value="fridge"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Peter" cat="n">
      <anchor tree_id="family[@name=Name]"><sem><semclass name="n"><args><f name="name"><sym value="peter"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Maria" cat="n">
      <anchor tree_id="family[@name=Name]"><sem><semclass name="n"><args><f name="name"><sym value="maria"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="ich" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="speaker"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="du" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="hearer"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="er" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="he"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="sie" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="she"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="es" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="it"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="wir" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="we"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="schlafen" cat="v">
      <anchor tree_id="family[@name=Intransitive]"><sem><semclass name="v"><args><f name="rel"><sym value="sleep"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="lachen" cat="v">
      <anchor tree_id="family[@name=Intransitive]"><sem><semclass name="v"><args><f name="rel"><sym value="laugh"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="reparieren" cat="v">
      <anchor tree_id="family[@name=Transitive]"><sem><semclass name="v"><args><f name="rel"><sym value="repair"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="lesen" cat="v">
      <anchor tree_id="family[@name=Transitive]"><sem><semclass name="v"><args><f name="rel"><sym value="read"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="helfen" cat="v">
      <anchor tree_id="family[@name=Dative]"><sem><semclass name="v"><args><f name="rel"><sym value="help"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="geben" cat="v">
      <anchor tree_id="family[@name=Ditransitive]"><sem><semclass name="v"><args><f name="rel"><sym value="give"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="versuchen" cat="v">
      <anchor tree_id="family[@name=SubjectControl]"><sem><semclass name="v"><args><f name="rel"><sym value="try"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="versprechen" cat="v">
      <anchor tree_id="family[@name=SubjectControlDative]"><sem><semclass name="v"><args><f name="rel"><sym value="promise"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="erlauben" cat="v">
      <anchor tree_id="family[@name=ObjectControlDative]"><sem><semclass name="v"><args><f name="rel"><sym value="allow"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="bitten" cat="v">
      <anchor tree_id="family[@name=ObjectControl]"><sem><semclass name="v"><args><f name="rel"><sym value="ask"/></f></args></semclass></sem></anchor>
    </lemma>
  </lemmas>
</mcgrammar>
