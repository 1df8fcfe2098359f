version 2

word Kim: name
word the: determiner
word a: determiner [num=sg]
word often: adverb

lemma dog: noun { word dog: [num=sg]  word dogs: [num=pl] }
lemma sleep: intransitive { word sleeps: [num=sg]  word sleep: [num=pl] }
lemma see: transitive { word sees: [num=sg]  word see: [num=pl] }
