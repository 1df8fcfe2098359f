<?xml version="1.0" encoding="UTF-8"?>
<!-- The word forms of the English grammar. Model-written. -->
<mcgrammar>
  <morphs>
    <morph lex="John">
      <lemmaref name="John" cat="pn"><fs/></lemmaref>
    </morph>
    <morph lex="Mary">
      <lemmaref name="Mary" cat="pn"><fs/></lemmaref>
    </morph>
    <morph lex="Bill">
      <lemmaref name="Bill" cat="pn"><fs/></lemmaref>
    </morph>
    <morph lex="he">
      <lemmaref name="he" cat="pron"><fs><f name="agr"><sym value="3sg"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
    </morph>
    <morph lex="him">
      <lemmaref name="he" cat="pron"><fs><f name="agr"><sym value="3sg"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
    </morph>
    <morph lex="she">
      <lemmaref name="she" cat="pron"><fs><f name="agr"><sym value="3sg"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
    </morph>
    <morph lex="her">
      <lemmaref name="she" cat="pron"><fs><f name="agr"><sym value="3sg"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
    </morph>
    <morph lex="they">
      <lemmaref name="they" cat="pron"><fs><f name="agr"><sym value="other"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
    </morph>
    <morph lex="them">
      <lemmaref name="they" cat="pron"><fs><f name="agr"><sym value="other"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
    </morph>
    <morph lex="the">
      <lemmaref name="the" cat="det"><fs/></lemmaref>
    </morph>
    <morph lex="a">
      <lemmaref name="a" cat="det"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="every">
      <lemmaref name="every" cat="det"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="man">
      <lemmaref name="man" cat="noun"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="men">
      <lemmaref name="man" cat="noun"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="woman">
      <lemmaref name="woman" cat="noun"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="women">
      <lemmaref name="woman" cat="noun"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="dog">
      <lemmaref name="dog" cat="noun"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="dogs">
      <lemmaref name="dog" cat="noun"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="park">
      <lemmaref name="park" cat="noun"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="parks">
      <lemmaref name="park" cat="noun"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="telescope">
      <lemmaref name="telescope" cat="noun"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="telescopes">
      <lemmaref name="telescope" cat="noun"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="old">
      <lemmaref name="old" cat="adj"><fs/></lemmaref>
    </morph>
    <morph lex="happy">
      <lemmaref name="happy" cat="adj"><fs/></lemmaref>
    </morph>
    <morph lex="often">
      <lemmaref name="often" cat="adv"><fs/></lemmaref>
    </morph>
    <morph lex="with">
      <lemmaref name="with" cat="p"><fs/></lemmaref>
    </morph>
    <morph lex="in">
      <lemmaref name="in" cat="p"><fs/></lemmaref>
    </morph>
    <morph lex="sleep">
      <lemmaref name="sleep" cat="v"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="sleeps">
      <lemmaref name="sleep" cat="v"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="sing">
      <lemmaref name="sing" cat="v"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="sings">
      <lemmaref name="sing" cat="v"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="love">
      <lemmaref name="love" cat="v"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="loves">
      <lemmaref name="love" cat="v"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="see">
      <lemmaref name="see" cat="v"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="sees">
      <lemmaref name="see" cat="v"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="think">
      <lemmaref name="think" cat="v"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="thinks">
      <lemmaref name="think" cat="v"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
    <morph lex="say">
      <lemmaref name="say" cat="v"><fs><f name="agr"><sym value="other"/></f></fs></lemmaref>
    </morph>
    <morph lex="says">
      <lemmaref name="say" cat="v"><fs><f name="agr"><sym value="3sg"/></f></fs></lemmaref>
    </morph>
  </morphs>
</mcgrammar>
