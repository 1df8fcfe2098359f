% A metagrammar describes fragments of trees and how they combine. `tulpe show` draws the result.

% Colours say which nodes merge: a white one must merge with a black one, and a red one with none.
use color with () dims (syn)

% Declarations let `tulpe check` find a misspelt feature or value.
type MARK = {subst, foot, anchor}   % a substitution site, a foot, and where the word goes
type COLOR = {red, black, white}
type CAT = {s, np, vp, v, n, pn, det, adv}
type NUMBER = {sg, pl}
type ANY !

property mark : MARK                % properties stand in a node's ( )
property color : COLOR
feature cat : CAT                   % features stand in its [ ], for both top and bottom
feature num : NUMBER
feature wh : bool
feature idx : ANY
feature rel : ANY

% ---- Fragments -----------------------------------------------------------------------------------

% A node's daughters stand in its braces, from left to right.
class VerbSpine
declare ?Num
{ <syn>{
  node (color=black) [cat=s] {
    node (color=black) [cat=vp, num=?Num] { node (color=black, mark=anchor) [cat=v, num=?Num] }
  }
} }

% The white nodes merge with those of the spine. `export` lets other classes use a variable.
class SubjectPosition[?X]
export ?NP
declare ?NP ?Num
{ <syn>{
  node (color=white) [cat=s] {
    node ?NP (color=red, mark=subst) [cat=np, num=?Num, idx=?X]
    node (color=white) [cat=vp, num=?Num]
  }
} }

% `import` brings in all that a class says, and its exports. These two add to the node ?NP.
class CanonicalSubject[?X]
import SubjectPosition[?X]
{ <syn>{ node ?NP [wh=-] } }

% `;` means both. <sem> adds a literal to the meaning.
class WhSubject[?X]
import SubjectPosition[?X]
{ <syn>{ node ?NP [wh=+] }; <sem>{ question(?X) } }

% `|` means either: a family with a subject has a tree for each alternative.
class Subject[?X] { CanonicalSubject[?X] | WhSubject[?X] }

% Relations can replace braces: `->` is "is the mother of", and `>>` "comes right before".
class Object[?X]
declare ?VP ?V ?NP
{ <syn>{
  node ?VP (color=white) [cat=vp];
  node ?V (color=white) [cat=v];
  node ?NP (color=red, mark=subst) [cat=np, wh=-, idx=?X];
  ?VP -> ?V; ?VP -> ?NP; ?V >> ?NP
} }

% The interface is what a lemma can see and set: here, the name of its predicate.
class Predicate
export ?Rel ?X
declare ?Rel ?X
{ <iface>{ [rel=?Rel] } }

% ---- Families ------------------------------------------------------------------------------------

class Intransitive
import Predicate[]
{ VerbSpine[]; Subject[?X]; <sem>{ ?Rel(?X) } }

class Transitive
import Predicate[]
declare ?Y
{ VerbSpine[]; Subject[?X]; Object[?Y]; <sem>{ ?Rel(?X, ?Y) } }

% "Kim" and "who" are noun phrases by themselves.
class Name
import Predicate[]
declare ?Wh
{ <sem>{ ?Rel(?X) }; <syn>{
  node (color=red) [cat=np, num=sg, wh=?Wh, idx=?X] {
    node (color=red, mark=anchor) [cat=pn, wh=?Wh]
  }
} }

class Noun
import Predicate[]
declare ?Num
{ <sem>{ ?Rel(?X) }; <syn>{
  node (color=red) [cat=np, num=?Num, wh=-, idx=?X] {
    node (color=red, mark=subst) [cat=det, num=?Num]
    node (color=red, mark=anchor) [cat=n, num=?Num]
  }
} }

class Determiner { <syn>{ node (color=red, mark=anchor) [cat=det] } }

class Adverb
{ <syn>{
  node (color=red) [cat=vp] {
    node (color=red, mark=anchor) [cat=adv]
    node (color=red, mark=foot) [cat=vp]
  }
} }

% Only a valued class becomes a family of trees.
value Intransitive  value Transitive  value Name  value Noun  value Determiner  value Adverb
