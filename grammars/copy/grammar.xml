<?xml version="1.0" encoding="UTF-8"?>
<!-- The copy language: any string of a and b, twice. It needs no lexicon. Model-written. -->
<mcgrammar>
  <entry name="start">
    <family>start</family>
    <tree id="start">
      <node type="std">
        <narg><fs><f name="cat"><sym value="s"/></f></fs></narg>
        <node type="lex"><narg><fs><f name="phon"><sym value="e"/></f></fs></narg></node>
      </node>
    </tree>
    <interface><fs/></interface>
  </entry>
  <entry name="copy_a">
    <family>copy</family>
    <tree id="copy_a">
      <node type="nadj">
        <narg><fs><f name="cat"><sym value="s"/></f></fs></narg>
        <node type="lex"><narg><fs><f name="cat"><sym value="a"/></f></fs></narg></node>
        <node type="std">
          <narg><fs><f name="cat"><sym value="s"/></f></fs></narg>
          <node type="foot"><narg><fs><f name="cat"><sym value="s"/></f></fs></narg></node>
          <node type="lex"><narg><fs><f name="cat"><sym value="a"/></f></fs></narg></node>
        </node>
      </node>
    </tree>
    <interface><fs/></interface>
  </entry>
  <entry name="copy_b">
    <family>copy</family>
    <tree id="copy_b">
      <node type="nadj">
        <narg><fs><f name="cat"><sym value="s"/></f></fs></narg>
        <node type="lex"><narg><fs><f name="cat"><sym value="b"/></f></fs></narg></node>
        <node type="std">
          <narg><fs><f name="cat"><sym value="s"/></f></fs></narg>
          <node type="foot"><narg><fs><f name="cat"><sym value="s"/></f></fs></narg></node>
          <node type="lex"><narg><fs><f name="cat"><sym value="b"/></f></fs></narg></node>
        </node>
      </node>
    </tree>
    <interface><fs/></interface>
  </entry>
</mcgrammar>
