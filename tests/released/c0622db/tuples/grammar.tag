version 1

// An adverb or a second verb can adjoin at an argument tree, which has no word of its own.
tree name: np { pn+ }
tree adverb: vp { adv+ vp* }
set { head verb: vp { v+ }  tree subject: vp { np! vp* } }
set { head control: vp { vp* v+ }  tree controller: vp { np! vp* } }
word Kim, Lee, "New York": name
word oft: adverb
word lacht: verb
word hilft: control
