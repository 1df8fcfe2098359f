<?xml version="1.0" encoding="UTF-8"?>
<mcgrammar>
  <entry name="intransitive">
    <family>intransitive_0</family>
    <trace/>
    <tree id="intransitive">
      <node type="std">
        <narg>
          <fs>
            <f name="cat">
              <sym value="s"/>
            </f>
          </fs>
        </narg>
        <node type="subst">
          <narg>
            <fs>
              <f name="cat">
                <sym value="np"/>
              </f>
              <f name="top">
                <fs>
                  <f name="i">
                    <sym varname="@X"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
        </node>
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="vp"/>
              </f>
              <f name="e">
                <sym varname="@E"/>
              </f>
            </fs>
          </narg>
          <node type="anchor">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="v"/>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </node>
    </tree>
    <semantics/>
    <frame>
      <fs coref="@E">
        <ctype>
          <type val="event"/>
        </ctype>
        <f name="actor">
          <sym varname="@X"/>
        </f>
      </fs>
    </frame>
    <interface>
      <fs>
        <f name="e">
          <sym varname="@E"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="transitive">
    <family>transitive_1</family>
    <trace/>
    <tree id="transitive">
      <node type="std">
        <narg>
          <fs>
            <f name="cat">
              <sym value="s"/>
            </f>
          </fs>
        </narg>
        <node type="subst">
          <narg>
            <fs>
              <f name="cat">
                <sym value="np"/>
              </f>
              <f name="top">
                <fs>
                  <f name="i">
                    <sym varname="@X"/>
                  </f>
                </fs>
              </f>
            </fs>
          </narg>
        </node>
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="vp"/>
              </f>
              <f name="e">
                <sym varname="@E"/>
              </f>
            </fs>
          </narg>
          <node type="anchor">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="v"/>
                </f>
              </fs>
            </narg>
          </node>
          <node type="subst">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="np"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="i">
                      <sym varname="@Y"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </node>
    </tree>
    <semantics/>
    <frame>
      <fs coref="@E">
        <ctype>
          <type val="event"/>
        </ctype>
        <f name="actor">
          <sym varname="@X"/>
        </f>
        <f name="theme">
          <sym varname="@Y"/>
        </f>
      </fs>
    </frame>
    <interface>
      <fs>
        <f name="e">
          <sym varname="@E"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="name">
    <family>name_2</family>
    <trace/>
    <tree id="name">
      <node type="std">
        <narg>
          <fs>
            <f name="cat">
              <sym value="np"/>
            </f>
            <f name="i">
              <sym varname="@X"/>
            </f>
          </fs>
        </narg>
        <node type="anchor">
          <narg>
            <fs>
              <f name="cat">
                <sym value="pn"/>
              </f>
            </fs>
          </narg>
        </node>
      </node>
    </tree>
    <semantics/>
    <interface>
      <fs>
        <f name="i">
          <sym varname="@X"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="noun">
    <family>noun_3</family>
    <trace/>
    <tree id="noun">
      <node type="std">
        <narg>
          <fs>
            <f name="cat">
              <sym value="np"/>
            </f>
            <f name="i">
              <sym varname="@X"/>
            </f>
          </fs>
        </narg>
        <node type="subst">
          <narg>
            <fs>
              <f name="cat">
                <sym value="det"/>
              </f>
            </fs>
          </narg>
        </node>
        <node type="anchor">
          <narg>
            <fs>
              <f name="cat">
                <sym value="n"/>
              </f>
            </fs>
          </narg>
        </node>
      </node>
    </tree>
    <semantics/>
    <interface>
      <fs>
        <f name="i">
          <sym varname="@X"/>
        </f>
      </fs>
    </interface>
  </entry>
  <entry name="determiner">
    <family>determiner_4</family>
    <trace/>
    <tree id="determiner">
      <node type="anchor">
        <narg>
          <fs>
            <f name="cat">
              <sym value="det"/>
            </f>
          </fs>
        </narg>
      </node>
    </tree>
    <semantics/>
    <interface>
      <fs/>
    </interface>
  </entry>
  <entry name="adjunct">
    <family>adjunct_5</family>
    <trace/>
    <tree id="adjunct">
      <node type="std">
        <narg>
          <fs>
            <f name="cat">
              <sym value="vp"/>
            </f>
            <f name="e">
              <sym varname="@E"/>
            </f>
          </fs>
        </narg>
        <node type="foot">
          <narg>
            <fs>
              <f name="cat">
                <sym value="vp"/>
              </f>
              <f name="e">
                <sym varname="@E"/>
              </f>
            </fs>
          </narg>
        </node>
        <node type="std">
          <narg>
            <fs>
              <f name="cat">
                <sym value="pp"/>
              </f>
            </fs>
          </narg>
          <node type="anchor">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="p"/>
                </f>
              </fs>
            </narg>
          </node>
          <node type="subst">
            <narg>
              <fs>
                <f name="cat">
                  <sym value="np"/>
                </f>
                <f name="top">
                  <fs>
                    <f name="i">
                      <sym varname="@Z"/>
                    </f>
                  </fs>
                </f>
              </fs>
            </narg>
          </node>
        </node>
      </node>
    </tree>
    <semantics/>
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
