//! Finds out when the resting part of a design need not be evaluated.
//!
//! Most flip-flops change on few clocks: they *rest*. The others, and the memories, are *busy*. The
//! resting part looks at busy state only through a few strobes, or on a few occasions. An *alarm*
//! is an expression that is high on all of those. While it is low, what the resting flip-flops
//! become follows from resting state alone, so once a clock has left them as they were, every
//! further clock will.
//!
//! That holds however the flip-flops are divided. A poor division only raises the alarm more often.

use std::collections::{BTreeMap, HashMap};

use super::graph::{Graph, Id, Node, Op};

/// Which nodes depend on busy state.
pub struct Division {
    busy_states: Vec<bool>,
    busy_nodes: Vec<bool>,
    calm: HashMap<Id, Calm>,
}

/// What a node is while no alarm is raised, and what must raise one for that to be true.
#[derive(Clone)]
struct Calm {
    /// It depends on resting state alone.
    value: Id,
    /// Each busy bit that is taken to be low, and the resting condition under which that matters.
    strobes: BTreeMap<Id, Id>,
}

impl Division {
    /// With these states busy.
    pub fn new(busy_states: Vec<bool>) -> Self {
        Self { busy_states, busy_nodes: Vec::new(), calm: HashMap::new() }
    }

    /// Whether each node so far depends on busy state.
    pub fn busy_nodes(&mut self, graph: &Graph) -> &[bool] {
        for id in self.busy_nodes.len()..graph.count() {
            self.busy_nodes.push(match graph[id].op {
                Op::State(state) => self.busy_states[state],
                Op::Read(_) | Op::Write(..) => true,
                _ => graph[id].operands.iter().any(|&operand| self.busy_nodes[operand]),
            });
        }
        &self.busy_nodes
    }

    /// The alarm for flip-flops that take these values.
    pub fn alarm(&mut self, graph: &mut Graph, values: impl Iterator<Item = Id>) -> Id {
        let mut strobes = BTreeMap::new();
        for value in values {
            let calm = self.calm(graph, value);
            merge(graph, &mut strobes, calm.strobes);
        }
        let low = graph.number(0);
        strobes.into_iter().fold(low, |alarm, (strobe, condition)| {
            let raised = graph.choose(condition, strobe, low);
            graph.binary(alarm, "|", raised)
        })
    }

    fn calm(&mut self, graph: &mut Graph, id: Id) -> Calm {
        if !self.busy_nodes(graph)[id] {
            return Calm { value: id, strobes: BTreeMap::new() };
        }
        if let Some(calm) = self.calm.get(&id) {
            return calm.clone();
        }
        let [low, high] = [0, 1].map(|level| graph.number(level));
        let Node { op, operands } = graph[id].clone();
        let calm = match op {
            Op::Select(cases) => self.calm_selection(graph, &cases, &operands),
            Op::Binary(symbol) if graph.width(id) > 1 || matches!(symbol, "^" | "|") => {
                let [mut left, right] = [0, 1].map(|side| self.calm(graph, operands[side]));
                merge(graph, &mut left.strobes, right.strobes);
                Calm { value: graph.binary(left.value, symbol, right.value), ..left }
            }
            _ if graph.width(id) == 1 => Calm { value: low, strobes: [(id, high)].into() },
            // A busy word can be anything, so to look at it at all raises the alarm.
            _ => Calm { value: low, strobes: [(high, high)].into() },
        };
        self.calm.insert(id, calm.clone());
        calm
    }

    /// An arm's strobes matter only while that arm is chosen.
    fn calm_selection(&mut self, graph: &mut Graph, cases: &[u64], operands: &[Id]) -> Calm {
        let Calm { value: subject, mut strobes } = self.calm(graph, operands[0]);
        let arms: Vec<Calm> = operands[1..].iter().map(|&arm| self.calm(graph, arm)).collect();
        let (low, mut chosen) = (graph.number(0), BTreeMap::new());
        for strobe in arms.iter().flat_map(|arm| arm.strobes.keys()) {
            let conditions: Vec<Id> =
                arms.iter().map(|arm| *arm.strobes.get(strobe).unwrap_or(&low)).collect();
            chosen.insert(*strobe, graph.select(subject, cases, &conditions));
        }
        chosen.retain(|_, condition| *condition != low);
        merge(graph, &mut strobes, chosen);
        let values: Vec<Id> = arms.iter().map(|arm| arm.value).collect();
        Calm { value: graph.select(subject, cases, &values), strobes }
    }
}

fn merge(graph: &mut Graph, all: &mut BTreeMap<Id, Id>, more: BTreeMap<Id, Id>) {
    for (strobe, condition) in more {
        let before = *all.get(&strobe).unwrap_or(&condition);
        all.insert(strobe, graph.binary(before, "|", condition));
    }
}
