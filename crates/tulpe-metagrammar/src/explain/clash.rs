//! Finding the lines that values come from, using the demands of a loose run.

use rustc_hash::FxHashMap;
use tulpe_features::{Condition, Rule, Symbol, Symbols, Value, View};
use tulpe_source::Origin;

use super::Reason;
use crate::expansion::{Demand, Machine};
use crate::reserved::{COLOR, FEATURES, HIDDEN_MARK, PROPERTIES};
use crate::{ClassId, Entry, Metagrammar, Statement};

impl Metagrammar {
    /// The classes and lines that allow all of `constants` somewhere in a node. If some of them do
    /// so for `feature`, only those are returned. Without a node, the fields of a lemma or a word
    /// form are searched.
    pub fn sources_of(
        &self,
        entry: &Entry,
        node: Option<(usize, usize)>,
        feature: &str,
        constants: &[&str],
    ) -> Vec<(ClassId, Origin)> {
        let mut loose =
            Machine::replay(&self.program, &[entry.family], &entry.branches, usize::MAX);
        let mentions = entry
            .mentions
            .iter()
            .map(|mention| (mention.fact as usize, (mention.tree as usize, mention.node as usize)));
        merge_loosely(&mut loose, mentions.clone());
        let heap = &loose.heap;
        let features = mentions.filter(|&(_, image)| Some(image) == node).find_map(|(fact, _)| {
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
                for demand in loose.demands.iter().filter(is_source) {
                    sources.push((is_other_feature, demand.at, demand.class));
                }
            }
        }
        sources.sort_unstable();
        sources.dedup();
        let best = sources.chunk_by(|first, second| first.0 == second.0).next().unwrap_or_default();
        best.iter().map(|&(_, at, class)| (class, self.report.origin(at))).collect()
    }

    /// Finds two demands on one variable that share no constant, or a demand on a structure.
    pub(super) fn explain_clash(&self, loose: &Machine<'_>) -> Option<Reason> {
        let says = |demand: &Demand| {
            let feature =
                demand.feature.map_or(String::new(), |feature| format!("{}=", self.text(feature)));
            self.line(
                demand.at,
                format!(
                    "`{}` says {feature}{}",
                    self.class_name(demand.class),
                    self.format_demand(demand)
                ),
            )
        };
        let mut earlier = FxHashMap::<Value, Vec<&Demand>>::default();
        for demand in &loose.demands {
            if let View::Record(_) = loose.heap.view(demand.variable) {
                let summary = format!(
                    "`{}` meets a structure, a frame or a node",
                    self.format_demand(demand)
                );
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
                    self.format_demand(rival),
                    self.format_demand(demand)
                );
                return Some(Reason { summary, lines: vec![says(rival), says(demand)] });
            }
            rivals.push(demand);
        }
        None
    }

    /// The constants of a demand. A string keeps its quotes, because it clashes with the name of
    /// the same spelling.
    fn format_demand(&self, demand: &Demand) -> String {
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

/// Unifies the nodes that a model puts together, except for their colours. Each mention is the
/// index of a fact, and the node of the model that the fact ended up on.
pub(super) fn merge_loosely<P: std::hash::Hash + Eq>(
    loose: &mut Machine<'_>,
    mentions: impl Iterator<Item = (usize, P)>,
) {
    let mut leaders = FxHashMap::default();
    for (fact, image) in mentions {
        let Some(&node) = loose.facts.get(fact).and_then(|fact| loose.values(fact).first()) else {
            continue;
        };
        let leader = *leaders.entry(image).or_insert(node);
        let heap = &mut loose.heap;
        let parts = [leader, node]
            .map(|node| heap.feature(node, FEATURES).zip(heap.feature(node, PROPERTIES)));
        let [Some((features, properties)), Some((more_features, more_properties))] = parts else {
            continue;
        };
        // In a loose run only kinds of values can clash, and no demand would explain such a clash.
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
    let format_condition = |condition: &Condition| match condition {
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
        rule.when.iter().map(format_condition).collect::<Vec<_>>().join(" "),
        format_condition(&rule.then)
    )
}
