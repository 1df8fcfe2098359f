//! What `<lemma>`, `<morpho>` and `<axiom>` have said of an entry.

use tulpe_features::Heap;

use crate::expansion::Machine;
use crate::finish::{Failure, Stated, constant};
use crate::reserved::{CAT, LEMMA, MORPH};
use crate::{Field, Statement};

/// The fields of an entry, in order. A later `entry`, `cat` or `fam` replaces an earlier one. All
/// filters are unified into one structure, and so are all fields of a word form or an axiom.
pub(crate) fn collect(machine: &Machine<'_>, heap: &mut Heap) -> Result<Vec<Stated>, Failure> {
    let mut fields: Vec<Stated> = Vec::new();
    for fact in &machine.facts {
        let (Statement::Field(field), values) = (fact.statement, machine.values(fact)) else {
            continue;
        };
        match fields.iter_mut().find(|(known, _)| *known == fact.statement) {
            Some((_, earlier))
                if matches!(field, Field::Entry | Field::Category | Field::Family) =>
            {
                *earlier = values.to_vec()
            }
            Some((_, earlier)) if matches!(field, Field::Filter | Field::Morph | Field::Axiom) => {
                heap.unify(earlier[0], values[0]).map_err(|_| Failure::Statement(fact.at))?;
            }
            _ => fields.push((fact.statement, values.to_vec())),
        }
    }
    let first = |field| {
        fields
            .iter()
            .find(|(statement, _)| *statement == Statement::Field(field))
            .map(|(_, values)| values[0])
    };
    let required = match first(Field::Morph) {
        Some(form) => [(MORPH, "morph"), (LEMMA, "lemma"), (CAT, "cat")]
            .map(|(feature, name)| (heap.feature(form, feature), name)),
        None if fields.is_empty() || first(Field::Axiom).is_some() => return Ok(fields),
        None => [(Field::Entry, "entry"), (Field::Category, "cat"), (Field::Family, "fam")]
            .map(|(field, name)| (first(field), name)),
    };
    let is_default = fields.iter().any(|(known, _)| *known == Statement::Field(Field::Default));
    for (value, name) in required.into_iter().filter(|&(_, name)| name != "entry" || !is_default) {
        if value.and_then(|value| constant(heap, value)).is_none() {
            return Err(Failure::Missing(name));
        }
    }
    Ok(fields)
}
