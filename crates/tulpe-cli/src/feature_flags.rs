//! The flags that choose which features to see.

use tulpe::{Grammar, Writer};

// No doc comment: clap would show it in place of each command's own.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = crate::setup::OUTPUT)]
pub(crate) struct FeatureFlags {
    /// Show the features of each node
    #[arg(long)]
    show_features: bool,
    /// Show just these features or paths, such as case,agr.num
    #[arg(long, value_name = "F,G", value_delimiter = ',')]
    only_features: Vec<String>,
    /// Show all features of the node at this address, such as 0 for the root or 2.1
    #[arg(long, value_name = "ADDRESS", value_delimiter = ',', value_parser = address)]
    open_node: Vec<String>,
}

impl FeatureFlags {
    pub(crate) fn shows_any(&self) -> bool {
        self.show_features || !self.only_features.is_empty() || !self.open_node.is_empty()
    }

    pub(crate) fn apply_to(&self, writer: &mut Writer) {
        writer.features = self.show_features;
        writer.only_features.clone_from(&self.only_features);
        writer.open_nodes.clone_from(&self.open_node);
    }

    /// Warns of each chosen feature that would show nothing.
    pub(crate) fn warn_of_unknown(&self, grammar: &Grammar) {
        if self.only_features.is_empty() {
            return;
        }
        let known = grammar.feature_names();
        for path in &self.only_features {
            let outermost = path.split('.').next().unwrap_or(path);
            if outermost != "cat" && !known.contains(&outermost) && !known.contains(&path.as_str())
            {
                let others = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
                note!("warning: no node has the feature `{outermost}`; the grammar has {others}");
            }
        }
    }
}

fn address(text: &str) -> Result<String, &'static str> {
    let steps = text.rsplit(':').next().unwrap_or(text).split('.');
    if steps.into_iter().all(|step| step.parse::<u32>().is_ok()) {
        Ok(text.to_owned())
    } else {
        Err("expected an address, such as 0, 2.1 or TREE:2.1")
    }
}
