// Multiple adjunction with features, after Gardent and Narayan 2015. Model-written.
// tulpe.toml names the intersective and unrestricted families; Bridge and Do are scopal.
version 1

tree noun in Noun: np [] [det=none] { n { noun+ } }
tree name in Name: np @NA { pn+ }

// `det` is the outermost determiner so far, and each one says which it can stand before.
tree determiner in Determiner:
  np [] [det=?Own] { d+  np* [det=?Inner] }
  interface [det=?Own, before=?Inner]

tree adjective in Adjective: n { adj+  n* }

// Syrian may modify the church, or Orthodox.
tree origin in Origin: n { adj+  n* }

tree intransitive in Intransitive:
  s [mode=fin|inv] [mode=fin] { np!  vp { v+ } }

tree bridge in Bridge:
  s [] [mode=?M] { np!  vp { v+ [mode=?M]  s* [mode=fin] } }

tree bridge_that in Bridge:
  s [] [mode=?M] { np!  vp { v+ [mode=?M]  sbar { that$  s* [mode=fin] } } }

tree do in Do: s [] [mode=inv] { aux+  s* [mode=base] }

// To ask for the time of the arrival, this adjoins at `arrived`, outside `did Brockway say`.
tree wh_adjunct in Adjunct:
  s [] [mode=inv, wh=+] { pp { p+  what$  n! }  s* [mode=inv, wh=-] }

tree time in Time: n @NA { noun+ }

word meerkat: <Noun>
word meerkats: <Noun>
word church: <Noun>
word time: <Time>
word John: <Name>
word Peter: <Name>
word Brockway: <Name>
word Harrison: <Name>
word the: <Determiner> filter [det=the, before=none]
word all: <Determiner> filter [det=all, before=none|the]
word tall: <Adjective>
word black: <Adjective>
word old: <Adjective>
word Orthodox: <Adjective>
word Syrian: <Origin>
word slept: <Intransitive>
word left: <Intransitive>
word arrived: <Intransitive>
word thinks: <Bridge> [mode=fin]
word said: <Bridge> [mode=fin]
word say: <Bridge> [mode=base]
word did: <Do>
word at: <Adjunct>
