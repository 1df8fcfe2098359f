<?xml version="1.0" encoding="UTF-8"?>
<mcgrammar>
  <entry name="start">
    <family>start</family>
    <trace/>
    <tree id="start">
      <node type="std">
        <narg>
          <fs>
            <f name="cat">
              <sym value="s"/>
            </f>
            <f name="top">
              <fs>
                <f name="verbs">
                  <sym value="+"/>
                </f>
              </fs>
            </f>
            <f name="bot">
              <fs>
                <f name="verbs">
                  <sym value="-"/>
                </f>
              </fs>
            </f>
          </fs>
        </narg>
        <node type="lex">
          <narg>
            <fs/>
          </narg>
        </node>
      </node>
    </tree>
    <semantics/>
    <interface>
      <fs/>
    </interface>
  </entry>
  <mcset id="set_1">
    <entry name="verb1" type="anc">
      <family>verb</family>
      <trace/>
      <tree id="verb1">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="-"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="nouns">
                      <sym value="-"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="v1"/>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
    <entry name="noun1" type="noanc">
      <family>verb</family>
      <trace/>
      <tree id="noun1">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="+"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="n1"/>
                </f>
              </fs>
            </narg>
          </node>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="verbs">
                      <sym value="+"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
  </mcset>
  <mcset id="set_2">
    <entry name="verb2" type="anc">
      <family>verb</family>
      <trace/>
      <tree id="verb2">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="-"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="nouns">
                      <sym value="-"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="v2"/>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
    <entry name="noun2" type="noanc">
      <family>verb</family>
      <trace/>
      <tree id="noun2">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="+"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="n2"/>
                </f>
              </fs>
            </narg>
          </node>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="verbs">
                      <sym value="+"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
  </mcset>
  <mcset id="set_3">
    <entry name="verb3" type="anc">
      <family>verb</family>
      <trace/>
      <tree id="verb3">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="-"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="nouns">
                      <sym value="-"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="v3"/>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
    <entry name="noun3" type="noanc">
      <family>verb</family>
      <trace/>
      <tree id="noun3">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="+"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="n3"/>
                </f>
              </fs>
            </narg>
          </node>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="verbs">
                      <sym value="+"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
  </mcset>
  <mcset id="set_4">
    <entry name="verb4" type="anc">
      <family>verb</family>
      <trace/>
      <tree id="verb4">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="-"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="nouns">
                      <sym value="-"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="v4"/>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
    <entry name="noun4" type="noanc">
      <family>verb</family>
      <trace/>
      <tree id="noun4">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="+"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="n4"/>
                </f>
              </fs>
            </narg>
          </node>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="verbs">
                      <sym value="+"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
  </mcset>
  <mcset id="set_5">
    <entry name="verb5" type="anc">
      <family>verb</family>
      <trace/>
      <tree id="verb5">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="-"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="nouns">
                      <sym value="-"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="v5"/>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
    <entry name="noun5" type="noanc">
      <family>verb</family>
      <trace/>
      <tree id="noun5">
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="s"/>
              </f>
              <f name="top">
                <fs/>
              </f>
              <f name="bot">
                <fs>
                  <f name="verbs">
                    <sym value="+"/>
                  </f>
                  <f name="nouns">
                    <sym value="+"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
          <node type="lex">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="n5"/>
                </f>
              </fs>
            </narg>
          </node>
          <node type="foot">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="s"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="verbs">
                      <sym value="+"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </tree>
      <semantics/>
      <interface>
        <fs/>
      </interface>
    </entry>
  </mcset>
</mcgrammar>
