<?xml version="1.0" encoding="UTF-8"?>
<mcgrammar>
  <entry name="Kim">
    <family>Kim</family>
    <trace/>
    <frame>
      <fs coref="@X">
        <ctype>
          <type val="person"/>
        </ctype>
        <f name="name">
          <sym value="Kim"/>
        </f>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="i">
          <sym varname="@X"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="Dog">
    <family>Dog</family>
    <trace/>
    <frame>
      <fs coref="@X">
        <ctype>
          <type val="dog"/>
        </ctype>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="i">
          <sym varname="@X"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="Pizza">
    <family>Pizza</family>
    <trace/>
    <frame>
      <fs coref="@X">
        <ctype>
          <type val="pizza"/>
        </ctype>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="i">
          <sym varname="@X"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="Fork">
    <family>Fork</family>
    <trace/>
    <frame>
      <fs coref="@X">
        <ctype>
          <type val="fork"/>
        </ctype>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="i">
          <sym varname="@X"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="Kitchen">
    <family>Kitchen</family>
    <trace/>
    <frame>
      <fs coref="@X">
        <ctype>
          <type val="kitchen"/>
        </ctype>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="i">
          <sym varname="@X"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="Eat">
    <family>Eat</family>
    <trace/>
    <frame>
      <fs coref="@E">
        <ctype>
          <type val="eating"/>
        </ctype>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="e">
          <sym varname="@E"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="Walk">
    <family>Walk</family>
    <trace/>
    <frame>
      <fs coref="@E">
        <ctype>
          <type val="walking"/>
        </ctype>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="e">
          <sym varname="@E"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="Into">
    <family>Into</family>
    <trace/>
    <frame>
      <fs coref="@E">
        <ctype>
          <type val="motion"/>
        </ctype>
        <f name="goal">
          <sym varname="@G"/>
        </f>
      </fs>
      <fs coref="@Z">
        <ctype>
          <type val="room"/>
        </ctype>
        <f name="inside">
          <sym varname="@R"/>
        </f>
      </fs>
      <relation name="part-of">
        <sym varname="@G"/>
        <sym varname="@R"/>
      </relation>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="e">
          <sym varname="@E"/>
        </f>
        <f name="i">
          <sym varname="@Z"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="With">
    <family>With</family>
    <trace/>
    <frame>
      <fs coref="@E">
        <f name="instrument">
          <fs coref="@Z">
            <ctype>
              <type val="tool"/>
            </ctype>
          </fs>
        </f>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="e">
          <sym varname="@E"/>
        </f>
        <f name="i">
          <sym varname="@Z"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="With">
    <family>With</family>
    <trace/>
    <frame>
      <fs coref="@E">
        <f name="companion">
          <fs coref="@Z">
            <ctype>
              <type val="animate"/>
            </ctype>
          </fs>
        </f>
      </fs>
    </frame>
    <tree/>
    <interface>
      <fs>
        <f name="e">
          <sym varname="@E"/>
        </f>
        <f name="i">
          <sym varname="@Z"/>
        </f>
      </fs>
    </interface>
  </entry>
</mcgrammar>
