//! What a file declares of its features and constants. Types never change the output.

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_features::{Symbol, Symbols};

use crate::reserved::{BOT, COLOR, MINUS, PLUS, TOP};
use crate::syntax::ast::{File, Type};

/// The values of a closed type, which allows only certain values.
enum Values {
    Listed(Vec<Symbol>),
    Range(u64, u64),
}

#[derive(Default)]
pub(super) struct Declared {
    /// Features and properties, each with the name of its type if it has one.
    names: FxHashMap<Symbol, Option<Symbol>>,
    values: FxHashMap<Symbol, Values>,
    constants: FxHashSet<Symbol>,
    frame_types: FxHashSet<Symbol>,
    has_features: bool,
    /// The names that are declared as features, and not as properties.
    features: FxHashSet<Symbol>,
    pub(super) uses_color: bool,
}

impl Declared {
    pub(super) fn new(file: &File, symbols: &mut Symbols) -> Self {
        let mut declared = Self { has_features: !file.features.is_empty(), ..Self::default() };
        declared.values.insert(symbols.intern("bool"), Values::Listed(vec![PLUS, MINUS]));
        declared.values.insert(symbols.intern("int"), Values::Range(0, u64::MAX));
        declared.names.extend([(TOP, None), (BOT, None)]);
        for (name, definition) in &file.types {
            match definition {
                Type::Enumeration(members) => {
                    let members: Vec<_> = members.iter().map(|member| member.symbol).collect();
                    declared.constants.extend(&members);
                    declared.values.insert(name.symbol, Values::Listed(members));
                }
                &Type::Range(min, max) => {
                    declared.values.insert(name.symbol, Values::Range(min, max));
                }
                Type::Structure(features) => {
                    let typed = features.iter().map(|(name, type_name)| {
                        (name.symbol, type_name.map(|type_name| type_name.symbol))
                    });
                    declared.names.extend(typed);
                }
                Type::Any => {}
            }
        }
        let typed = file.properties.iter().chain(&file.features);
        declared.names.extend(typed.map(|(name, type_name)| (name.symbol, Some(type_name.symbol))));
        declared.features.extend(file.features.iter().map(|(name, _)| name.symbol));
        declared.uses_color =
            file.principles.iter().any(|principle| principle.name.symbol == COLOR);
        declared.frame_types.extend(&file.frame_types);
        declared
    }

    /// Whether a feature should have been declared. A file that declares no feature need not.
    pub(super) fn lacks_feature(&self, feature: Symbol) -> bool {
        self.has_features && !self.names.contains_key(&feature)
    }

    pub(super) fn is_feature(&self, name: Symbol) -> bool {
        self.features.contains(&name)
    }

    pub(super) fn lacks_frame_type(&self, name: Symbol) -> bool {
        !self.frame_types.is_empty() && !self.frame_types.contains(&name)
    }

    pub(super) fn features(&self) -> impl Iterator<Item = Symbol> {
        self.names.keys().copied()
    }

    pub(super) fn frame_types(&self) -> impl Iterator<Item = Symbol> {
        self.frame_types.iter().copied()
    }

    pub(super) fn is_constant(&self, name: Symbol) -> bool {
        self.constants.contains(&name) || self.frame_types.contains(&name)
    }

    /// The type of a feature, if that type allows only certain values.
    pub(super) fn closed_type(&self, feature: Symbol) -> Option<Symbol> {
        self.names.get(&feature).copied().flatten().filter(|name| self.values.contains_key(name))
    }

    pub(super) fn members(&self, closed_type: Symbol) -> &[Symbol] {
        match self.values.get(&closed_type) {
            Some(Values::Listed(members)) => members,
            _ => &[],
        }
    }

    pub(super) fn allows(&self, closed_type: Symbol, value: Symbol, symbols: &Symbols) -> bool {
        match self.values.get(&closed_type) {
            Some(Values::Listed(members)) => members.contains(&value),
            Some(Values::Range(min, max)) => {
                symbols[value].parse().is_ok_and(|number| (*min..=*max).contains(&number))
            }
            None => true,
        }
    }

    /// Whether no value can be of both types.
    pub(super) fn are_disjoint(&self, first: Symbol, second: Symbol, symbols: &Symbols) -> bool {
        let shares = |a, b| self.members(a).iter().any(|&member| self.allows(b, member, symbols));
        let is_range = |name| matches!(self.values.get(&name), Some(Values::Range(..)));
        let overlap = shares(first, second) || shares(second, first);
        !(first == second || overlap || (is_range(first) && is_range(second)))
    }
}
