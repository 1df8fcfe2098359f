//! Finding most clashes without unifying (after Kiefer et al. 1999).

use rustc_hash::FxHashMap;

use crate::{Graph, Symbol, Value, View};

const PATHS: usize = 128;

/// For each of some paths, a byte with a bit for each atom that may stand there.
///
/// Atoms may share a bit, which loses precision but never finds a false clash.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    bytes: [u8; PATHS],
    pub(crate) faults: usize,
}

impl Signature {
    /// Whether some path is sure to clash.
    #[inline]
    pub(crate) fn excludes(&self, other: &Self) -> bool {
        self.bytes.iter().zip(&other.bytes).fold(u8::MAX, |least, (a, b)| least.min(a & b)) == 0
    }
}

/// The root's place, a feature, and maybe a feature of that one's value.
type Path = (usize, Symbol, Option<Symbol>);

/// Gives paths their bytes and atoms their bits, as they turn up.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    bytes: FxHashMap<Path, usize>,
    atoms: Vec<Vec<Symbol>>,
}

impl Layout {
    /// The signature of the first `roots` values of `graph`.
    pub(crate) fn signature(&mut self, graph: &Graph, roots: usize) -> Signature {
        let mut signature = Signature { bytes: [u8::MAX; PATHS], faults: graph.faults() };
        for root in 0..roots {
            let View::Record(features) = graph.view(graph.root(root)) else { continue };
            for (feature, value) in features {
                match graph.view(value) {
                    View::Record(inner) => {
                        for (inner, value) in inner {
                            self.note(&mut signature, (root, feature, Some(inner)), graph, value);
                        }
                    }
                    _ => self.note(&mut signature, (root, feature, None), graph, value),
                }
            }
        }
        signature
    }

    fn note(&mut self, signature: &mut Signature, path: Path, graph: &Graph, value: Value) {
        let view = graph.view(value);
        if !matches!(view, View::Atom(_) | View::Choice(_)) {
            return;
        }
        let Some(byte) = self.byte(path) else { return };
        let seen = &mut self.atoms[byte];
        let mut bit = |atom: Symbol| {
            let index = seen.iter().position(|&known| known == atom).unwrap_or_else(|| {
                if seen.len() >= 32 {
                    return atom.index();
                }
                seen.push(atom);
                seen.len() - 1
            });
            1 << (index % 8)
        };
        signature.bytes[byte] = match view {
            View::Atom(atom) => bit(atom),
            View::Choice(atoms) => atoms.fold(0, |bits, atom| bits | bit(atom)),
            _ => u8::MAX,
        };
    }

    fn byte(&mut self, path: Path) -> Option<usize> {
        if self.atoms.len() == PATHS {
            return self.bytes.get(&path).copied();
        }
        Some(*self.bytes.entry(path).or_insert_with(|| {
            self.atoms.push(Vec::new());
            self.atoms.len() - 1
        }))
    }
}
