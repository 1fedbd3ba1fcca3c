//! Orders a function's work, and writes it.
//!
//! A value is computed in the innermost branch that is sure to need it. All that is chosen by one
//! subject shares one `match`. Flip-flops are written in place, and one whose old value is still
//! needed is read just before.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::graph::{Id, Op};
use super::netlist::{Netlist, Target};
use super::text;

/// A choice that this many `match`es of one block may need is made ahead of them.
const SHARED: usize = 3;

/// A value, and where it goes.
pub type Job = (Target, Id);
/// A subject, and the cases that it is tested for.
type Test<'a> = (Id, &'a [u64]);

/// The body of a function, as far as it is written.
pub struct Body<'a> {
    netlist: &'a Netlist<'a>,
    /// Whether a node is read from a field, and not computed.
    is_kept: &'a dyn Fn(Id) -> bool,
    /// The nodes that have been read so.
    pub kept: BTreeSet<Id>,
    /// The statements.
    pub text: String,
    /// The nodes that have a variable here.
    bound: Vec<bool>,
    /// The branches that lead here.
    taken: Vec<(Test<'a>, usize)>,
}

impl<'a> Body<'a> {
    /// An empty one.
    pub fn new(netlist: &'a Netlist<'a>, is_kept: &'a dyn Fn(Id) -> bool) -> Self {
        let (bound, taken) = (vec![false; netlist.graph.count()], Vec::new());
        Self { netlist, is_kept, kept: BTreeSet::new(), text: String::new(), bound, taken }
    }

    /// Adds a line.
    pub fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", "    ".repeat(self.taken.len() + 2));
    }

    /// Computes a node ahead of these jobs, which can use what both need, and gives its name.
    pub fn compute(&mut self, id: Id, later: &[Job]) -> String {
        let mut needed = BTreeSet::new();
        later.iter().for_each(|&(_, value)| self.add_needed_below(value, &mut needed));
        let cone = self.cone([id]);
        needed.retain(|node| cone.contains(node));
        self.add_needed(id, &mut needed);
        self.schedule(Vec::new(), &needed);
        self.bind(id)
    }

    /// Does these jobs, all from the state as it was.
    pub fn work(&mut self, jobs: &[Job]) {
        let mut jobs: Vec<Job> = jobs.iter().map(|&(to, id)| (to, self.resolve(id))).collect();
        jobs.retain(|&(target, value)| match target {
            Target::State(state) | Target::WatchedState(state) => {
                value != self.netlist.states[state].id
            }
            Target::Memory(_) => self.netlist.graph.value(value).is_none(),
            _ => true,
        });
        let mut needed = BTreeSet::new();
        jobs.iter().for_each(|&(_, value)| self.add_needed_below(value, &mut needed));
        self.add_shared(&jobs, &mut needed);
        self.schedule(jobs, &needed);
    }

    fn schedule(&mut self, mut jobs: Vec<Job>, needed: &BTreeSet<Id>) {
        let choices = needed.iter().filter(|&&id| self.test(id).is_some());
        jobs.extend(choices.map(|&id| (Target::Variable(id), id)));
        jobs.sort_by_key(|&(_, value)| value);
        while !jobs.is_empty() {
            let (test, group) = self.next_group(&jobs, needed);
            jobs.retain(|job| !group.contains(job));
            let cone = self.cone(group.iter().map(|&(_, value)| value));
            for &id in cone.intersection(needed) {
                if self.test(id).is_none() {
                    self.bind(id);
                }
            }
            let read_later = self.cone(jobs.iter().map(|&(_, value)| value));
            for &(target, _) in &group {
                if let Target::State(state) | Target::WatchedState(state) = target
                    && read_later.contains(&self.netlist.states[state].id)
                {
                    self.bind(self.netlist.states[state].id);
                }
            }
            match test {
                Some(test) => self.branch(test, &group),
                None => self.store(group[0]),
            }
        }
    }

    /// One plain job, or jobs with the same test. A test whose jobs are all ready goes first.
    fn next_group(&self, jobs: &[Job], needed: &BTreeSet<Id>) -> (Option<Test<'a>>, Vec<Job>) {
        let cone = self.cone(jobs.iter().map(|&(_, value)| value));
        let is_read = |memory| cone.iter().any(|&id| self.netlist.graph[id].op == Op::Read(memory));
        let mut waits = HashMap::new();
        let mut sort = |&(target, value): &Job| {
            let is_choice = target == Target::Variable(value) || !needed.contains(&value);
            let test = self.test(value).filter(|_| is_choice);
            let first = if test.is_some() { self.operands(value) } else { vec![value] };
            let must_wait = first.iter().any(|&id| self.waits(id, needed, &mut waits))
                || matches!(target, Target::Memory(memory) if is_read(memory));
            (test, !must_wait, (target, value))
        };
        let jobs: Vec<_> = jobs.iter().map(&mut sort).collect();
        let ready = || jobs.iter().filter(|(_, is_ready, _)| *is_ready);
        let is_whole = |test| jobs.iter().all(|job| job.1 || job.0 != test);
        let first = ready().find(|job| job.0.is_none() || is_whole(job.0)).or(ready().next());
        match *first.expect("no memory is written from what is read on the same clock") {
            (None, _, job) => (None, vec![job]),
            (test, ..) => (test, ready().filter(|job| job.0 == test).map(|job| job.2).collect()),
        }
    }

    /// Whether a node is, or depends on, a needed choice that has not been made.
    fn waits(&self, id: Id, needed: &BTreeSet<Id>, known: &mut HashMap<Id, bool>) -> bool {
        if let Some(&waits) = known.get(&id) {
            return waits;
        }
        let waits = self.test(id).is_some() && needed.contains(&id)
            || self.operands(id).into_iter().any(|operand| self.waits(operand, needed, known));
        known.insert(id, waits);
        waits
    }

    fn branch(&mut self, test: Test<'a>, group: &[Job]) {
        let (subject, cases) = (self.bind(test.0), test.1);
        let made = || group.iter().filter(|&&(target, value)| target == Target::Variable(value));
        made().for_each(|&(_, id)| self.line(&format!("let n{id}: u64;")));
        self.line(&format!("match {subject} {{"));
        for arm in 0..=cases.len() {
            let pattern = cases.get(arm).map_or("_".to_owned(), u64::to_string);
            self.line(&format!("{pattern} => {{"));
            let outside = self.bound.clone();
            self.taken.push((test, arm));
            self.work(group);
            self.taken.pop();
            self.bound = outside;
            self.line("}");
        }
        self.line("}");
        made().for_each(|&(_, id)| self.bound[id] = true);
    }

    fn store(&mut self, (target, id): Job) {
        let netlist = self.netlist;
        let value = self.bind(id);
        match target {
            Target::State(state) => self.line(&text::set_state(netlist, state, &value)),
            Target::WatchedState(state) => {
                self.line(&format!("changed |= {} ^ {value};", text::state(netlist, state)));
                self.line(&text::set_state(netlist, state, &value));
            }
            Target::Variable(node) => self.line(&format!("n{node} = {value};")),
            Target::Kept(node) => self.line(&text::keep(netlist, node, &value)),
            Target::Memory(_) => {}
        }
    }

    /// The name of a node's value. All choices that it depends on have been made.
    fn bind(&mut self, id: Id) -> String {
        if let Some(value) = self.netlist.graph.value(id) {
            return format!("{value}u64");
        }
        if (self.is_kept)(id) {
            self.kept.insert(id);
            return text::kept(id);
        }
        if !self.bound[id] {
            let operands: Vec<String> = self.operands(id).iter().map(|&id| self.bind(id)).collect();
            self.line(&text::statement(self.netlist, id, &operands));
            self.bound[id] = true;
        }
        format!("n{id}")
    }

    /// Adds a node, and all that it needs whichever way its choices go.
    fn add_needed(&self, id: Id, needed: &mut BTreeSet<Id>) {
        if !self.is_at_hand(id) && needed.insert(id) {
            self.add_needed_below(id, needed);
        }
    }

    fn add_needed_below(&self, id: Id, needed: &mut BTreeSet<Id>) {
        let operands = self.operands(id);
        let (sure, arms) = operands.split_at(self.test(id).map_or(operands.len(), |_| 1));
        sure.iter().for_each(|&operand| self.add_needed(operand, needed));
        if arms.iter().all(|&arm| !self.is_at_hand(arm) && !needed.contains(&arm)) {
            let with_arm = arms.iter().map(|&arm| {
                let mut needed = needed.clone();
                self.add_needed(arm, &mut needed);
                needed
            });
            if let Some(common) = with_arm.reduce(|all, one| &all & &one) {
                *needed = common;
            }
        }
    }

    /// Adds the choices that so many `match`es may need that it is cheaper to make them once.
    fn add_shared(&self, jobs: &[Job], needed: &mut BTreeSet<Id>) {
        let mut users: BTreeMap<Id, BTreeSet<Test>> = BTreeMap::new();
        users.extend(jobs.iter().map(|&(_, value)| (value, BTreeSet::new())));
        while let Some((id, mut tests)) = users.pop_last() {
            let is_job = jobs.iter().any(|&(_, value)| value == id);
            if tests.len() >= if is_job { 1 } else { SHARED } && self.test(id).is_some() {
                self.add_needed(id, needed);
            }
            if tests.is_empty() || needed.contains(&id) {
                tests = self.test(id).into_iter().collect();
            }
            for operand in self.operands(id) {
                users.entry(operand).or_default().extend(&tests);
            }
        }
    }

    /// All that may have to be computed for these nodes.
    fn cone(&self, roots: impl IntoIterator<Item = Id>) -> BTreeSet<Id> {
        let (mut cone, mut open) = (BTreeSet::new(), Vec::from_iter(roots));
        while let Some(id) = open.pop() {
            if !self.is_at_hand(id) && cone.insert(id) {
                open.extend(self.operands(id));
            }
        }
        cone
    }

    fn is_at_hand(&self, id: Id) -> bool {
        self.bound[id] || (self.is_kept)(id) || self.netlist.graph.value(id).is_some()
    }

    /// What a node that is not at hand is computed from.
    fn operands(&self, id: Id) -> Vec<Id> {
        let operands = if self.is_at_hand(id) { &[] } else { &self.netlist.graph[id].operands[..] };
        operands.iter().map(|&operand| self.resolve(operand)).collect()
    }

    /// The test of a choice that is not at hand.
    fn test(&self, id: Id) -> Option<Test<'a>> {
        let node = &self.netlist.graph[id];
        match &node.op {
            Op::Select(cases) if !self.is_at_hand(id) => {
                Some((self.resolve(node.operands[0]), cases))
            }
            _ => None,
        }
    }

    /// The node that this one comes to, in the branches that lead here.
    fn resolve(&self, id: Id) -> Id {
        let test = self.test(id);
        match self.taken.iter().find(|(taken, _)| Some(*taken) == test) {
            Some(&(_, arm)) => self.resolve(self.netlist.graph[id].operands[1 + arm]),
            None => id,
        }
    }
}
