//! What a finished derived tree says, if its unifications succeed.

use super::{Derived, Kind, Scope};
use crate::unifier::Unifier;

/// The sentence, and the parse as text.
pub(super) fn of(top: &Derived<'_>) -> Option<(String, String)> {
    unify(top, &mut Unifier::default(), &mut Vec::new())?;
    let mut words = Vec::new();
    let derived = brackets(top, &mut words);
    let position =
        |wanted: &[_]| 1 + words.iter().position(|word| word.merged[0].2 == wanted).unwrap();
    let mut heads = Vec::new();
    let mut trees = Vec::new();
    for (_, tree, scope) in words.iter().map(|word| &word.merged[0]) {
        let (head, how) =
            scope.split_last().map_or((0, "root"), |((how, _), host)| (position(host), how));
        heads.push(head);
        trees.push(format!("{} {how}", tree.name));
    }
    let sentence: Vec<_> = words.iter().map(|word| word.label).collect();
    Some((sentence.join(" "), format!("{derived} {heads:?} {trees:?}")))
}

/// Unifies all within a subtree, and returns the structure of its top.
fn unify<'a>(
    node: &'a Derived<'_>,
    unifier: &mut Unifier,
    scopes: &mut Vec<&'a Scope>,
) -> Option<usize> {
    let structure = unifier.add_record(&Vec::new(), 0);
    let mut pairs = Vec::new();
    for (elementary, _, scope) in &node.merged {
        scopes.push(scope);
        let instance = scopes.iter().position(|&known| known == scope).unwrap();
        let own = unifier.add_record(&elementary.plain, instance);
        unifier.unify(structure, own).then_some(())?;
    }
    let daughters = node.children.iter().map(|child| unify(child, unifier, scopes));
    let daughters: Vec<_> = daughters.collect::<Option<_>>()?;
    for neighbours in daughters.windows(2) {
        pairs.push([(neighbours[0], "r"), (neighbours[1], "l")]);
    }
    if let (Some(&first), Some(&last)) = (daughters.first(), daughters.last()) {
        pairs.extend([
            [(structure, "ld-edge"), (first, "l")],
            [(structure, "rd-edge"), (last, "r")],
        ]);
        if !node.was_a_leaf {
            pairs.extend([[(structure, "l"), (first, "l")], [(structure, "r"), (last, "r")]]);
        }
    }
    for pair in pairs {
        let [first, second] = pair.map(|(record, name)| unifier.feature(record, name));
        unifier.unify(first, second).then_some(())?;
    }
    Some(structure)
}

fn brackets<'a, 'b>(node: &'a Derived<'b>, words: &mut Vec<&'a Derived<'b>>) -> String {
    if node.kind == Kind::Word {
        words.push(node);
        return node.label.to_owned();
    }
    let children: Vec<_> = node.children.iter().map(|child| brackets(child, words)).collect();
    format!("({} {})", node.label, children.join(" "))
}
