//! Curves and regions in Bernstein form, against de Casteljau's scheme in exact arithmetic.

use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use sectrix::{Curve, Location, Operation, PreparedCurve, Region, approximate, boolean};

use crate::edges::counts;
use crate::kinds::{Form, form};
use crate::scene::{Pair, Sketch, exact, ratio, watched};
use crate::strategies::{seeded, shape, window};
use crate::topology::Topology;

/// Where a point is in a patch: its shares of the two sides that leave the first corner.
type Shares = [RBig; 2];

fn mix(values: &[RBig], t: &RBig) -> Vec<RBig> {
    values.windows(2).map(|pair| &pair[0] + (&pair[1] - &pair[0]) * t).collect()
}

impl Form {
    fn is_box(&self) -> bool {
        self.corners.len() == 2
    }

    fn point(&self, [s, t]: &Shares) -> Pair {
        let step = |corner: usize, axis: usize| &self.corners[corner][axis] - &self.corners[0][axis];
        [0, 1].map(|axis| match self.is_box() {
            true => &self.corners[0][axis] + step(1, axis) * [s, t][axis],
            false => &self.corners[0][axis] + step(1, axis) * s + step(2, axis) * t,
        })
    }

    /// The blossom on a triangle, at as many points as its degree.
    fn blossom<'a>(&self, points: impl Iterator<Item = &'a Shares>) -> RBig {
        let step = |rows: Vec<Vec<RBig>>, [s, t]: &Shares| {
            let entry =
                |k: usize, j: usize| (RBig::ONE - s - t) * &rows[k][j] + s * &rows[k][j + 1] + t * &rows[k + 1][j];
            (0..rows.len() - 1).map(|k| (0..rows[k].len() - 1).map(|j| entry(k, j)).collect()).collect()
        };
        points.fold(self.rows.clone(), step)[0][0].clone()
    }

    fn value(&self, at: &Shares) -> RBig {
        let along = |values: &[RBig], t| (1..values.len()).fold(values.to_vec(), |values, _| mix(&values, t)).remove(0);
        match self.is_box() {
            true => along(&self.rows.iter().map(|row| along(row, &at[0])).collect::<Vec<_>>(), &at[1]),
            false => self.blossom(std::iter::repeat_n(at, self.rows.len() - 1)),
        }
    }

    /// The two patches on either side of a cut through a point of the first side.
    fn split(&self, s: &RBig) -> [Self; 2] {
        let (n, cut) = (self.rows[0].len() - 1, [s.clone(), RBig::ZERO]);
        let top = [RBig::ZERO, RBig::ONE];
        [RBig::ZERO, RBig::ONE].map(|end| {
            if self.is_box() {
                let entry = |row: &Vec<RBig>, i| {
                    (0..n).fold(row.clone(), |row, k| mix(&row, if k < i { s } else { &end })).remove(0)
                };
                let rows = self.rows.iter().map(|row| (0..=n).map(|i| entry(row, i)).collect()).collect();
                return Self {
                    corners: vec![self.point(&[end.clone(), RBig::ZERO]), self.point(&[s.clone(), RBig::ONE])],
                    rows,
                };
            }
            let corners = [&[end, RBig::ZERO], &cut, &top];
            let entry =
                |k: usize, j: usize| self.blossom((0..n).map(|m| corners[usize::from(m < j + k) + usize::from(m < k)]));
            let rows = (0..=n).map(|k| (0..=n - k).map(|j| entry(k, j)).collect()).collect();
            Self { corners: corners.map(|corner| self.point(corner)).into(), rows }
        })
    }

    /// The same form with one degree more; on a box, in y.
    fn raised(&self) -> Self {
        let n = self.rows.len() as i32;
        let old =
            |k: i32, j: i32| self.rows.get(k as usize).and_then(|row| row.get(j as usize)).cloned().unwrap_or_default();
        let entry = |k: i32, j: i32| match self.is_box() {
            true => old(k, j) * ratio(n - k, n) + old(k - 1, j) * ratio(k, n),
            false => old(k, j) * ratio(n - j - k, n) + old(k, j - 1) * ratio(j, n) + old(k - 1, j) * ratio(k, n),
        };
        let width = |k: i32| if self.is_box() { self.rows[0].len() as i32 } else { n + 1 - k };
        Self { rows: (0..=n).map(|k| (0..width(k)).map(|j| entry(k, j)).collect()).collect(), ..self.clone() }
    }

    /// A grid of places in the patch and around it.
    fn places(&self) -> impl Iterator<Item = (Shares, bool)> {
        let is_inside = |i: i32, j: i32| i.min(j) >= 0 && if self.is_box() { i.max(j) <= 6 } else { i + j <= 6 };
        (-1..=7).flat_map(move |i| (-1..=7).map(move |j| ([ratio(i, 6), ratio(j, 6)], is_inside(i, j))))
    }
}

fn area(text: &str) -> f64 {
    watched(|| boolean(Operation::Union, &[text.parse::<Region>()?])?.area())
}

#[test]
fn neighbours_join_exactly_at_irrational_points() {
    // The circle of radius √2, whose two halves meet at (0, ±√2).
    let half = |x: i32, last: &str| format!("bernstein box (0, -2) ({x}, 2) [2, 2, 6; -6, -6, -2; 2, 2, {last}]");
    assert_eq!(counts(&[half(2, "6"), half(-2, "6")].join("\n")), Ok([2, 2, 2]));
    assert_eq!(counts(&[half(2, "6"), half(-2, "7")].join("\n")), Ok([2, 2, 2]));
    assert_eq!(counts(&[half(2, "6"), half(-2, "6").replace("[2,", "[2 + 1e-40,")].join("\n")), Ok([4, 2, 1]));
}

#[test]
fn the_border_belongs_to_a_patch() {
    for (text, expected) in [
        ("box (0, 0) (1, 1) [0, 1; 1, 2]", [1, 0, 1]),
        ("box (0, 0) (1, 1) [0, 0; 1, 2]", [2, 1, 1]),
        ("box (-1, -1) (1, 1) [1, -1, 1; -1, -3, -1; 1, -1, 1]", [4, 4, 2]),
        ("triangle (0, 0) (2, 0) (0, 2) [0, 0, 0, 0; 0, 1, 0; 0, 0; 0]", [3, 3, 2]),
        ("triangle (0, 0) (2, 0) (0, 2) [5]", [0, 0, 1]),
    ] {
        assert_eq!(counts(&format!("bernstein {text}")), Ok(expected), "{text}");
    }
}

#[test]
fn a_smooth_point_that_touches_from_outside_is_not_singular() {
    let patch: Curve = "bernstein triangle (9, 1) (1, 7) (8, 8) [25, -25, 25; 25, 25; 75]".parse().unwrap();
    let prepared = PreparedCurve::new(&patch, None).unwrap();
    assert!(prepared.contains((5.0, 4.0)).unwrap() && prepared.analyze().unwrap().singular.is_empty());
}

#[test]
fn an_inequality_is_a_region() {
    let disc = "bernstein box (9, -1) (11, 1) [1, -1, 1; -1, -3, -1; 1, -1, 1]";
    assert!((area(&format!("{disc} < 0")) - std::f64::consts::PI).abs() < 1e-9);
    assert!((area(&format!("{disc} > 0")) + std::f64::consts::PI - 4.0).abs() < 1e-9);
    assert!((area("bernstein triangle (0, 0) (4, 0) (0, 4) [1, -1; -1] > 0") - 2.0).abs() < 1e-12);
    // A square and a side are no boundary between signs.
    assert!((area("bernstein box (0, 0) (2, 1) [0, 0, 0; 1, -1, 1] > 0") - 2.0).abs() < 1e-12);
    assert!(disc.parse::<Region>().is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: seeded().cases / 4, ..seeded() })]

    #[test]
    fn a_patch_is_the_zeros_of_its_form(form in form()) {
        let (map, _) = Sketch { shapes: vec![form.shape()], window: None }.build();
        let prepared = watched(|| PreparedCurve::new(&form.shape().curve(), None));
        for (place, is_inside) in form.places() {
            let (point, is_zero) = (exact(&form.point(&place)), is_inside && form.value(&place).is_zero());
            prop_assert_eq!(!matches!(watched(|| map.locate(&point)), Location::Face(_)), is_zero, "{}", &point);
            prop_assert_eq!(watched(|| prepared.contains(&point)), is_zero, "{}", &point);
        }
        watched(|| prepared.analyze());
        prop_assert!(watched(|| approximate(&[form.shape().curve()], None, 1e-3)).unresolved.is_empty());
    }

    #[test]
    fn splitting_a_patch_or_raising_its_degree_changes_no_face(
        form in form(),
        sixths in 1..6,
        others in vec(shape(), 0..=1),
        window in proptest::option::weighted(0.3, window()),
    ) {
        let with = |forms: &[Form]| {
            Topology::of(&Sketch { shapes: forms.iter().map(Form::shape).chain(others.clone()).collect(), window }.build())
        };
        let whole = with(std::slice::from_ref(&form));
        prop_assert_eq!(&with(&[form.raised()]), &whole);
        prop_assert_eq!(with(&form.split(&ratio(sixths, 6))).without_joints(), whole.without_joints());
    }

    #[test]
    fn the_two_signs_share_out_the_patch(form in form(), sixths in 1..6) {
        let of = |forms: &[Form], sign: char| {
            area(&forms.iter().map(|form| format!("{:?} {sign} 0\n", form.shape())).collect::<String>())
        };
        let whole = std::slice::from_ref(&form);
        let all = of(&[Form { rows: vec![vec![RBig::ONE]], ..form.clone() }], '>');
        prop_assert!((of(whole, '>') + of(whole, '<') - all).abs() < 1e-8);
        prop_assert!((of(&form.split(&ratio(sixths, 6)), '>') - of(whole, '>')).abs() < 1e-8);
    }
}
