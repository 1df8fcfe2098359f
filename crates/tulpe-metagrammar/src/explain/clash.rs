//! Finding the lines that put values somewhere, from the demands of a loose run.

use rustc_hash::FxHashMap;
use tulpe_features::{Condition, Rule, Symbol, Symbols, Value, View};
use tulpe_source::Origin;

use super::Reason;
use crate::expansion::{Demand, Machine};
use crate::reserved::{COLOR, FEATURES, HIDDEN_MARK, PROPERTIES};
use crate::{ClassId, Entry, Metagrammar, Statement};

impl Metagrammar {
    /// The classes and lines that allow `constants` somewhere in a node, by preference as `feature`.
    /// Without a node, it looks at the fields of a lemma or a word form.
    pub fn sources_of(
        &self,
        entry: &Entry,
        node: Option<(usize, usize)>,
        feature: &str,
        constants: &[&str],
    ) -> Vec<(ClassId, Origin)> {
        let mut loose =
            Machine::replay(&self.program, &[entry.family], &entry.branches, usize::MAX);
        let places = entry
            .mentions
            .iter()
            .map(|mention| (mention.fact as usize, (mention.tree as usize, mention.node as usize)));
        merge_loosely(&mut loose, places.clone());
        let heap = &loose.heap;
        let features = places.filter(|&(_, index)| Some(index) == node).find_map(|(fact, _)| {
            heap.feature(*loose.values(loose.facts.get(fact)?).first()?, FEATURES)
        });
        let fields =
            loose.facts.iter().filter(|fact| matches!(fact.statement, Statement::Field(_)));
        let roots: Vec<_> =
            fields.flat_map(|fact| loose.values(fact)).copied().chain(features).collect();
        let mut sources = Vec::new();
        for (structure, _) in heap.structures(&roots) {
            let View::Record(features) = heap.view(structure) else { continue };
            for (name, value) in features {
                let is_source = |demand: &&Demand| {
                    heap.resolve(demand.variable) == heap.resolve(value)
                        && constants.iter().all(|&wanted| {
                            demand.constants.iter().any(|&constant| self.text(constant) == wanted)
                        })
                };
                let is_other_feature = &self.symbols[name] != feature;
                sources.extend(
                    loose
                        .demands
                        .iter()
                        .filter(is_source)
                        .map(|demand| (is_other_feature, demand.at, demand.class)),
                );
            }
        }
        sources.sort_unstable();
        sources.dedup();
        let best = sources.chunk_by(|first, second| first.0 == second.0).next().unwrap_or_default();
        best.iter().map(|&(_, at, class)| (class, self.report.origin(at))).collect()
    }

    /// Two demands on one variable that nothing meets.
    pub(super) fn clash(&self, loose: &Machine<'_>) -> Option<Reason> {
        let says = |demand: &Demand| {
            let feature =
                demand.feature.map_or(String::new(), |feature| format!("{}=", self.text(feature)));
            self.line(
                demand.at,
                format!("`{}` says {feature}{}", self.class_name(demand.class), self.spell(demand)),
            )
        };
        let mut earlier = FxHashMap::<Value, Vec<&Demand>>::default();
        for demand in &loose.demands {
            if let View::Record(_) = loose.heap.view(demand.variable) {
                let summary =
                    format!("`{}` meets a structure, a frame or a node", self.spell(demand));
                return Some(Reason { summary, lines: vec![says(demand)] });
            }
            let rivals = earlier.entry(loose.heap.resolve(demand.variable)).or_default();
            let is_disjoint = |rival: &&&Demand| {
                rival.constants.iter().all(|constant| !demand.constants.contains(constant))
            };
            if let Some(rival) = rivals.iter().find(is_disjoint) {
                let feature = demand
                    .feature
                    .or(rival.feature)
                    .map_or("a value".to_owned(), |name| format!("`{}`", self.text(name)));
                let summary = format!(
                    "{feature} cannot be both `{}` and `{}`",
                    self.spell(rival),
                    self.spell(demand)
                );
                return Some(Reason { summary, lines: vec![says(rival), says(demand)] });
            }
            rivals.push(demand);
        }
        None
    }

    /// A string keeps its quotes, since it clashes with the name that is spelled alike.
    fn spell(&self, demand: &Demand) -> String {
        let constants = demand
            .constants
            .iter()
            .map(|&constant| &self.symbols[constant])
            .filter(|constant| !constant.starts_with(HIDDEN_MARK));
        let constants: Vec<_> = constants
            .map(|constant| {
                if constant.starts_with('"') {
                    format!("{constant}\"")
                } else {
                    constant.to_owned()
                }
            })
            .collect();
        if demand.constants.len() > 1 {
            format!("@{{{}}}", constants.join(", "))
        } else {
            constants.concat()
        }
    }
}

/// Unifies the nodes of the facts that have the same place, all but their colours.
pub(super) fn merge_loosely<P: std::hash::Hash + Eq>(
    loose: &mut Machine<'_>,
    mentions: impl Iterator<Item = (usize, P)>,
) {
    let mut leaders = FxHashMap::default();
    for (fact, index) in mentions {
        let Some(&node) = loose.facts.get(fact).and_then(|fact| loose.values(fact).first()) else {
            continue;
        };
        let (leader, heap) = (*leaders.entry(index).or_insert(node), &mut loose.heap);
        let parts = [leader, node]
            .map(|node| heap.feature(node, FEATURES).zip(heap.feature(node, PROPERTIES)));
        let [Some((features, properties)), Some((more_features, more_properties))] = parts else {
            continue;
        };
        // What still fails here is a clash of kinds, of which there is no more to say.
        _ = heap.unify(features, more_features);
        let View::Record(more) = heap.view(more_properties) else { continue };
        for (name, value) in Vec::from_iter(more.filter(|&(name, _)| name != COLOR)) {
            _ = heap.unify_feature(properties, name, value);
        }
    }
}

/// A constraint as it is written.
pub(super) fn format_rule(rule: &Rule, symbols: &Symbols) -> String {
    let types = |types: &[Symbol]| {
        types.iter().map(|&elementary| &symbols[elementary]).collect::<Vec<_>>().join(" ")
    };
    let spell = |condition: &Condition| match condition {
        Condition::Type(path, conjunction) if path.is_empty() => types(conjunction),
        Condition::Type(path, conjunction) if conjunction.is_empty() => {
            format!("{}:+", symbols.path(path))
        }
        Condition::Type(path, conjunction) => {
            format!("{}:{}", symbols.path(path), types(conjunction))
        }
        Condition::Same(first, second) => {
            format!("{}={}", symbols.path(first), symbols.path(second))
        }
        Condition::Never => "-".to_owned(),
    };
    format!(
        "{} -> {}",
        rule.when.iter().map(spell).collect::<Vec<_>>().join(" "),
        spell(&rule.then)
    )
}
