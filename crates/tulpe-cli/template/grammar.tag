// `!` marks a substitution site, `*` a foot and `+` the anchor, where the word goes.
// The first […] of a node is its top and the second its bottom; [[…]] is both.
version 2

tree intransitive:
  s { np! [num=?N]  vp { v+ [num=?N] } }

tree transitive:
  s { np! [num=?N]  vp { v+ [num=?N]  np! } }

tree name:
  np [[num=sg]] { pn+ }

tree noun:
  np [[num=?N]] { det! [num=?N]  n+ [num=?N] }

tree determiner:
  det+

tree adverb:
  vp { adv+  vp* }
