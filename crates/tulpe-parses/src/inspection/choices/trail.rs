//! One fact that is being worked out on the way up a derivation.
//!
//! When the tree of "Kim" is finished, nothing is known of its place. It fills a site, and later that
//! site turns out to be node 1 of the argument tree `subject`. If the verb occurs twice, it is still open
//! whose argument that is, until a head ties it. Only then is the fact whole.

use tulpe_grammar::{PlanStep, Tree};

use super::{Fact, Place};

/// The kinds of fact that need a trail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Question {
    Head,
    Parent,
    Place,
    Wordless,
}

/// The set that a tree is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    /// That of the word at this position, or with 0 a set without a word.
    Word(u32),
    /// The tree is at this index of the pending list, and has not met its head yet.
    Pending(u32),
}

/// A tree of a derivation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub(super) owner: Owner,
    /// The tree's own name, unless it holds its set's word.
    pub(super) member: Option<String>,
}

/// A site of the part that is being built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    /// Its index among the steps of the part's plan.
    pub(super) step: u32,
    /// How many trees came in there earlier.
    pub(super) level: u32,
    /// For a wrapping, which of the open leaves is filled.
    pub(super) leaf: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Trail {
    pub(super) question: Question,
    /// The tree that the fact is about.
    pub(super) subject: Name,
    /// How many trees have been finished above a subject without a word while it was pending.
    pub(super) head_above: u32,
    /// The tree that it is attached to, once that is finished.
    pub(super) host: Option<Name>,
    /// Until then, where it is in the part that is being built.
    pub(super) slot: Slot,
    /// The sites that it has come up through, the highest first.
    pub(super) site: String,
}

impl Trail {
    pub(super) fn new(question: Question, subject: Name) -> Self {
        let (slot, site) = Default::default();
        Self { question, subject, head_above: 0, host: None, slot, site }
    }

    /// Whether it still has to find the site that it is in.
    pub(super) fn needs_slot(&self) -> bool {
        self.host.is_none() && matches!(self.question, Question::Place | Question::Wordless)
    }

    /// Follows the trees that it waits for to their new places in the pending list.
    pub(super) fn move_pending(&mut self, to: impl Fn(u32) -> Owner) {
        for name in [&mut self.subject].into_iter().chain(&mut self.host) {
            if let Owner::Pending(index) = name.owner {
                name.owner = to(index);
            }
        }
    }

    /// Notes that its slot is one of this tree, or without a tree that it is the root.
    pub(super) fn leave(&mut self, tree: Option<&Tree>) {
        if self.needs_slot() {
            let slot = std::mem::take(&mut self.slot);
            let site = tree.map_or(Place::ROOT.to_owned(), |tree| slot.name_in(tree));
            self.site = if self.site.is_empty() { site } else { format!("{site}>{}", self.site) };
        }
    }

    /// The fact, if nothing of it is open any more.
    pub(super) fn fact(&self) -> Option<Fact> {
        let host = self.host.as_ref()?;
        let (Owner::Word(word), Owner::Word(above)) = (self.subject.owner, host.owner) else {
            return None;
        };
        let member = self.subject.member.clone();
        let place = Place { word: above, member: host.member.clone(), site: self.site.clone() };
        Some(match self.question {
            Question::Head => Fact::Head { word, head: above },
            Question::Parent => Fact::Parent { word, parent: above },
            Question::Place => Fact::Place { word, member, place },
            Question::Wordless => {
                Fact::Wordless { wordless: member?, place, head_above: self.head_above }
            }
        })
    }

    /// Whether it may yet come to a fact. On a cycle this also keeps it from growing for ever.
    pub(super) fn may_become(&self, fact: &Fact) -> bool {
        let is_about = |word| match self.subject.owner {
            Owner::Word(own) => own == word,
            Owner::Pending(_) => true,
        };
        match (self.question, fact) {
            (Question::Head, Fact::Head { word, .. })
            | (Question::Parent, Fact::Parent { word, .. }) => is_about(*word),
            (Question::Place, Fact::Place { word, member, place }) => {
                is_about(*word)
                    && self.subject.member == *member
                    && place.site.ends_with(&self.site)
            }
            (Question::Wordless, Fact::Wordless { wordless, place, head_above }) => {
                self.subject.member.as_ref() == Some(wordless)
                    && self.head_above <= *head_above
                    && place.site.ends_with(&self.site)
            }
            _ => false,
        }
    }
}

impl Slot {
    /// The Gorn address, and all else that tells the site from others there: `2*1` is for sisters after
    /// one daughter, `2^1` for the target of a d-edge and `2~1` for a tree that wraps the node, each
    /// with the open leaf that is filled, and `2#2` for the second tree at a site.
    fn name_in(self, tree: &Tree) -> String {
        let step = tree.plan().get(self.step as usize).copied();
        let address = tree.address(step.and_then(PlanStep::site).unwrap_or(0));
        let site = match step {
            Some(PlanStep::Sisters { slot, .. }) => format!("{address}*{slot}"),
            Some(PlanStep::Target { .. }) => format!("{address}^{}", self.leaf + 1),
            Some(PlanStep::Wrapper { .. }) => format!("{address}~{}", self.leaf + 1),
            _ => address.to_string(),
        };
        if self.level == 0 { site } else { format!("{site}#{}", self.level + 1) }
    }
}
