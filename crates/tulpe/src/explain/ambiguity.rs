//! What tells the parses of a sentence apart, and which trees let it through.

use tulpe_forest::Budget;
use tulpe_grammar::{Grammar, Instance, Selection};
use tulpe_parses::{Choice, Fact, PackedAnalyses};

use super::wording::{MAX_LISTED, list, node, origin};
use crate::{Finding, Sentence};

/// So many words of a single parse are listed with their trees.
const MAX_WORDS: usize = 16;

pub(super) fn findings(
    analyses: &PackedAnalyses,
    grammar: &Grammar,
    sentence: &Sentence,
    budget: &Budget,
) -> Vec<Finding> {
    if analyses.forest().count() == 1.into() {
        return Vec::from_iter(only_parse(analyses, grammar, &sentence.tokens));
    }
    let words: Vec<_> = sentence.words().into_iter().map(|(word, _)| word).collect();
    let used = analyses.used_selection();
    let mut findings = Vec::from_iter(equal_trees(&used, grammar, &words));
    let Ok(choices) = analyses.choices(grammar, budget) else { return findings };
    for of_word in choices.chunk_by(|a, b| a.fact.word() == b.fact.word()) {
        findings.push(choice(of_word, &used, grammar, sentence));
    }
    findings
}

/// Lists the trees of a sentence's one parse. If it should have none, one of them is at fault.
fn only_parse(analyses: &PackedAnalyses, grammar: &Grammar, tokens: &[String]) -> Option<Finding> {
    let parse = analyses.near_misses(grammar).next()?;
    let message = "these trees let it through".to_owned();
    let mut finding = Finding::new("derivation", message, Vec::new(), Vec::new());
    let roles = (0..tokens.len()).filter_map(|token| parse.role(token));
    for role in roles.filter(|role| role.is_own).take(MAX_WORDS) {
        let detail = match &role.site {
            Some((site, ..)) => format!("{} goes to {}", role.tree, node(site)),
            None => format!("{} is the root", role.tree),
        };
        finding.add_detail_at(&detail, origin(&role.tree, grammar));
    }
    (!finding.details.is_empty()).then_some(finding)
}

/// Points out trees of one word that differ only in their names.
fn equal_trees(used: &Selection, grammar: &Grammar, words: &[&str]) -> Option<Finding> {
    let mut twins = Vec::new();
    for (index, later) in used.instances.iter().enumerate() {
        let first = used.instances[..index].iter().find(|first| {
            first.class == later.class && first.instance.is_twin_of(&later.instance, grammar)
        });
        twins.extend(first.map(|first| (later.class, [&*first.instance, &*later.instance])));
    }
    let head = |instance: &Instance| &grammar.set(instance.key.set).trees[0];
    let line = |(class, pair): &(Option<u32>, [&Instance; 2])| {
        let [first, later] = pair.map(|instance| &grammar.symbols()[head(instance).name]);
        let of_word =
            class.map_or(String::new(), |class| format!(" of \"{}\"", words[class as usize]));
        format!("`{first}` and `{later}`{of_word} differ only in name")
    };
    let (first, others) = twins.split_first()?;
    let mut positions: Vec<_> =
        twins.iter().filter_map(|(class, _)| Some((*class)? as usize + 1)).collect();
    positions.dedup();
    let mut finding = Finding::new("equal-trees", line(first), positions, Vec::new());
    let [one, other] = first.1.map(|instance| finding.add_location(&head(instance).origin));
    finding
        .details
        .push(format!("each parse with one comes again with the other ({one}, {other})"));
    finding
        .details
        .extend(others.iter().take(MAX_LISTED).map(|twins| format!("also {}", line(twins))));
    Some(finding)
}

/// What holds of one word in some parses and not in others.
fn choice(choices: &[Choice], used: &Selection, grammar: &Grammar, sentence: &Sentence) -> Finding {
    let name = |position| sentence.word_name(position);
    let word = choices[0].fact.word();
    let mut choices = choices.to_vec();
    choices.sort_by(|a, b| b.count.cmp(&a.count));
    let positions = Vec::from_iter((word > 0).then_some(word as usize));
    let mut finding = Finding::new("ambiguity", String::new(), positions, Vec::new());
    let (mut trees, mut heads, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for Choice { fact, count, .. } in &choices {
        match fact {
            Fact::Head { head: 0, .. } => heads.push(format!("the root in {count}")),
            Fact::Head { head, .. } => heads.push(format!("{} in {count}", name(*head))),
            Fact::Tree { tree, .. } => {
                trees.push(format!("`{tree}` in {count}"));
                let mut all = used
                    .instances
                    .iter()
                    .flat_map(|selected| &selected.instance.set(grammar).trees);
                if trees.len() <= MAX_LISTED
                    && let Some(tree) = all.find(|known| grammar.symbols()[known.name] == *tree)
                {
                    finding.add_location(&tree.origin);
                }
            }
            _ => others.push(format!("{} in {count}", fact.predicate(name))),
        }
    }
    let mut lines = Vec::new();
    for (verb, mut alternatives) in
        [("has the tree ", trees), ("is attached to ", heads), ("", others)]
    {
        if !alternatives.is_empty() {
            alternatives[0] += " of the parses";
            lines.push(format!("{verb}{}", list(alternatives.into_iter())));
        }
    }
    finding.message = format!("{} {}", name(word), lines[0]);
    finding.details.extend(lines[1..].iter().map(|line| format!("it {line}")));
    if !finding.locations.is_empty() {
        let locations = list(finding.locations.iter().map(ToString::to_string));
        finding.details.push(format!("the trees are at {locations}"));
    }
    finding
}
