<?xml version="1.0" encoding="UTF-8"?>
<!-- The word forms of the German grammar. Model-written. -->
<mcgrammar>
  <morphs>
    <morph lex="dass">
      <lemmaref name="dass" cat="c"><fs/></lemmaref>
    </morph>
    <morph lex="der">
      <lemmaref name="der" cat="det"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
      <lemmaref name="der" cat="det"><fs><f name="gen"><sym value="f"/></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="den">
      <lemmaref name="der" cat="det"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
      <lemmaref name="der" cat="det"><fs><f name="num"><sym value="pl"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="dem">
      <lemmaref name="der" cat="det"><fs><f name="gen"><vAlt><sym value="m"/><sym value="n"/></vAlt></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="die">
      <lemmaref name="der" cat="det"><fs><f name="gen"><sym value="f"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
      <lemmaref name="der" cat="det"><fs><f name="num"><sym value="pl"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="das">
      <lemmaref name="der" cat="det"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="ein">
      <lemmaref name="ein" cat="det"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
      <lemmaref name="ein" cat="det"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="einen">
      <lemmaref name="ein" cat="det"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
    </morph>
    <morph lex="einem">
      <lemmaref name="ein" cat="det"><fs><f name="gen"><vAlt><sym value="m"/><sym value="n"/></vAlt></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="eine">
      <lemmaref name="ein" cat="det"><fs><f name="gen"><sym value="f"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="einer">
      <lemmaref name="ein" cat="det"><fs><f name="gen"><sym value="f"/></f><f name="num"><sym value="sg"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="Mann">
      <lemmaref name="Mann" cat="n"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Männer">
      <lemmaref name="Mann" cat="n"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="pl"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Männern">
      <lemmaref name="Mann" cat="n"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="pl"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="Frau">
      <lemmaref name="Frau" cat="n"><fs><f name="gen"><sym value="f"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Frauen">
      <lemmaref name="Frau" cat="n"><fs><f name="gen"><sym value="f"/></f><f name="num"><sym value="pl"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Kind">
      <lemmaref name="Kind" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Kinder">
      <lemmaref name="Kind" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="pl"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Kindern">
      <lemmaref name="Kind" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="pl"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="Auto">
      <lemmaref name="Auto" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Autos">
      <lemmaref name="Auto" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="pl"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Buch">
      <lemmaref name="Buch" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Bücher">
      <lemmaref name="Buch" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="pl"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Büchern">
      <lemmaref name="Buch" cat="n"><fs><f name="gen"><sym value="n"/></f><f name="num"><sym value="pl"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="Kühlschrank">
      <lemmaref name="Kühlschrank" cat="n"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="sg"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Kühlschränke">
      <lemmaref name="Kühlschrank" cat="n"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="pl"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Kühlschränken">
      <lemmaref name="Kühlschrank" cat="n"><fs><f name="gen"><sym value="m"/></f><f name="num"><sym value="pl"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="Peter">
      <lemmaref name="Peter" cat="n"><fs><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="Maria">
      <lemmaref name="Maria" cat="n"><fs><f name="case"><vAlt><sym value="nom"/><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="ich">
      <lemmaref name="ich" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
    </morph>
    <morph lex="mich">
      <lemmaref name="ich" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
    </morph>
    <morph lex="mir">
      <lemmaref name="ich" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="du">
      <lemmaref name="du" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
    </morph>
    <morph lex="dich">
      <lemmaref name="du" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
    </morph>
    <morph lex="dir">
      <lemmaref name="du" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="er">
      <lemmaref name="er" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
    </morph>
    <morph lex="ihn">
      <lemmaref name="er" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f><f name="case"><sym value="acc"/></f></fs></lemmaref>
    </morph>
    <morph lex="ihm">
      <lemmaref name="er" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="sie">
      <lemmaref name="sie" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="ihr">
      <lemmaref name="sie" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f><f name="case"><sym value="dat"/></f></fs></lemmaref>
    </morph>
    <morph lex="es">
      <lemmaref name="es" cat="pron"><fs><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f><f name="case"><vAlt><sym value="nom"/><sym value="acc"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="wir">
      <lemmaref name="wir" cat="pron"><fs><f name="num"><sym value="pl"/></f><f name="pers"><sym value="1"/></f><f name="case"><sym value="nom"/></f></fs></lemmaref>
    </morph>
    <morph lex="uns">
      <lemmaref name="wir" cat="pron"><fs><f name="num"><sym value="pl"/></f><f name="pers"><sym value="1"/></f><f name="case"><vAlt><sym value="acc"/><sym value="dat"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="schlafen">
      <lemmaref name="schlafen" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="schlafen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="schlafe">
      <lemmaref name="schlafen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="schläfst">
      <lemmaref name="schlafen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="schläft">
      <lemmaref name="schlafen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
    </morph>
    <morph lex="schlaft">
      <lemmaref name="schlafen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="lachen">
      <lemmaref name="lachen" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="lachen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="lache">
      <lemmaref name="lachen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="lachst">
      <lemmaref name="lachen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="lacht">
      <lemmaref name="lachen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
      <lemmaref name="lachen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="reparieren">
      <lemmaref name="reparieren" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="reparieren" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="repariere">
      <lemmaref name="reparieren" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="reparierst">
      <lemmaref name="reparieren" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="repariert">
      <lemmaref name="reparieren" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
      <lemmaref name="reparieren" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="lesen">
      <lemmaref name="lesen" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="lesen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="lese">
      <lemmaref name="lesen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="liest">
      <lemmaref name="lesen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
      <lemmaref name="lesen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
    </morph>
    <morph lex="lest">
      <lemmaref name="lesen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="helfen">
      <lemmaref name="helfen" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="helfen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="helfe">
      <lemmaref name="helfen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="hilfst">
      <lemmaref name="helfen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="hilft">
      <lemmaref name="helfen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
    </morph>
    <morph lex="helft">
      <lemmaref name="helfen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="geben">
      <lemmaref name="geben" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="geben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="gebe">
      <lemmaref name="geben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="gibst">
      <lemmaref name="geben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="gibt">
      <lemmaref name="geben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
    </morph>
    <morph lex="gebt">
      <lemmaref name="geben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="versuchen">
      <lemmaref name="versuchen" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="versuchen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="versuche">
      <lemmaref name="versuchen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="versuchst">
      <lemmaref name="versuchen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="versucht">
      <lemmaref name="versuchen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
      <lemmaref name="versuchen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="versprechen">
      <lemmaref name="versprechen" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="versprechen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="verspreche">
      <lemmaref name="versprechen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="versprichst">
      <lemmaref name="versprechen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="verspricht">
      <lemmaref name="versprechen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
    </morph>
    <morph lex="versprecht">
      <lemmaref name="versprechen" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="erlauben">
      <lemmaref name="erlauben" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="erlauben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="erlaube">
      <lemmaref name="erlauben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="erlaubst">
      <lemmaref name="erlauben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="erlaubt">
      <lemmaref name="erlauben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
      <lemmaref name="erlauben" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="bitten">
      <lemmaref name="bitten" cat="v"><fs><f name="form"><sym value="inf"/></f></fs></lemmaref>
      <lemmaref name="bitten" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><vAlt><sym value="1"/><sym value="3"/></vAlt></f></fs></lemmaref>
    </morph>
    <morph lex="bitte">
      <lemmaref name="bitten" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="1"/></f></fs></lemmaref>
    </morph>
    <morph lex="bittest">
      <lemmaref name="bitten" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
    <morph lex="bittet">
      <lemmaref name="bitten" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="sg"/></f><f name="pers"><sym value="3"/></f></fs></lemmaref>
      <lemmaref name="bitten" cat="v"><fs><f name="form"><sym value="fin"/></f><f name="num"><sym value="pl"/></f><f name="pers"><sym value="2"/></f></fs></lemmaref>
    </morph>
  </morphs>
</mcgrammar>
