//! Repairs that change a flag.

use tulpe_grammar::{Axiom, BareLeaves, Category, Relaxation};
use tulpe_parses::RootClash;
use tulpe_pivot::{Formalism, Locality};

use super::probe::{Probe, Unifying};
use super::wording::{MAX_LISTED, node, origin, positions};
use super::{Repair, cost};
use crate::parsing::settings::Settings;
use crate::{Failure, Finding};

/// The bound of a formalism is raised by at most this much in the search for a parse.
const MAX_RAISED: u32 = 8;

impl Probe<'_> {
    pub(super) fn other_flags(&mut self, failure: &Failure) -> Vec<Repair> {
        // A bound on open leaves, unlike the bounds of sets, can leave no derivation at all.
        let may_be_bounded = match failure {
            Failure::Clash | Failure::Sets(_) if self.parser.has_sets => true,
            _ => self.settings.locality.formalism == Formalism::Twg,
        };
        let bound = if may_be_bounded { self.wider_bound() } else { None };
        bound.into_iter().chain(self.bare_leaves()).collect()
    }

    /// Finds the least bound with which the sentence parses.
    fn wider_bound(&mut self) -> Option<Repair> {
        let in_use = self.settings.locality;
        let mut wider = (1..=MAX_RAISED).map_while(|increase| in_use.widened(increase));
        let least = wider.find(|&locality| {
            self.parse_under(&Settings { locality, ..(*self.settings).clone() }).is_some()
        })?;
        Some(Repair { cost: cost::FLAG, finding: bound(in_use, least) })
    }

    fn bare_leaves(&mut self) -> Option<Repair> {
        if self.grammar.bare_leaves() != BareLeaves::Empty {
            return None;
        }
        let selection = self.selection()?.relaxed(&self.grammar, Relaxation::BareLeavesAsSites)?;
        let analyses = self.parse(selection, Unifying::Afresh)?;
        let leaves = analyses.near_misses(&self.grammar).next()?.filled_leaves();
        let message = "it parses with --bare-leaves subst".to_owned();
        let mut finding = Finding::new("bare-leaves", message, positions(&leaves), Vec::new());
        for leaf in leaves.iter().take(MAX_LISTED) {
            let detail = format!("{} has no mark, so it is empty and no site", node(leaf));
            finding.add_detail_at(&detail, origin(leaf, &self.grammar));
        }
        Some(Repair { cost: cost::FLAG, finding })
    }

    /// Lifts the features of the axiom, and reports how the parses that then appear miss them.
    pub(super) fn start_condition(&mut self) -> Option<Repair> {
        let axiom = self.settings.axiom.clone();
        if !axiom.has_features() {
            return None;
        }
        let lifted = Axiom::of_category(axiom.category().clone());
        let analyses = self.parse_under(&Settings { axiom: lifted, ..(*self.settings).clone() })?;
        let misses: Vec<_> =
            analyses.near_misses(&self.grammar).take(self.effort.derivations).collect();
        let clashes = misses.iter().flat_map(|miss| miss.root_clashes(&axiom));
        let mut finding =
            start_condition(clashes, &axiom.category().to_text(self.grammar.symbols()))?;
        let root = misses[0].root();
        finding.words = positions([&root]);
        finding.add_detail_at(&format!("the root is {root}"), origin(&root, &self.grammar));
        Some(Repair { cost: cost::START_CONDITION + misses[0].oddness, finding })
    }

    pub(super) fn other_axiom(&mut self) -> Option<Repair> {
        let axiom = Axiom::of_category(Category::Any);
        let analyses = self.parse_under(&Settings { axiom, ..(*self.settings).clone() })?;
        let miss = analyses.near_misses(&self.grammar).next()?;
        let (category, root) = (miss.category(), miss.root());
        let wanted = self.settings.axiom.category().to_text(self.grammar.symbols());
        if category == wanted {
            return None;
        }
        let message =
            format!("it is `{category}` and not `{wanted}`: it parses with -a {category}");
        let mut finding = Finding::new("axiom", message, positions([&root]), Vec::new());
        finding.add_detail_at(&format!("the root is {root}"), origin(&root, &self.grammar));
        Some(Repair { cost: cost::OTHER_AXIOM + miss.oddness, finding })
    }
}

fn bound(in_use: Locality, least: Locality) -> Finding {
    let flags = match least.bound {
        None => "no bound".to_owned(),
        Some(k) if least.has_heads() => format!("-k {k}"),
        Some(distance) if least.formalism == in_use.formalism => format!("--distance {distance}"),
        Some(distance) => format!("--formalism {} --distance {distance}", least.formalism.name()),
    };
    Finding::new("bound", format!("it parses with {flags}"), Vec::new(), Vec::new())
}

fn start_condition(clashes: impl Iterator<Item = RootClash>, category: &str) -> Option<Finding> {
    let mut lines = Vec::new();
    for RootClash { path, found, needed } in clashes {
        let line = format!("`{path}` is {found} at the root, but the axiom needs {needed}");
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    let (message, others) = lines.split_first()?;
    let mut details: Vec<_> =
        others.iter().take(MAX_LISTED).map(|line| format!("or {line}")).collect();
    details.push(format!("it parses with -a {category}, which lifts the start condition"));
    Some(Finding::new("start-condition", message.clone(), Vec::new(), details))
}
