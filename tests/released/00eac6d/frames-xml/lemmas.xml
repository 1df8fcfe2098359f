<?xml version="1.0" encoding="UTF-8"?>
<mcgrammar>
  <lemmas>
    <lemma name="Kim#1" cat="pn">
      <anchor tree_id="family[@name=name_2]">
        <sem>
          <semclass name="Kim">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="the#2" cat="det">
      <anchor tree_id="family[@name=determiner_4]">
        <sem/>
      </anchor>
    </lemma>
    <lemma name="a#3" cat="det">
      <anchor tree_id="family[@name=determiner_4]">
        <sem/>
      </anchor>
    </lemma>
    <lemma name="dog#4" cat="n">
      <anchor tree_id="family[@name=noun_3]">
        <sem>
          <semclass name="Dog">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="pizza#5" cat="n">
      <anchor tree_id="family[@name=noun_3]">
        <sem>
          <semclass name="Pizza">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="fork#6" cat="n">
      <anchor tree_id="family[@name=noun_3]">
        <sem>
          <semclass name="Fork">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="kitchen#7" cat="n">
      <anchor tree_id="family[@name=noun_3]">
        <sem>
          <semclass name="Kitchen">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="eats#8" cat="v">
      <anchor tree_id="family[@name=transitive_1]">
        <sem>
          <semclass name="Eat">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="eats#8" cat="v">
      <anchor tree_id="family[@name=intransitive_0]">
        <sem>
          <semclass name="Eat">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="walks#9" cat="v">
      <anchor tree_id="family[@name=intransitive_0]">
        <sem>
          <semclass name="Walk">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="into#10" cat="p">
      <anchor tree_id="family[@name=adjunct_5]">
        <sem>
          <semclass name="Into">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
    <lemma name="with#11" cat="p">
      <anchor tree_id="family[@name=adjunct_5]">
        <sem>
          <semclass name="With">
            <args/>
          </semclass>
        </sem>
      </anchor>
    </lemma>
  </lemmas>
</mcgrammar>
