<?xml version="1.0" encoding="UTF-8"?>
<mcgrammar>
  <morphs>
    <morph lex="Kim">
      <lemmaref name="Kim#1" cat="pn">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="the">
      <lemmaref name="the#2" cat="det">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="a">
      <lemmaref name="a#3" cat="det">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="dog">
      <lemmaref name="dog#4" cat="n">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="pizza">
      <lemmaref name="pizza#5" cat="n">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="fork">
      <lemmaref name="fork#6" cat="n">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="kitchen">
      <lemmaref name="kitchen#7" cat="n">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="eats">
      <lemmaref name="eats#8" cat="v">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="walks">
      <lemmaref name="walks#9" cat="v">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="into">
      <lemmaref name="into#10" cat="p">
        <fs/>
      </lemmaref>
    </morph>
    <morph lex="with">
      <lemmaref name="with#11" cat="p">
        <fs/>
      </lemmaref>
    </morph>
  </morphs>
</mcgrammar>
