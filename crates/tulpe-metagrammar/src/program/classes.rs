//! Putting the classes in order, and resolving what the top of a file says of them.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_features::{Symbol, Symbols, Types};
use tulpe_forest::Budget;
use tulpe_grammar::similar;
use tulpe_source::{Diagnostic, Result, Severity};

use super::declared::Declared;
use super::goals::lower;
use super::{Class, ClassId, Principles, Program};
use crate::Report;
use crate::syntax::ast::{self, Word};

/// The state that is shared while the classes of a file are resolved.
pub(super) struct Resolver<'a> {
    pub(super) symbols: &'a mut Symbols,
    pub(super) report: &'a mut Report,
    pub(super) declared: Declared,
    /// The first definition of each class.
    pub(super) written: Vec<&'a ast::Class>,
    /// For each class, the later definitions with the same name.
    pub(super) namesakes: Vec<Vec<&'a ast::Class>>,
    ids: FxHashMap<Symbol, ClassId>,
    /// The classes that have been resolved. A class is resolved after all classes that it imports.
    pub(super) classes: Vec<Option<Class>>,
    /// Each `I.Name` whose `I` is the result of a call, with the classes that may have been called.
    pub(super) selections: Vec<(Vec<ClassId>, Word)>,
    /// The names that have been warned about, for warnings that are given only once.
    pub(super) reported: FxHashSet<Symbol>,
    /// Each name that no class has, with the class that uses it, unless a `value` does.
    unknown: Vec<(Word, Option<Symbol>)>,
}

/// The program of a file. It fails only at a limit.
pub(crate) fn resolve<'a>(
    file: &'a ast::File,
    symbols: &'a mut Symbols,
    report: &'a mut Report,
    budget: &Budget,
) -> Result<Program> {
    let mut resolver = Resolver {
        declared: Declared::new(file, symbols),
        symbols,
        report,
        written: Vec::new(),
        namesakes: Vec::new(),
        ids: FxHashMap::default(),
        classes: Vec::new(),
        selections: Vec::new(),
        reported: FxHashSet::default(),
        unknown: Vec::new(),
    };
    resolver.register(&file.classes);
    let imports = resolver.written.iter().zip(&resolver.namesakes).map(|(class, namesakes)| {
        let imports = namesakes.iter().chain([class]).flat_map(|class| &class.imports);
        imports.filter_map(|import| resolver.ids.get(&import.class.symbol).copied()).collect()
    });
    let imports: Vec<_> = imports.collect();
    // Cycles are ignored here, because `add_dimensions` reports those of imports and calls alike.
    let (order, _) = dependency_order(&imports);
    for id in order {
        budget
            .check(0)
            .map_err(|limit| resolver.report.limit(resolver.written[id].name.at, &limit))?;
        resolver.classes[id] = Some(lower(&mut resolver, id));
    }
    let mut classes: Vec<_> = std::mem::take(&mut resolver.classes).into_iter().flatten().collect();
    resolver.add_dimensions(&mut classes);
    resolver.add_mutexes(&file.mutexes, &mut classes);
    resolver.check_selections(&classes);
    let values =
        file.values.iter().filter_map(|&name| Some((resolver.class(name, None)?, name.at)));
    let mut values: Vec<_> = values.collect();
    resolver.check_use(&values, &classes);
    values.retain(|&(id, _)| !classes[id].is_broken);
    Ok(Program {
        classes,
        values,
        unanchored: file.unanchored.iter().map(|name| name.symbol).collect(),
        principles: resolver.principles(&file.principles),
        frame_types: file.frame_types.clone(),
        frame_constraints: Types::new(Vec::new(), file.frame_rules.clone()).as_in_xmg(),
    })
}

/// Orders the vertices so that each comes after those that it leads to. It also returns the first
/// ten cycles that prevent such an order.
fn dependency_order(edges: &[Vec<ClassId>]) -> (Vec<ClassId>, Vec<Vec<ClassId>>) {
    let mut order = Vec::new();
    let mut cycles = Vec::new();
    let mut is_seen = vec![false; edges.len()];
    let mut is_done = vec![false; edges.len()];
    for start in 0..edges.len() {
        if is_seen[start] {
            continue;
        }
        is_seen[start] = true;
        let mut path = vec![(start, edges[start].iter())];
        while let Some((vertex, successors)) = path.last_mut() {
            match successors.next() {
                Some(&next) if !is_seen[next] => {
                    is_seen[next] = true;
                    path.push((next, edges[next].iter()));
                }
                Some(&next) if !is_done[next] && cycles.len() < 10 => {
                    let vertices = path.iter().map(|&(vertex, _)| vertex);
                    cycles.push(vertices.skip_while(|&vertex| vertex != next).collect());
                }
                Some(_) => {}
                None => {
                    is_done[*vertex] = true;
                    order.push(*vertex);
                    path.pop();
                }
            }
        }
    }
    (order, cycles)
}

impl<'a> Resolver<'a> {
    fn register(&mut self, classes: &'a [ast::Class]) {
        for class in classes {
            let Some(&first) = self.ids.get(&class.name.symbol) else {
                self.ids.insert(class.name.symbol, self.written.len());
                self.written.push(class);
                self.namesakes.push(Vec::new());
                self.classes.push(None);
                continue;
            };
            // A file that is included twice repeats its definitions, and those repeats are ignored.
            let is_same = |known: &&ast::Class| known.name.at == class.name.at;
            if is_same(&self.written[first]) || self.namesakes[first].iter().any(is_same) {
                continue;
            }
            let name = &self.symbols[class.name.symbol];
            let line = self.report.line(self.written[first].name.at);
            let message = format!(
                "the class `{name}` is defined again, after {line}; the two are alternatives"
            );
            let hint = "rename one, and join them with `|` if both are meant";
            let again = self.report.diagnostic(class.name.at, message).with_hint(hint);
            let again = again.with_related(
                &self.report.origin(self.written[first].name.at),
                "the first definition",
            );
            self.report
                .diagnostics
                .push(again.of_kind(tulpe_source::Severity::Warning, "repeated-class"));
            self.namesakes[first].push(class);
        }
    }

    /// The class of a name that the class `user`, or else a `value`, mentions.
    pub(super) fn class(&mut self, name: Word, user: Option<Symbol>) -> Option<ClassId> {
        self.report.class_uses.push(name);
        let id = self.ids.get(&name.symbol).copied();
        self.unknown.extend(id.is_none().then_some((name, user)));
        id
    }

    /// Reports each unknown class once, unless it may be in text that could not be read. It is only a
    /// warning if no `value` leads to it, because published metagrammars have such leftovers.
    fn report_unknown(&mut self, is_used: &[bool]) {
        const MAX_SUGGESTIONS: usize = 100;
        let mut unknown = std::mem::take(&mut self.unknown);
        let unreadable: FxHashSet<_> =
            self.report.unreadable_classes.iter().map(|name| name.symbol).collect();
        unknown.retain(|(name, _)| !self.report.lacks_names && !unreadable.contains(&name.symbol));
        let is_leftover = |user: Option<Symbol>| user.is_some_and(|user| !is_used[self.ids[&user]]);
        unknown.sort_by_key(|&(_, user)| is_leftover(user));
        let mut problems = IndexMap::<Symbol, Diagnostic>::new();
        for (name, user) in unknown {
            if let Some(first) = problems.get_mut(&name.symbol) {
                first.related.push((self.report.origin(name.at), "another use".to_owned()));
                continue;
            }
            let message = format!("there is no class `{}`", &self.symbols[name.symbol]);
            let near = (problems.len() < MAX_SUGGESTIONS)
                .then(|| self.suggestion(name, self.ids.keys().copied()));
            let hint = near.flatten().unwrap_or("define it, or include its file".to_owned());
            let severity = if is_leftover(user) { Severity::Warning } else { Severity::Error };
            let problem = self.report.diagnostic(name.at, message).with_hint(hint);
            problems.insert(name.symbol, problem.of_kind(severity, "undefined-class"));
        }
        self.report.diagnostics.extend(problems.into_values());
    }

    /// A hint that proposes one of the `known` names, if one is similar to `name`.
    pub(super) fn suggestion(
        &self,
        name: Word,
        known: impl Iterator<Item = Symbol>,
    ) -> Option<String> {
        let near = similar(&self.symbols[name.symbol], known.map(|known| &self.symbols[known]));
        near.first().map(|near| format!("did you mean `{near}`?"))
    }

    /// Gives each class the dimensions and the errors of the classes that it runs, and reports recursion.
    fn add_dimensions(&mut self, classes: &mut [Class]) {
        let runs: Vec<_> =
            classes.iter().map(|class| [&class.imports[..], &class.calls].concat()).collect();
        let (order, cycles) = dependency_order(&runs);
        let mut is_done = vec![false; classes.len()];
        for id in order {
            for &below in &runs[id] {
                // A class that is not done yet is in a cycle with this one.
                classes[id].is_broken |= classes[below].is_broken || !is_done[below];
                let dimensions = classes[below].dimensions;
                classes[id].dimensions |= dimensions;
            }
            is_done[id] = true;
        }
        for cycle in cycles {
            let names =
                cycle.iter().take(12).chain(&cycle[..1]).map(|&id| &self.symbols[classes[id].name]);
            let names: Vec<_> = names.collect();
            let message =
                format!("the class `{}` imports or calls itself: {}", names[0], names.join(" -> "));
            self.report.error(classes[cycle[0]].at, message, "a metagrammar has no recursion");
        }
    }

    fn add_mutexes(&mut self, mutexes: &[(Word, Option<Word>)], classes: &mut [Class]) {
        let opened = mutexes.iter().filter(|(_, class)| class.is_none());
        let opened: FxHashSet<_> = opened.map(|(set, _)| set.symbol).collect();
        for &(set, class) in mutexes {
            let Some(class) = class else { continue };
            self.report.class_uses.push(class);
            let (set_name, class_name) = (&self.symbols[set.symbol], &self.symbols[class.symbol]);
            match self.ids.get(&class.symbol) {
                _ if !opened.contains(&set.symbol) => {
                    let message =
                        format!("the mutex `{set_name}` is never opened, so this has no effect");
                    self.report.warn(
                        "idle-mutex",
                        set.at,
                        message,
                        format!("add the line `mutex {set_name}`"),
                    );
                }
                Some(&id) => classes[id].mutexes.push(set.symbol),
                None if self.report.first_error().is_some() => {}
                None => {
                    let message =
                        format!("there is no class `{class_name}`, so this has no effect");
                    let hint = self.suggestion(class, self.ids.keys().copied());
                    self.report.warn(
                        "idle-mutex",
                        class.at,
                        message,
                        hint.unwrap_or("remove the line".to_owned()),
                    );
                }
            }
        }
    }

    /// Warns about each `I.Name` that the called class does not export.
    fn check_selections(&mut self, classes: &[Class]) {
        for (called, name) in std::mem::take(&mut self.selections) {
            let exports =
                || called.iter().flat_map(|&id| &classes[id].exports).map(|&(export, _)| export);
            if called.iter().all(|&id| !classes[id].lacks_names)
                && exports().all(|export| export != name.symbol)
            {
                let message = format!(
                    "`{}` does not export `{}`, so this is a new variable",
                    &self.symbols[classes[called[0]].name], &self.symbols[name.symbol]
                );
                let hint = self
                    .suggestion(name, exports())
                    .unwrap_or("add it to that class's `export`".to_owned());
                self.report.warn("not-exported", name.at, message, hint);
            }
        }
    }

    /// Warns about classes that are valued twice, or that no valued class uses.
    fn check_use(&mut self, values: &[(ClassId, crate::Location)], classes: &[Class]) {
        let mut valued = FxHashSet::default();
        for &(class, at) in values {
            if !valued.insert(class) {
                let message = format!(
                    "`{}` is valued again, so all its entries come twice",
                    &self.symbols[classes[class].name]
                );
                self.report.warn("repeated-value", at, message, "remove this line");
            }
        }
        let mut is_used = vec![values.is_empty(); classes.len()];
        let mut agenda: Vec<_> = values.iter().map(|&(id, _)| id).collect();
        while let Some(id) = agenda.pop() {
            if !is_used[id] {
                is_used[id] = true;
                agenda.extend(classes[id].imports.iter().chain(&classes[id].calls));
            }
        }
        self.report_unknown(&is_used);
        if self.report.first_error().is_some() {
            return;
        }
        for (class, _) in classes.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
            let name = &self.symbols[class.name];
            let hint = format!("call or import it, add `value {name}`, or remove it");
            self.report.note(
                "unused-class",
                class.at,
                format!("no valued class uses `{name}`"),
                hint,
            );
        }
    }

    fn principles(&mut self, uses: &[ast::PrincipleUse]) -> Principles {
        let mut principles = Principles::default();
        for ast::PrincipleUse { name, arguments } in uses {
            match (&self.symbols[name.symbol], &arguments[..]) {
                ("color", _) => principles.color = true,
                ("rank", _) => principles.rank = true,
                // This principle only declares types, which never change the output.
                ("dimtype", _) => {}
                ("unicity", [_, ..]) => {
                    principles.unicity.extend(arguments.iter().map(|&carried| (carried, name.at)))
                }
                ("requires", &[first, second]) => {
                    principles.requires.push(([first, second], name.at))
                }
                ("excludes", &[first, second]) => {
                    principles.excludes.push(([first, second], name.at))
                }
                ("precedes", &[first, second]) => {
                    principles.precedes.push(([first, second], name.at))
                }
                (unknown, _) => {
                    let message = format!(
                        "there is no principle `{unknown}` with {} arguments",
                        arguments.len()
                    );
                    let hint = "the principles are `color` and `rank`, which take none, `unicity` with one, and `requires`, `excludes` and `precedes` with two";
                    self.report.error(name.at, message, hint);
                }
            }
        }
        principles
    }
}
