//! The commands.

use std::path::PathBuf;

/// An exact parser for Tree-Adjoining Grammar, TT-MCTAG and Range Concatenation Grammar
// Building every command's flags would cost as much as a short parse, so that is deferred.
#[derive(Debug, clap::Parser)]
#[command(name = "tulpe", version, after_help = AFTER_HELP, defer = true)]
pub(crate) enum Command {
    /// Parse sentences
    Parse(crate::commands::parse::flags::ParseArguments),
    /// Say why a sentence has no parse or several, or why classes give no tree
    Explain(crate::commands::explain::Arguments),
    /// Open the workbench in a browser
    #[command(after_help = SERVE_DEFAULTS)]
    Serve(crate::commands::serve::Arguments),
    /// Write a small working project into a new folder
    New(crate::commands::new::Arguments),
    /// List all that is wrong or suspicious in a grammar
    Check(crate::commands::check::Arguments),
    /// Run the test suites, and look for the kept parses
    Test(crate::commands::test::Arguments),
    /// Add a sentence's right parse to the project's treebank
    Keep(crate::commands::keep::Arguments),
    /// Draw elementary trees, tuples and classes
    Show(crate::commands::show::Arguments),
    /// List a grammar's sentences, all or at random
    Generate(crate::commands::generate::Arguments),
    /// Learn a model that puts the likeliest parse first
    Train(crate::commands::train::Arguments),
    /// Write a grammar as text or as XMG XML
    Convert(crate::commands::convert::Arguments),
    /// Compile a metagrammar to XMG XML, for other programs
    Compile(crate::commands::compile::Arguments),
    /// Write the RCG that a sentence's trees, or a whole grammar, are converted to
    Rcg(crate::commands::rcg::Arguments),
    /// Run with TuLiPA's flags; see `tulpe tulipa -h`
    #[command(disable_help_flag = true)]
    Tulipa {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        flags: Vec<String>,
    },
    /// Write the completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write the manual pages into a folder
    Man {
        /// The folder
        folder: PathBuf,
    },
}

const SERVE_DEFAULTS: &str = "\
Here a sentence has 30 seconds and 1G. Outside a project and without -g, the bundled grammars open.";

const AFTER_HELP: &str = "\
Example:
  tulpe parse -g german \"dass es der Mann zu reparieren versucht\"

Exit status:
  0 every sentence parsed   1 some had no parse   2 bad usage or an unusable file   3 a limit was hit";
