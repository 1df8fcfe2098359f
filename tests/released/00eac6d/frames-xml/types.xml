<?xml version="1.0" encoding="UTF-8"?>
<type_info>
  <hierarchy/>
  <type_constraints>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="person"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="animate"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="animate"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="object"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="animate"/>
            <type val="food"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="false"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="animate"/>
            <type val="tool"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="false"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="dog"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="animate"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="object"/>
            <type val="room"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="false"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="pizza"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="food"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="food"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="object"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="food"/>
            <type val="tool"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="false"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="fork"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="tool"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="tool"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="object"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="kitchen"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="room"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="eating"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="event"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="eating"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <attr_type>
          <path>
            <attr val="actor"/>
          </path>
          <ctype>
            <type val="animate"/>
          </ctype>
        </attr_type>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="eating"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <attr_type>
          <path>
            <attr val="theme"/>
          </path>
          <ctype>
            <type val="food"/>
          </ctype>
        </attr_type>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="eating"/>
            <type val="motion"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="false"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="walking"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="motion"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="motion"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <type_constraint>
          <ctype>
            <type val="event"/>
          </ctype>
        </type_constraint>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="motion"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <attr_type>
          <path>
            <attr val="actor"/>
          </path>
          <ctype>
            <type val="animate"/>
          </ctype>
        </attr_type>
      </consequent>
    </type_constraint>
    <type_constraint>
      <antecedent>
        <type_constraint>
          <ctype>
            <type val="motion"/>
          </ctype>
        </type_constraint>
      </antecedent>
      <consequent>
        <path_identity>
          <path>
            <attr val="mover"/>
          </path>
          <path>
            <attr val="actor"/>
          </path>
        </path_identity>
      </consequent>
    </type_constraint>
  </type_constraints>
</type_info>
