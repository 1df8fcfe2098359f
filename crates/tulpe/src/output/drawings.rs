//! Drawing one thing on its own: a parse, an elementary tree, or the trees of a clash.

use std::io::{self, Write};

use tulpe_draw::Picture;
use tulpe_grammar::InstanceKey;

use crate::loading::grammar::Rules;
use crate::output::pictures;
use crate::{Catalogue, Index};
use crate::{Clash, Format, Grammar, Options, Parse, Writer};

/// An elementary tree with the rest of its set, maybe as a word anchors it. A [`Writer`] draws it.
#[derive(Clone, Debug)]
pub struct ElementaryTree {
    grammar: Grammar,
    key: InstanceKey,
    name: String,
}

impl ElementaryTree {
    /// Its name, or that of the head of its set.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl Grammar {
    /// The trees that a name stands for: a tree, else a family, else a word. Without a name, all trees.
    pub fn trees(&self, name: Option<&str>) -> Vec<ElementaryTree> {
        let (Rules::Trees(trees), Some(mut catalogue)) = (&self.0.rules, Catalogue::new(self))
        else {
            return Vec::new();
        };
        let keys = match name {
            Some(name) => catalogue.find_first(&Index::IN_TURN, name),
            None => catalogue.all(),
        };
        let tree = |key: InstanceKey| {
            let name = trees.symbols()[trees.set(key.set).trees[0].name].to_owned();
            ElementaryTree { grammar: self.clone(), key, name }
        };
        keys.into_iter().map(tree).collect()
    }
}

impl Writer {
    /// The pictures that it would draw of a parse.
    pub fn pictures(&self, mut parse: Parse, options: &Options) -> Vec<Picture> {
        self.feature_choice().narrow_parse(&mut parse);
        pictures::of_parse(self, &parse, &options.budget())
    }

    /// Draws one parse. The format has to be one of pictures.
    pub fn write_parse(&self, parse: &Parse, out: &mut dyn Write) -> io::Result<()> {
        let pictures = self.pictures(parse.clone(), &Options::default());
        self.write_pictures(&parse.tokens().join(" "), pictures, out)
    }

    /// Draws an elementary tree, as text or in a format of pictures.
    pub fn write_tree(&self, tree: &ElementaryTree, out: &mut dyn Write) -> io::Result<()> {
        let Some(mut catalogue) = Catalogue::new(&tree.grammar) else { return Ok(()) };
        if self.format == Format::Text {
            return catalogue.write_text(self, &[tree.key], out);
        }
        let picture = catalogue.picture(tree.key, &self.feature_choice());
        self.write_pictures(&tree.name, vec![picture], out)
    }

    /// Draws the trees of a clash that was found with `grammar`. The format has to be one of pictures.
    pub fn write_clash(
        &self,
        grammar: &Grammar,
        clash: &Clash,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let picture = grammar.clash_picture(clash, &self.feature_choice());
        self.write_pictures(&clash.path, Vec::from_iter(picture), out)
    }

    fn write_pictures(
        &self,
        title: &str,
        all: Vec<Picture>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if !self.format.is_picture() {
            return Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "pictures are svg, latex, dot or html",
            ));
        }
        pictures::write_sections(self, title, "", &mut [(String::new(), all)].into_iter(), out)
    }
}
