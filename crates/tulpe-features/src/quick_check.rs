//! Finding most clashes without unifying (after Kiefer et al. 1999).

use rustc_hash::FxHashMap;

use crate::{Graph, Symbol, Value, View};

/// A signature covers this many paths. Paths that turn up later are not checked.
const PATHS: usize = 128;

/// A summary of a graph. Each path has a byte, with a bit for each atom that may stand there.
///
/// Atoms may share a bit, which loses precision but never finds a false clash.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    bytes: [u8; PATHS],
    /// The number of forgiven clashes that went into the graph.
    pub(crate) faults: usize,
}

impl Signature {
    /// Whether some path is sure to clash.
    #[inline]
    pub(crate) fn excludes(&self, other: &Self) -> bool {
        self.bytes.iter().zip(&other.bytes).fold(u8::MAX, |least, (a, b)| least.min(a & b)) == 0
    }
}

/// The index of a root, one of its features, and optionally a feature of that feature's value.
type Path = (usize, Symbol, Option<Symbol>);

/// The bit of an atom in a path's byte. `seen` holds the first atoms of that path, which take the
/// bits in turn.
fn atom_bit(seen: &mut Vec<Symbol>, atom: Symbol) -> u8 {
    let index = match seen.iter().position(|&known| known == atom) {
        Some(index) => index,
        None if seen.len() >= 32 => atom.index(),
        None => {
            seen.push(atom);
            seen.len() - 1
        }
    };
    1 << (index % 8)
}

/// Gives paths their bytes and atoms their bits, as they turn up.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// The index of each path's byte.
    bytes: FxHashMap<Path, usize>,
    /// For each byte, the first atoms that were seen at its path.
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
                            self.add_value(
                                &mut signature,
                                (root, feature, Some(inner)),
                                graph,
                                value,
                            );
                        }
                    }
                    _ => self.add_value(&mut signature, (root, feature, None), graph, value),
                }
            }
        }
        signature
    }

    /// Sets the byte of `path` if `value` is an atom or a choice.
    fn add_value(&mut self, signature: &mut Signature, path: Path, graph: &Graph, value: Value) {
        let view = graph.view(value);
        if !matches!(view, View::Atom(_) | View::Choice(_)) {
            return;
        }
        let Some(byte) = self.byte(path) else { return };
        let seen = &mut self.atoms[byte];
        signature.bytes[byte] = match view {
            View::Atom(atom) => atom_bit(seen, atom),
            View::Choice(atoms) => atoms.fold(0, |bits, atom| bits | atom_bit(seen, atom)),
            _ => u8::MAX,
        };
    }

    /// The index of a path's byte, or `None` if the path is new and all bytes are taken.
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
