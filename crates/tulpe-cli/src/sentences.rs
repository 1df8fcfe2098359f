//! Where sentences come from: the command line, a file or a pipe.

use std::io;

use tulpe::{Diagnostic, Sentence};
use tulpe_formats::{conllu, sentences};
use tulpe_source::Input;

use crate::parse_flags::{InputFormat, ParseArguments};

/// A sentence as it comes.
#[derive(Clone, Debug)]
pub(crate) enum Given {
    Text(String),
    Tokens(Sentence),
}

type Stream = Box<dyn Iterator<Item = Result<Given, Diagnostic>> + Send>;

pub(crate) struct Sentences {
    pub(crate) stream: Stream,
    /// How many there are, if that can be known beforehand.
    pub(crate) total: Option<u64>,
}

impl Sentences {
    pub(crate) fn open(arguments: &ParseArguments) -> Result<Self, Diagnostic> {
        if let Some(sentence) = &arguments.sentence {
            return Ok(Self {
                stream: Box::new([Ok(Given::Text(sentence.clone()))].into_iter()),
                total: Some(1),
            });
        }
        if let Some(path) = arguments.batch.as_deref().filter(|&path| path != "-") {
            let total = if path.is_file() {
                Some(read(Input::open(path)?, arguments).count() as u64)
            } else {
                None
            };
            return Ok(Self { stream: read(Input::open(path)?, arguments), total });
        }
        Ok(Self { stream: read(Input::new("standard input", io::stdin()), arguments), total: None })
    }
}

fn read(input: Input, arguments: &ParseArguments) -> Stream {
    let use_heads = arguments.use_heads;
    if arguments.input == InputFormat::Lines && !use_heads {
        return Box::new(sentences::read(input).map(of_line));
    }
    Box::new(conllu::read(input).map(move |block| {
        let block = block?;
        let mut sentence = Sentence::new(block.text, block.words);
        (sentence.origin, sentence.error) = (Some(block.origin), block.error);
        sentence.heads = if use_heads { block.heads } else { Vec::new() };
        Ok(Given::Tokens(sentence))
    }))
}

/// What is wrong with one line costs only that line.
fn of_line(line: Result<String, Diagnostic>) -> Result<Given, Diagnostic> {
    let (text, error) = match line {
        Ok(text)
            if text.starts_with(|own: char| own.is_ascii_digit())
                && text.matches('\t').count() == 9
                && text.contains("\t_\t") =>
        {
            (text, "this is a line of CoNLL-U; read it with --input conllu".to_owned())
        }
        Err(error) if error.line.is_some() => (String::new(), error.to_string()),
        other => return other.map(Given::Text),
    };
    let mut sentence = Sentence::new(text, Vec::<String>::new());
    sentence.error = Some(error);
    Ok(Given::Tokens(sentence))
}
