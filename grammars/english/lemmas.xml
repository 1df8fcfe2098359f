<?xml version="1.0" encoding="UTF-8"?>
<!-- The lemmas of the English grammar. Model-written. -->
<mcgrammar>
  <lemmas>
    <lemma name="John" cat="pn">
      <anchor tree_id="family[@name=Name]"><sem><semclass name="pn"><args><f name="idx"><sym value="j"/></f><f name="name"><sym value="john"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Mary" cat="pn">
      <anchor tree_id="family[@name=Name]"><sem><semclass name="pn"><args><f name="idx"><sym value="m"/></f><f name="name"><sym value="mary"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="Bill" cat="pn">
      <anchor tree_id="family[@name=Name]"><sem><semclass name="pn"><args><f name="idx"><sym value="b"/></f><f name="name"><sym value="bill"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="he" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="he"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="she" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="she"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="they" cat="pron">
      <anchor tree_id="family[@name=Pronoun]"><sem><semclass name="pron"><args><f name="rel"><sym value="they"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="the" cat="det">
      <anchor tree_id="family[@name=Determiner]"><sem><semclass name="det"><args><f name="rel"><sym value="the"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="a" cat="det">
      <anchor tree_id="family[@name=Quantifier]"><sem><semclass name="det"><args><f name="rel"><sym value="a"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="every" cat="det">
      <anchor tree_id="family[@name=Quantifier]"><sem><semclass name="det"><args><f name="rel"><sym value="every"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="man" cat="noun">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="noun"><args><f name="rel"><sym value="man"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="woman" cat="noun">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="noun"><args><f name="rel"><sym value="woman"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="dog" cat="noun">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="noun"><args><f name="rel"><sym value="dog"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="park" cat="noun">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="noun"><args><f name="rel"><sym value="park"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="telescope" cat="noun">
      <anchor tree_id="family[@name=Noun]"><sem><semclass name="noun"><args><f name="rel"><sym value="telescope"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="old" cat="adj">
      <anchor tree_id="family[@name=Adjective]"><sem><semclass name="adj"><args><f name="rel"><sym value="old"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="happy" cat="adj">
      <anchor tree_id="family[@name=Adjective]"><sem><semclass name="adj"><args><f name="rel"><sym value="happy"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="often" cat="adv">
      <anchor tree_id="family[@name=Adverb]"><sem><semclass name="adv"><args><f name="rel"><sym value="often"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="with" cat="p">
      <anchor tree_id="family[@name=Preposition]"><sem><semclass name="p"><args><f name="rel"><sym value="with"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="in" cat="p">
      <anchor tree_id="family[@name=Preposition]"><sem><semclass name="p"><args><f name="rel"><sym value="in"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="sleep" cat="v">
      <anchor tree_id="family[@name=Intransitive]"><sem><semclass name="v"><args><f name="rel"><sym value="sleep"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="sing" cat="v">
      <anchor tree_id="family[@name=Intransitive]"><sem><semclass name="v"><args><f name="rel"><sym value="sing"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="love" cat="v">
      <anchor tree_id="family[@name=Transitive]"><sem><semclass name="v"><args><f name="rel"><sym value="love"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="see" cat="v">
      <anchor tree_id="family[@name=Transitive]"><sem><semclass name="v"><args><f name="rel"><sym value="see"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="think" cat="v">
      <anchor tree_id="family[@name=Sentential]"><sem><semclass name="v"><args><f name="rel"><sym value="think"/></f></args></semclass></sem></anchor>
    </lemma>
    <lemma name="say" cat="v">
      <anchor tree_id="family[@name=Sentential]"><sem><semclass name="v"><args><f name="rel"><sym value="say"/></f></args></semclass></sem></anchor>
    </lemma>
  </lemmas>
</mcgrammar>
