//! Whether a point is in the result, as it is moved across the boundaries of the operands.

use smallvec::{SmallVec, smallvec};

use super::Operation;
use crate::region::FillRule;

/// How the insides of the boundaries make up the result: a tree of gates for each operand, and the operation on those.
#[derive(Clone)]
pub(super) struct Formula {
    pub(super) operation: Operation,
    /// One for each boundary.
    pub(super) roles: SmallVec<[Role; 2]>,
    /// The first ones are the operands.
    gates: SmallVec<[Gate; 2]>,
    pub(super) operands: usize,
    /// A point is outside a boundary that winds less often around it, whatever the rule.
    pub(super) least_winding: i32,
}

/// What the inside of one boundary counts for.
#[derive(Clone, Copy)]
pub(super) struct Role {
    pub(super) rule: FillRule,
    pub(super) gate: usize,
}

/// Holds where enough of its inputs do: one for a union, and all for an intersection.
#[derive(Clone, Copy)]
struct Gate {
    needed: i32,
    output: Option<usize>,
}

impl Formula {
    /// Each operand is the union of the inputs of the gate with its number. None has any yet.
    pub(super) fn new(operation: Operation, operands: usize) -> Self {
        Self {
            operation,
            roles: SmallVec::new(),
            gates: smallvec![Gate { needed: 1, output: None }; operands],
            operands,
            least_winding: i32::MIN,
        }
    }

    /// Adds a gate as an input of another, and returns its number.
    pub(super) fn add_gate(&mut self, needed: usize, output: usize) -> usize {
        self.gates.push(Gate { needed: needed as i32, output: Some(output) });
        self.gates.len() - 1
    }

    /// Whether a point with this winding number is inside a boundary.
    #[inline]
    pub(super) fn fills(&self, role: Role, winding: i32) -> bool {
        (winding & if role.rule == FillRule::EvenOdd { 1 } else { !0 } != 0) & (winding >= self.least_winding)
    }

    /// A name for the boundaries that this one is simply united with: inside any of them, the others do not matter.
    pub(super) fn union_of(&self, Role { gate, .. }: Role) -> Option<usize> {
        (gate < self.operands).then(|| match self.operation {
            Operation::Union => 0,
            Operation::Difference => gate.min(1),
            Operation::Intersection | Operation::Xor => gate,
        })
    }
}

/// Stepping over an edge changes only the counts of the boundaries along it, and of the gates that they lead to.
pub(super) struct Tally<'a> {
    formula: &'a Formula,
    roles: &'a [Role],
    gates: &'a [Gate],
    windings: SmallVec<[i32; 4]>,
    /// For each gate, how many of its inputs hold.
    counts: SmallVec<[i32; 4]>,
    operands_hit: i32,
}

impl<'a> Tally<'a> {
    /// The tally of a point that no boundary winds around.
    pub(super) fn new(formula: &'a Formula) -> Self {
        let Formula { roles, gates, .. } = formula;
        let (windings, counts) = (smallvec![0; roles.len()], smallvec![0; gates.len()]);
        let mut tally = Self { formula, roles, gates, windings, counts, operands_hit: 0 };
        gates.iter().filter(|gate| gate.needed == 0).for_each(|gate| tally.feed(gate.output, 1));
        tally
    }

    /// Adds to the winding number of a boundary. Nothing branches on a count, since that could not be predicted.
    #[inline]
    pub(super) fn wind(&mut self, boundary: usize, turns: i32) {
        let (role, winding) = (self.roles[boundary], &mut self.windings[boundary]);
        let before = self.formula.fills(role, *winding);
        *winding += turns;
        let change = i32::from(self.formula.fills(role, *winding)) - i32::from(before);
        self.feed(Some(role.gate), change);
    }

    #[inline]
    fn feed(&mut self, mut next: Option<usize>, mut change: i32) {
        while let Some(gate) = next {
            let (Gate { needed, output }, count) = (self.gates[gate], &mut self.counts[gate]);
            let before = *count >= needed;
            *count += change;
            (next, change) = (output, i32::from(*count >= needed) - i32::from(before));
        }
        self.operands_hit += change;
    }

    #[inline]
    pub(super) fn is_inside(&self) -> bool {
        match self.formula.operation {
            Operation::Union => self.operands_hit > 0,
            Operation::Intersection => self.operands_hit > 0 && self.operands_hit as usize == self.formula.operands,
            Operation::Difference => self.operands_hit == 1 && self.counts[0] > 0,
            Operation::Xor => self.operands_hit % 2 == 1,
        }
    }
}
