//! Which word depends on which.
//!
//! A set's word depends on the word of its head's parent, or of the nearest ancestor that has one.
//! Its other terminals depend on its word. That can give cycles and several roots, which are
//! repaired so that the result is always one tree.

use tulpe_forest::{Budget, Limit};
use tulpe_grammar::Grammar;

use crate::PackedAnalyses;
use crate::unpacking::derivation::Derivation;
use crate::unpacking::derived;
use crate::unpacking::words::{Words, word_at};

/// What one token depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dependency {
    /// The position of its head from 1, or 0 for the root.
    pub head: usize,
    /// The category of the node that its tree is attached at, or of a terminal's mother; `ROOT`
    /// for the root. It is `dep` if that node has a choice of categories, as above a fragment.
    pub relation: String,
    /// The category of the token's own mother.
    pub category: String,
    /// The lemma that selected its tree if the token is an anchor, and otherwise the token's form.
    pub lemma: String,
}

/// The head of a token. If the token is a set's word, `site` is the use and the node at which the
/// set is attached.
#[derive(Clone, Copy)]
struct Link {
    head: usize,
    site: Option<(usize, usize)>,
}

/// The dependency of each token. `mother` gives the category above a node of the derived tree.
pub(crate) fn dependencies<'a>(
    derivation: &Derivation<'_>,
    words: &Words,
    nodes: &[(derived::Source, Option<usize>)],
    mother: impl Fn(usize) -> &'a str,
) -> Vec<Dependency> {
    let symbols = derivation.grammar.symbols();
    let tokens = links(derivation, words).into_iter().zip(&words.tokens).zip(1..);
    let dependency = |((link, &(set, node)), position): ((Link, &(usize, usize)), usize)| {
        let category = mother(node).to_owned();
        let relation = match link.site {
            _ if link.head == 0 => "ROOT".to_owned(),
            Some((host, site)) => {
                let host = &derivation.uses[host];
                let is_glue = derivation.grammar.glue().contains(&host.instance.key.set);
                match &host.instance.surfaces(host.tree)[site].top {
                    category if is_glue || category.atoms().len() > 1 => "dep".to_owned(),
                    category => category.to_text(symbols),
                }
            }
            None => category.clone(),
        };
        let is_anchor = words.positions[set] == Some(position);
        let lemma = derivation.uses[set].instance.lemma().filter(|_| is_anchor);
        let lemma = lemma.or_else(|| word_at(derivation, nodes[node].0));
        let lemma = lemma.map_or("", |lemma| &symbols[lemma]).to_owned();
        Dependency { head: link.head, relation, category, lemma }
    };
    tokens.map(dependency).collect()
}

fn links(derivation: &Derivation<'_>, words: &Words) -> Vec<Link> {
    let link = |(&(set, _), position): (&(usize, usize), usize)| match words.positions[set] {
        Some(word) if word != position => Link { head: word, site: None },
        _ => link_above(set, derivation, words),
    };
    let mut links: Vec<_> = words.tokens.iter().zip(1..).map(link).collect();
    break_cycles(&mut links, derivation, words);
    if let Some(first_root) = links.iter().position(|link| link.head == 0) {
        for link in links[first_root + 1..].iter_mut().filter(|link| link.head == 0) {
            link.head = first_root + 1;
        }
    }
    links
}

/// The nearest word above one use of a tree.
fn link_above(tree: usize, derivation: &Derivation<'_>, words: &Words) -> Link {
    let parent = |child: usize| derivation.uses[child].parent;
    let mut sites = std::iter::successors(parent(tree), |&(host, _)| parent(host));
    let head = sites.find_map(|(host, _)| words.of(derivation, host));
    Link { head: head.unwrap_or(0), site: parent(tree) }
}

/// Breaks each cycle at the set that reaches highest in the derivation: its word gets the nearest
/// word above the set's highest tree as its head. That word's set reaches higher still, so no word
/// is moved twice.
fn break_cycles(links: &mut [Link], derivation: &Derivation<'_>, words: &Words) {
    let mut depths = vec![0; derivation.uses.len()];
    let mut highest: Vec<_> = (0..derivation.uses.len()).collect();
    for (tree, used) in derivation.uses.iter().enumerate() {
        depths[tree] = used.parent.map_or(0, |(parent, _)| depths[parent] + 1);
    }
    for (tree, used) in derivation.uses.iter().enumerate() {
        if depths[tree] < depths[highest[used.head]] {
            highest[used.head] = tree;
        }
    }
    let highest_tree = |token: usize| highest[words.tokens[token].0];
    while let Some(cycle) = find_cycle(links) {
        let height = |&token: &usize| (depths[highest_tree(token)], token);
        let Some(token) = cycle.into_iter().min_by_key(height) else { return };
        links[token] = link_above(highest_tree(token), derivation, words);
    }
}

/// The indices of the tokens of one cycle, if there is any.
fn find_cycle(links: &[Link]) -> Option<Vec<usize>> {
    let mut visited_from = vec![None; links.len()];
    for start in 0..links.len() {
        let mut path = Vec::new();
        let mut next = Some(start);
        while let Some(token) = next.filter(|&token| visited_from[token].is_none()) {
            visited_from[token] = Some(start);
            path.push(token);
            next = links[token].head.checked_sub(1);
        }
        if let Some(first) = path.iter().position(|&token| Some(token) == next) {
            return Some(path.split_off(first));
        }
    }
    None
}

impl PackedAnalyses {
    /// The parses whose repaired dependencies have these heads. Each parse is tested on its own.
    pub fn with_heads(
        self,
        grammar: &Grammar,
        heads: &[Option<usize>],
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        self.filtered(grammar, budget, |derivation| {
            let words = Words::new(derivation, &derived::derive(derivation));
            let mut pairs = links(derivation, &words).into_iter().zip(heads);
            pairs.all(|(link, given)| given.is_none_or(|head| head == link.head))
        })
    }
}
