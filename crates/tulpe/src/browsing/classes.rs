//! Looking at the classes of a metagrammar.

use std::io::{self, Write};
use std::sync::Arc;

use tulpe_draw::Picture;
use tulpe_forest::Budget;
use tulpe_formats::{Log, metagrammar};
use tulpe_grammar::{GrammarBuilder, InstanceKey, similar};
use tulpe_metagrammar::{ClassId, Entry, Metagrammar, Verdict};

use super::description::Description;
use crate::loading::classes::{Origins, node_at};
use crate::output::pictures;
use crate::{BareLeaves, Diagnostic, Format, Grammar, Sources, Writer};
use crate::{Catalogue, FeatureChoice};

/// A class with many disjunctions has more descriptions than anyone reads.
const MAX_DESCRIPTIONS: usize = 200;

/// The classes of one metagrammar.
#[derive(Debug)]
pub struct Classes {
    metagrammar: Arc<Metagrammar>,
    budget: Budget,
    /// The entries of the class that was compiled last.
    entries: Vec<Entry>,
}

/// What there is to see of a class.
#[derive(Debug)]
pub enum Exhibit {
    /// The class has trees, which are all in this catalogue.
    Trees(Catalogue),
    /// The class is a fragment, so it has only descriptions.
    Descriptions(Vec<Description>),
}

impl Classes {
    /// The classes of a grammar, or `None` if its trees do not come from a metagrammar.
    pub fn of(grammar: &Grammar) -> Option<Self> {
        Self::new(grammar.0.classes.as_ref()?).ok()
    }

    /// Reads the classes of the file of trees, without compiling it.
    pub fn read(sources: &Sources) -> Result<Self, Diagnostic> {
        Self::new(&Origins::new(sources))
    }

    fn new(origins: &Origins) -> Result<Self, Diagnostic> {
        Ok(Self {
            metagrammar: origins.metagrammar()?,
            budget: origins.budget(),
            entries: Vec::new(),
        })
    }

    /// The name and the depth of each class. A class is listed under the first one that it imports.
    pub fn hierarchy(&self) -> Vec<(&str, usize)> {
        let metagrammar = &self.metagrammar;
        let mut roots = Vec::new();
        let mut heirs = vec![Vec::new(); metagrammar.classes().len()];
        for class in metagrammar.classes().rev() {
            let [imports, _] = metagrammar.parts(class);
            match imports.first() {
                Some(&parent) => heirs[parent].push(class),
                None => roots.push(class),
            }
        }
        let mut ordered = Vec::new();
        let mut agenda: Vec<_> = roots.into_iter().map(|class| (class, 0)).collect();
        while let Some((class, depth)) = agenda.pop() {
            ordered.push((metagrammar.class_name(class), depth));
            agenda.extend(heirs[class].iter().map(|&heir| (heir, depth + 1)));
        }
        ordered
    }

    /// A class whose name is spelled much like this.
    pub fn similar(&self, name: &str) -> Option<&str> {
        similar(name, self.metagrammar.classes().map(|class| self.metagrammar.class_name(class)))
            .first()
            .copied()
    }

    /// Whether some class has this name.
    pub fn has(&self, name: &str) -> bool {
        self.metagrammar.class(name).is_some()
    }

    /// The classes that one imports, those that it calls, and those that import or call it.
    pub fn relatives(&self, name: &str) -> Result<[Vec<&str>; 3], Diagnostic> {
        let metagrammar = &self.metagrammar;
        let class = self.class(name)?;
        let users = Vec::from_iter(
            metagrammar.classes().filter(|&user| metagrammar.parts(user).concat().contains(&class)),
        );
        let [imports, calls] = metagrammar.parts(class);
        Ok([imports, calls, &users].map(|classes| {
            let distinct = indexmap::IndexSet::<_>::from_iter(
                classes.iter().map(|&relative| metagrammar.class_name(relative)),
            );
            distinct.into_iter().collect()
        }))
    }

    /// Where a class is defined, as `file:line`.
    pub fn location(&self, name: &str) -> Result<String, Diagnostic> {
        let origin = self.metagrammar.class_origin(self.class(name)?);
        Ok(format!("{}:{}", origin.file, origin.span.line))
    }

    /// A class's trees, or else its descriptions. Without colours nearly any fragment has models,
    /// so then only a valued class is shown as trees.
    pub fn exhibit(&self, name: &str, has_features: bool) -> Result<Exhibit, Diagnostic> {
        let metagrammar = &self.metagrammar;
        let class = self.class(name)?;
        if metagrammar.has_colors() || metagrammar.families().contains(&class) {
            let mut builder = GrammarBuilder::new(BareLeaves::Empty, false);
            let entries = metagrammar.compile(&[class], &self.budget)?.concat();
            metagrammar::add_entries(metagrammar, &entries, &mut builder, &mut Log::default())?;
            let (trees, _) = builder.finish();
            if !trees.sets().is_empty() {
                return Ok(Exhibit::Trees(Catalogue::of_trees(Arc::new(trees))));
            }
        }
        let fragments = metagrammar.fragments(class, MAX_DESCRIPTIONS, &self.budget)?;
        Ok(Exhibit::Descriptions(
            fragments.iter().map(|fragment| Description::new(fragment, has_features)).collect(),
        ))
    }

    /// A set's picture, and each class behind it with the numbers of the nodes that it gave.
    pub fn picture(
        &mut self,
        catalogue: &mut Catalogue,
        key: InstanceKey,
        choice: &FeatureChoice,
    ) -> (Picture, Vec<(&str, Vec<usize>)>) {
        let picture = catalogue.picture(key, choice);
        let sketches = catalogue.sketches(key);
        let metagrammar = &self.metagrammar;
        let family = catalogue.family(key).and_then(|family| metagrammar.class(family));
        if self.entries.first().map(|entry| entry.family) != family {
            self.entries =
                metagrammar.compile(family.as_slice(), &self.budget).unwrap_or_default().concat();
        }
        let is_drawn = |entry: &&Entry| {
            entry.trees.first().map(|head| entry.tree_name(head)).as_ref()
                == sketches.first().map(|head| &head.name)
        };
        let Some(entry) = self.entries.iter().find(is_drawn) else { return (picture, Vec::new()) };
        let nodes = sketches.iter().flat_map(|sketch| {
            sketch.tree.values().map(|node| node_at(entry, &sketch.name, &node.address))
        });
        let nodes: Vec<_> = nodes.collect();
        let classes = indexmap::IndexSet::<_>::from_iter(entry.trace()).into_iter().map(|class| {
            let given = entry.nodes_of(class);
            let numbers = (0..nodes.len())
                .filter(|&number| nodes[number].is_some_and(|node| given.contains(&node)));
            (metagrammar.class_name(class), numbers.collect())
        });
        (picture.with_numbered_nodes(), classes.collect())
    }

    /// The entries in which all these classes run, or why there is none.
    pub fn combine(&self, names: &[String]) -> Result<Verdict, Diagnostic> {
        let classes = names
            .iter()
            .map(|name| self.class(name))
            .collect::<Result<indexmap::IndexSet<_>, _>>()?;
        self.metagrammar.combine(&Vec::from_iter(classes), &self.budget)
    }

    fn class(&self, name: &str) -> Result<ClassId, Diagnostic> {
        let metagrammar = &self.metagrammar;
        metagrammar.class(name).ok_or_else(|| {
            let hint = self
                .similar(name)
                .map_or(String::new(), |near| format!("; did you mean `{near}`?"));
            let file = metagrammar.report().sources.first().map_or("", |source| &source.name);
            Diagnostic::in_file(file, format!("there is no class `{name}`{hint}"))
        })
    }
}

impl Exhibit {
    /// Whether the class has no nodes, or no way through it.
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Descriptions(descriptions) if descriptions.is_empty())
    }

    fn pictures(&mut self, choice: &FeatureChoice) -> Vec<Picture> {
        match self {
            Self::Trees(catalogue) => {
                catalogue.all().into_iter().map(|key| catalogue.picture(key, choice)).collect()
            }
            Self::Descriptions(descriptions) => {
                descriptions.iter().map(Description::picture).collect()
            }
        }
    }
}

impl Writer {
    /// Draws some sets of a catalogue and then some classes, as text or in a format of pictures.
    pub fn write_exhibits(
        &self,
        title: &str,
        (catalogue, keys): (&mut Catalogue, &[InstanceKey]),
        exhibits: &mut [Exhibit],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if self.format == Format::Text {
            catalogue.write_text(self, keys, out)?;
            for exhibit in exhibits {
                match exhibit {
                    Exhibit::Trees(trees) => trees.write_text(self, &trees.all(), out)?,
                    Exhibit::Descriptions(descriptions) => {
                        for description in descriptions {
                            description.write_text(out)?;
                        }
                    }
                }
            }
            return Ok(());
        }
        let choice = &self.feature_choice();
        let mut pictures: Vec<_> = keys.iter().map(|&key| catalogue.picture(key, choice)).collect();
        pictures.extend(exhibits.iter_mut().flat_map(|exhibit| exhibit.pictures(choice)));
        pictures::write_sections(self, title, "", &mut [(String::new(), pictures)].into_iter(), out)
    }
}
