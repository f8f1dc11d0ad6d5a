//! The interval Newton test for two equations in two unknowns.

use crate::math::number::Enclosure;

/// A function's value and gradient.
pub(crate) struct Jet<T> {
    pub(crate) value: T,
    pub(crate) gradient: [T; 2],
}

pub(super) fn determinant<T: Enclosure>([f, g]: &[Jet<T>; 2]) -> T {
    f.gradient[0].times(&g.gradient[1]).minus(&f.gradient[1].times(&g.gradient[0]))
}

pub(super) fn values<T>(jets: &[Jet<T>; 2]) -> [&T; 2] {
    jets.each_ref().map(|jet| &jet.value)
}

/// The solution of J·step = F by Cramer's rule, with J from `slopes`.
pub(super) fn step<T: Enclosure>(slopes: &[Jet<T>; 2], [u, v]: [&T; 2]) -> Option<[T; 2]> {
    let (determinant, [f, g]) = (determinant(slopes), slopes);
    Some([
        u.times(&g.gradient[1]).minus(&v.times(&f.gradient[1])).over(&determinant)?,
        v.times(&f.gradient[0]).minus(&u.times(&g.gradient[0])).over(&determinant)?,
    ])
}

/// Runs Newton's method at the precision `bits` until its steps are noise. Proves nothing.
pub(super) fn converge<T: Enclosure>(
    jets: &impl Fn(&[T; 2]) -> [Jet<T>; 2],
    start: &[T; 2],
    bits: isize,
) -> Option<([T; 2], [Jet<T>; 2])> {
    let mut point = start.each_ref().map(|c| c.centre(bits));
    let mut here = jets(&point);
    for _ in 0..6 + bits.max(1).ilog2() {
        let step = step(&here, values(&here))?;
        let next = [0, 1].map(|axis| point[axis].minus(&step[axis]));
        if (0..2).all(|axis| next[axis].minus(&point[axis]).sign().is_none()) {
            break;
        }
        point = next.map(|c| c.centre(bits));
        here = jets(&point);
    }
    Some((point, here))
}

/// Proves that `region` holds exactly one common zero, a simple one, and returns a box around it in the interior.
///
/// No matrix of slopes over the region is singular, so there is at most one zero; and the Newton operator from a
/// point of the region maps it into itself, so there is one.
pub(crate) fn certify<T: Enclosure>(
    jets: &impl Fn(&[T; 2]) -> [Jet<T>; 2],
    region: &[T; 2],
    bits: isize,
) -> Option<[T; 2]> {
    let slopes = jets(region);
    determinant(&slopes).sign()?;
    let (point, here) = converge(jets, region, bits)?;
    let step = step(&slopes, values(&here))?;
    let zero = [0, 1].map(|axis| point[axis].minus(&step[axis]));
    (0..2).all(|axis| region[axis].surrounds(&point[axis]) && region[axis].surrounds(&zero[axis])).then_some(zero)
}
