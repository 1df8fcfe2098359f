//! Gradients, held to the slope of a probability that is summed parse by parse.

use std::sync::Arc;

use tulpe_parses::{Fact, PackedAnalyses};
use tulpe_ranking::{Agreement, Gradient, Model, SentenceScorer, TagMap, Tagged};
use tulpe_sentence::{Corpus, Layout};
use tulpe_source::Input;

use crate::parsing::clock::Clock;
use crate::{Grammar, Options, Parse, Parser};

const WORDS: [(&str, &str, usize); 10] = [
    ("John", "PROPN", 2),
    ("sees", "VERB", 0),
    ("the", "DET", 4),
    ("man", "NOUN", 2),
    ("in", "ADP", 7),
    ("the", "DET", 7),
    ("park", "NOUN", 4),
    ("with", "ADP", 10),
    ("a", "DET", 10),
    ("telescope", "NOUN", 2),
];

struct Case {
    grammar: Arc<tulpe_grammar::Grammar>,
    model: Model,
    analyses: PackedAnalyses,
    tagged: Tagged,
    agreement: Agreement,
}

impl Case {
    fn new() -> Self {
        let row = |(id, (form, tag, head)): (usize, &(_, _, _))| {
            format!("{id}\t{form}\t_\t{tag}\t_\t_\t{head}\tdep\t_\t_\n")
        };
        let block: String = (1..).zip(&WORDS).map(row).collect();
        let mut corpus =
            Corpus::new(Input::new("block", std::io::Cursor::new(block)), Layout::Conllu);
        let parser =
            Parser::new(&Grammar::open_bundled("english").unwrap(), Options::default()).unwrap();
        let sentence = parser.cut(corpus.next().unwrap().unwrap());
        let mut parser = parser.into_trees().unwrap();
        parser.is_by_position = true;
        let grammar = Arc::clone(&parser.grammar);
        let model = Model::new(&grammar, TagMap::default());
        let mut analyses = parser.parse(&sentence, &mut Clock::start(&Default::default())).unwrap();
        let tagged = parser.tag_words(&sentence.words(), &model);
        tagged.weigh(analyses.instances_mut());
        let agreement =
            Agreement::new(&sentence.gold().unwrap(), &sentence.tokens, &model.tags, &grammar);
        Self { grammar, model, analyses, tagged, agreement }
    }

    fn parses(&self, model: &Model) -> Vec<Parse> {
        let mut analyses = self.analyses.clone();
        analyses.score_with(Arc::new(SentenceScorer::new(&Arc::new(model.clone()), &self.tagged)));
        analyses.parses(&self.grammar, 0).collect()
    }

    fn log_prob(&self, model: &Model, is_good: &dyn Fn(&Parse) -> bool) -> f64 {
        let good = self.parses(model).into_iter().filter(is_good);
        good.map(|parse| parse.log_prob.unwrap().exp()).sum::<f64>().ln()
    }

    /// Checks the gradient at the start and after some steps, each of which has to help.
    fn check(mut self, gradient: impl Fn(&Self) -> Gradient, is_good: &dyn Fn(&Parse) -> bool) {
        const STEP: f32 = 0.01;
        for _ in 0..2 {
            let gradient = gradient(&self);
            assert!(gradient.parts().count() > 30);
            for (part, add) in gradient.parts().step_by(3) {
                let [below, above] = [-STEP, STEP].map(|amount| {
                    let mut model = self.model.clone();
                    add(&mut model, amount);
                    self.log_prob(&model, is_good)
                });
                let slope = (above - below) / f64::from(2.0 * STEP);
                assert!((slope - f64::from(part)).abs() < 0.002, "{slope} against {part}");
            }
            let before = self.log_prob(&self.model, is_good);
            for (part, add) in gradient.parts() {
                add(&mut self.model, 0.02 * part);
            }
            assert!(self.log_prob(&self.model, is_good) > before);
        }
    }
}

#[test]
fn the_gradient_for_a_treebank_is_that_of_the_parses_with_most_of_its_phrases() {
    let case = Case::new();
    let agreement = Case::new().agreement;
    let phrases = |parse: &Parse| agreement.phrases_in(Some(parse))[0];
    let most = case.parses(&case.model).iter().map(phrases).max().unwrap();
    let gradient = |case: &Case| {
        Gradient::of_agreement(&case.model, &case.tagged, &case.analyses, &case.agreement).unwrap()
    };
    case.check(gradient, &|parse| phrases(parse) == most);
}

#[test]
fn the_gradient_for_a_choice_is_that_of_the_parses_with_its_facts() {
    let facts = [Fact::Head { word: 5, head: 2 }];
    let gradient = |case: &Case| {
        let chosen =
            case.analyses.narrowed(&case.grammar, &facts, &Default::default()).unwrap().unwrap();
        Gradient::of_choice(&case.model, &case.tagged, &case.analyses, &chosen).unwrap()
    };
    Case::new().check(gradient, &|parse| parse.dependencies[4].head == 2);
}
