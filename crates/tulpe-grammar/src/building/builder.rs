//! Putting a grammar together from drafts, in any order.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tulpe_features::{Clash, Condition, Rule, Symbol, Symbols, Types, Value, View};
use tulpe_source::{Diagnostic, normalize};

use crate::building::draft::{Anchoring, Entry, Family, Form, Lemma, Name, Term, Trees};
use crate::building::variables::Scope;
use crate::building::{set_builder, sites};
use crate::model::terminal::Spelling;
use crate::model::{axiom, glue, names, stand_ins};
use crate::{
    BareLeaves, Category, Defect, Grammar, MAX_VARIANTS, NodeKind, Origin, TreeSet, Weight,
};

/// A grammar under construction.
#[derive(Debug)]
pub struct GrammarBuilder {
    grammar: Grammar,
    keeps_drafts: bool,
    scope: Scope,
    /// The features through which the lexicon can say how a terminal is spelled.
    spelling_features: FxHashSet<Symbol>,
    sets_seen: usize,
    private_lemmas: u32,
    /// For each tree or family, where a private lemma first selects it.
    first_mentions: IndexMap<Trees, Origin>,
    /// The lemmas that have several semantic classes.
    class_lists: Vec<(Origin, Vec<Symbol>)>,
    listed_types: Vec<Vec<Symbol>>,
    rules: Vec<Rule>,
}

impl GrammarBuilder {
    /// An empty grammar. Only checking and converting need it to keep its drafts.
    pub fn new(bare_leaves: BareLeaves, keeps_drafts: bool) -> Self {
        let grammar = Grammar::empty(names::symbols(), bare_leaves);
        let spelling_features = [names::LEX].into_iter().collect();
        Self {
            grammar,
            keeps_drafts,
            scope: Scope::default(),
            spelling_features,
            sets_seen: 0,
            private_lemmas: 0,
            first_mentions: IndexMap::new(),
            class_lists: Vec::new(),
            listed_types: Vec::new(),
            rules: Vec::new(),
        }
    }

    /// The texts of the symbols so far.
    pub fn symbols(&self) -> &Symbols {
        &self.grammar.symbols
    }

    /// The symbol for a text from a file. Texts that normalize alike get the same symbol.
    pub fn intern(&mut self, text: &str) -> Symbol {
        self.grammar.symbols.intern_as(&normalize(text), text)
    }

    /// Whether the drafts outlive their reading, so that every name in them needs its span.
    pub fn keeps_drafts(&self) -> bool {
        self.keeps_drafts
    }

    /// Says that a file is in the text format, in which a person names the variables.
    pub fn note_text_file(&mut self, file: &Arc<str>) {
        self.grammar.drafts.text_files.push(Arc::clone(file));
    }

    /// A lemma that no other statement can name.
    pub fn private_lemma(&mut self, name: Symbol) -> Lemma {
        self.private_lemmas += 1;
        Lemma { name, category: None, serial: self.private_lemmas }
    }

    /// Makes a name defined, even if its tree then turns out to be broken.
    pub fn declare(&mut self, trees: Trees) {
        self.grammar.selectable.entry(trees).or_default();
    }

    /// Adds a lone tree or a set, unless it has a defect.
    pub(super) fn build_set(&mut self, mut entries: Vec<Entry>) -> Result<(), Defect> {
        if self.keeps_drafts {
            self.grammar.drafts.sets.push(entries.clone());
        }
        self.sets_seen += 1;
        let head_index = set_builder::put_head_first(&mut entries);
        let Some(head) = entries.first() else { return Ok(()) };
        let mut nodes = entries.iter().flat_map(|entry| &entry.nodes);
        self.grammar.is_anchored |= nodes.any(|node| node.kind == NodeKind::Anchor);
        let index = self.grammar.sets.len() as u32;
        self.declare(Trees::Named(head.name));
        if let Some(family) = head.family {
            self.declare(Trees::Family(family));
        }
        let (set, roots) = set_builder::build(&entries, self.grammar.bare_leaves, &mut self.scope)?;
        if self.count_spellings(&set, &roots) > MAX_VARIANTS {
            return Err(Defect {
                tree: head.name,
                origin: head.origin.clone(),
                cause: "its terminals can be spelled in more than 10,000 ways",
            });
        }
        self.note_terminals(&set, &roots);
        let draft = self.sets_seen - 1;
        let has_own_names = self.grammar.drafts.has_own_names(&head.origin);
        let variables = if has_own_names { self.scope.named_variables(&roots) } else { Vec::new() };
        self.grammar.sets.push(TreeSet { head_index, draft, variables, ..set });
        self.grammar.selectable.entry(Trees::Named(head.name)).or_default().push(index);
        if let Some(family) = head.family {
            self.join_family(index, family);
        }
        Ok(())
    }

    /// In how many ways the open terminals of a set can be spelled.
    fn count_spellings(&self, set: &TreeSet, roots: &[Value]) -> usize {
        let heap = &self.scope.heap;
        let mut open_terminals = FxHashSet::default();
        for spelling in set_builder::spellings(set, heap, roots) {
            if let Spelling::Open(open) = spelling {
                open_terminals.insert(open);
            }
        }
        open_terminals
            .into_iter()
            .map(|open| Category::of(Some(heap.view(open))).atoms().len().max(1))
            .fold(1, usize::saturating_mul)
    }

    /// Adds an alternative of the semantic class that is the entry's family, unless its features
    /// contradict each other.
    pub(super) fn build_frame(&mut self, entry: Entry) -> Result<(), Clash> {
        let class = entry.family.unwrap_or(entry.name);
        let alternatives = self.grammar.frames.0.entry(class).or_default();
        let added = set_builder::frame(class, &entry, &mut self.scope)
            .map(|frame| alternatives.push(frame));
        if self.keeps_drafts {
            self.grammar.drafts.frames.push(entry);
        }
        added
    }

    /// Adds an alternative of the axiom, unless its features contradict each other.
    pub(super) fn build_axiom(&mut self, alternative: Term) -> Result<(), Clash> {
        self.grammar.axioms.push(axiom::compile(&alternative, &mut self.scope)?);
        self.grammar.drafts.axioms.push(alternative);
        Ok(())
    }

    /// Adds to the list of all consistent, closed types.
    pub fn add_type(&mut self, elementary: Vec<Symbol>) {
        self.listed_types.push(elementary);
    }

    /// Adds a constraint on frames.
    pub fn add_rule(&mut self, rule: Rule) {
        self.rules.push(rule);
    }

    /// Adds the constraints that whatever meets all of `when` meets all of `then`.
    pub fn add_implication(&mut self, when: &[Condition], then: &[Condition]) {
        for then in then {
            self.add_rule(Rule { when: when.to_vec(), then: then.clone() });
        }
    }

    /// Adds the declaration of a family. Its trees may come later.
    pub fn add_family(&mut self, family: Family) {
        self.grammar.drafts.families.push(family);
    }

    /// Adds one way for a lemma to select trees, unless its features contradict each other.
    pub(super) fn build_anchoring(&mut self, anchoring: Anchoring) -> Result<(), Clash> {
        self.grammar.terminals.extend(anchoring.coanchors.iter().map(|&(_, word)| word));
        if anchoring.lemma.serial > 0 {
            self.first_mentions.entry(anchoring.trees).or_insert_with(|| anchoring.origin.clone());
        }
        if anchoring.classes.len() > 1 {
            self.class_lists.push((
                anchoring.origin.clone(),
                anchoring.classes.iter().filter_map(|&(class, _)| Some(class?.symbol)).collect(),
            ));
        }
        let added = self.grammar.lexicon.add_anchoring(&anchoring, &mut self.scope);
        if self.keeps_drafts {
            self.grammar.drafts.anchorings.push(anchoring);
        }
        added
    }

    /// Adds one reading of a word form, unless its features contradict each other.
    pub(super) fn build_form(&mut self, form: Form) -> Result<(), Clash> {
        let added = self.grammar.lexicon.add_form(&form, &mut self.scope);
        if self.keeps_drafts {
            self.grammar.drafts.forms.push(form);
        }
        added
    }

    /// The grammar and its warnings. A missing tree or family gets a warning only if a private
    /// lemma or a family names it, because a shared lexicon may serve other grammars too.
    pub fn finish(mut self) -> (Grammar, Vec<Diagnostic>) {
        let mut mentions = std::mem::take(&mut self.first_mentions);
        for family in self.grammar.drafts.families.clone() {
            if !family.members.is_empty() {
                self.declare(Trees::Family(family.name));
            }
            if let Some(class) = family.class {
                self.grammar.classes.set(family.name, class);
            }
            for Name { symbol: tree, span } in family.members {
                mentions.entry(Trees::Named(tree)).or_insert(family.origin.at(span));
                let sets = self.grammar.selected(Trees::Named(tree)).to_vec();
                for set in sets {
                    self.join_family(set, family.name);
                }
            }
        }
        for text in [stand_ins::UNKNOWN_WORD, glue::ROOT, glue::SISTER] {
            self.intern(text);
        }
        self.note_spellings();
        sites::find(&mut self.grammar.sets);
        let spaces = |word: &str| word.bytes().filter(|&byte| byte == b' ').count();
        self.grammar.max_spaces = self.grammar.words().map(spaces).max().unwrap_or(0);
        let (listed_types, rules) =
            (std::mem::take(&mut self.listed_types), std::mem::take(&mut self.rules));
        self.grammar.types = Types::new(listed_types, rules);
        self.grammar.partial_types = Arc::new(self.grammar.types.for_parts());
        let mut warnings = self.weigh();
        if !self.keeps_drafts {
            for (trees, origin) in mentions {
                if let Some(message) = self.grammar.undefined(trees, warnings.len()) {
                    warnings.push(Diagnostic::at(&origin, message).as_remark());
                }
            }
        }
        for (origin, classes) in self.class_lists {
            if self.grammar.frames.are_too_many(&classes) {
                let message = format!(
                    "this reading is skipped: its frames combine in more than {MAX_VARIANTS} ways"
                );
                warnings.push(Diagnostic::at(&origin, message).as_remark());
            }
        }
        (self.grammar, warnings)
    }

    /// Gives each set the weights of its families.
    fn weigh(&mut self) -> Vec<Diagnostic> {
        let Grammar { sets, selectable, drafts, lexicon, symbols, has_weights, .. } =
            &mut self.grammar;
        for family in drafts.families.iter().filter(|family| family.weight != Weight::ONE) {
            for &index in selectable.get(&Trees::Family(family.name)).into_iter().flatten() {
                let set = &mut sets[index as usize];
                set.weight = set.weight * family.weight;
            }
        }
        let mut warnings = Vec::new();
        for set in sets.iter_mut().filter(|set| set.weight > Weight::ONE) {
            if set.anchor.is_none() && !set.has_terminals() {
                set.weight = Weight::ONE;
                let head = &set.trees[0];
                let message = format!(
                    "the weight of `{}` is read as 1: it has no word, so repeating it could outweigh any parse",
                    &symbols[head.name]
                );
                warnings.push(Diagnostic::at(&head.origin, message).as_remark());
            }
        }
        *has_weights = sets.iter().any(|set| set.weight != Weight::ONE)
            || lexicon.anchorings.iter().any(|anchoring| anchoring.weight != Weight::ONE);
        warnings
    }

    fn join_family(&mut self, index: u32, family: Symbol) {
        let set = &mut self.grammar.sets[index as usize];
        let members = self.grammar.selectable.entry(Trees::Family(family)).or_default();
        if !set.families.contains(&family) {
            if set.families.is_empty() {
                set.rank = members.len();
            }
            set.families.push(family);
            members.push(index);
        }
    }

    fn note_spellings(&mut self) {
        for (graph, structure) in self.grammar.lexicon.structures() {
            let View::Record(features) = graph.view(structure) else { continue };
            for (_, value) in features.filter(|(name, _)| self.spelling_features.contains(name)) {
                self.grammar.terminals.extend(Category::of(Some(graph.view(value))).atoms());
            }
        }
    }

    fn note_terminals(&mut self, set: &TreeSet, roots: &[Value]) {
        let heap = &self.scope.heap;
        self.grammar.terminals.extend(&set.fixed_words);
        for spelling in set_builder::spellings(set, heap, roots) {
            let Spelling::Open(open) = spelling else { continue };
            self.grammar.terminals.extend(Category::of(Some(heap.view(open))).atoms());
            for &root in roots {
                let View::Record(features) = heap.view(root) else { continue };
                self.spelling_features.extend(
                    features
                        .filter(|&(_, value)| heap.resolve(value) == open)
                        .map(|(name, _)| name),
                );
            }
        }
    }
}
