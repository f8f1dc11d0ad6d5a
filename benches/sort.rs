//! Sorts points on Johnstone and Bajaj's five curves, beside step tracing and a comparison sort of as many `f64`.
//!
//! Everything runs on one thread. A time is the least of three runs, in CPU time where the system tells it.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::Instant;

use sectrix::kurbo::{Point, Vec2};
use sectrix::{PreparedCurve, Walk};

struct Case {
    name: &'static str,
    equation: &'static str,
    /// The equation and its gradient, compiled, for the tracer.
    jet: fn(f64, f64) -> [f64; 3],
    /// The part to sort on, for t from 0 to 1.
    at: fn(f64) -> Point,
    /// The parameter of a cusp. A tracer cannot pass one, so it is told of it, and comes at it from both ends.
    cusp: Option<f64>,
}

fn polar(t: f64, [first, last]: [f64; 2], radius: fn(f64, f64) -> f64) -> Point {
    let direction = Vec2::from_angle(first + t * (last - first));
    (radius(direction.x, direction.y) * direction).to_point()
}

const CASES: [Case; 5] = [
    Case {
        name: "semicubical",
        equation: "27y^2 - 2x^3",
        jet: |x, y| [27.0 * y * y - 2.0 * x * x * x, -6.0 * x * x, 54.0 * y],
        at: |t| Point::new(6.0 * (2.0 * t - 1.0).powi(2), 4.0 * (2.0 * t - 1.0).powi(3)),
        cusp: Some(0.5),
    },
    Case {
        name: "folium",
        equation: "x^3 + y^3 - 15xy",
        jet: |x, y| [x * x * x + y * y * y - 15.0 * x * y, 3.0 * x * x - 15.0 * y, 3.0 * y * y - 15.0 * x],
        at: |t| polar(t, [-0.4, 1.9], |c, s| 15.0 * s * c / (s * s * s + c * c * c)),
        cusp: None,
    },
    Case {
        name: "devil",
        equation: "y^4 - 4y^2 - x^4 + 9x^2",
        jet: |x, y| [y * y * (y * y - 4.0) - x * x * (x * x - 9.0), x * (18.0 - 4.0 * x * x), y * (4.0 * y * y - 8.0)],
        at: |t| polar(t, [-0.7, 0.7], |c, s| ((9.0 * c * c - 4.0 * s * s) / (c * c - s * s)).sqrt()),
        cusp: None,
    },
    Case {
        name: "limacon",
        equation: "(x^2 + y^2 - 6x)^2 - 9(x^2 + y^2)",
        jet: |x, y| {
            let q = x * x + y * y - 6.0 * x;
            [q * q - 9.0 * (x * x + y * y), 4.0 * q * (x - 3.0) - 18.0 * x, 4.0 * q * y - 18.0 * y]
        },
        at: |t| polar(t, [0.3, 5.7], |c, _| 6.0 * c + 3.0),
        cusp: None,
    },
    Case {
        name: "cassini",
        equation: "(x^2 + y^2)^2 + 50y^2 - 50x^2 - 671",
        jet: |x, y| {
            let q = x * x + y * y;
            [q * q + 50.0 * (y * y - x * x) - 671.0, x * (4.0 * q - 100.0), y * (4.0 * q + 100.0)]
        },
        at: |t| {
            polar(t, [0.3, 5.7], |c, s| (25.0 * (c * c - s * s) + (25.0 * (c * c - s * s)).hypot(671f64.sqrt())).sqrt())
        },
        cusp: None,
    },
];

/// The tracer's step, about a thousandth of each curve's size.
const STEP: f64 = 0.01;

/// Steps along the tangent and corrects by Newton's method. At each step it takes the points beside the chord from a
/// grid, and sorts them along it.
fn trace(case: &Case, points: &[Point]) -> Vec<usize> {
    let cell = |p: Point| ((p.x / STEP).floor() as i64, (p.y / STEP).floor() as i64);
    let mut grid: HashMap<(i64, i64), Vec<(Point, usize)>> = HashMap::new();
    points.iter().zip(0..).for_each(|(point, index)| grid.entry(cell(*point)).or_default().push((*point, index)));
    let mut leg = |from: f64, to: f64| {
        let (mut here, goal, mut order) = ((case.at)(from), (case.at)(to), Vec::new());
        let mut chord = (case.at)(from + 1e-6 * (to - from)) - here;
        for _ in 0..100_000 {
            let [_, fx, fy] = (case.jet)(here.x, here.y);
            let tangent = Vec2::new(-fy, fx).normalize();
            let is_last = here.distance(goal) <= STEP;
            let mut next = if is_last { goal } else { here + STEP * tangent.dot(chord).signum() * tangent };
            for _ in 0..if is_last { 0 } else { 3 } {
                let [value, fx, fy] = (case.jet)(next.x, next.y);
                next -= value / (fx * fx + fy * fy) * Vec2::new(fx, fy);
            }
            chord = next - here;
            let ((i, j), mut beside) = (cell(here.midpoint(next)), Vec::new());
            for near in (0..9).map(|k| (i + k / 3 - 1, j + k % 3 - 1)) {
                let Some(waiting) = grid.get_mut(&near) else { continue };
                waiting.retain(|(point, index)| {
                    let (along, across) = ((*point - here).dot(chord), (*point - here).cross(chord));
                    let is_passed = along <= chord.hypot2() && across.abs() <= 0.01 * chord.hypot2();
                    beside.extend(is_passed.then_some((along, *index)));
                    !is_passed
                });
            }
            beside.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            order.extend(beside.into_iter().map(|(_, index)| index));
            if is_last {
                break;
            }
            here = next;
        }
        order
    };
    let mut order = leg(0.0, case.cusp.unwrap_or(1.0));
    order.extend(case.cusp.into_iter().flat_map(|cusp| leg(1.0, cusp).into_iter().rev()));
    order
}

/// The least time in milliseconds, and the result.
fn measure<T>(repeats: usize, work: impl Fn() -> T) -> (f64, T) {
    let start = Instant::now();
    let clock = || {
        // Yielding brings the scheduler's account of this thread up to date.
        std::thread::yield_now();
        let account = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
        account.split(' ').next().and_then(|ns| ns.parse().ok()).unwrap_or(start.elapsed().as_nanos() as f64) / 1e6
    };
    let run = |_| {
        let before = clock();
        (1..repeats).for_each(|_| drop(black_box(work())));
        let result = black_box(work());
        ((clock() - before) / repeats as f64, result)
    };
    (0..3).map(run).min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are runs")
}

/// The points that are missing, and the neighbours that are the wrong way round.
fn faults(order: &[usize], parameters: &[f64]) -> usize {
    parameters.len().abs_diff(order.len())
        + order.windows(2).filter(|pair| parameters[pair[0]] > parameters[pair[1]]).count()
}

fn main() -> sectrix::Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().expect("the pool is new");
    let mut state = 1988u64;
    let mut random = move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    };
    println!(
        "| curve | points | prepare and sort, ms | sort again, ms | faults | tracing, ms | faults | f64 sort, ms | ratio |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    for case in &CASES {
        let curve = case.equation.parse()?;
        let prepared = PreparedCurve::new(&curve, None)?;
        let walk = Walk::new((case.at)(0.0), (case.at)(1e-6) - (case.at)(0.0)).to((case.at)(1.0));
        for count in [100, 1_000, 10_000, 100_000, 1_000_000] {
            let parameters: Vec<f64> = (0..count).map(|_| random()).collect();
            let points: Vec<Point> = parameters.iter().copied().map(case.at).collect();
            let repeats = (10_000 / count).clamp(1, 20);
            let (cold, _) = measure(repeats, || PreparedCurve::new(&curve, None)?.sort_along(&walk, &points, None));
            let (warm, walked) = measure(repeats, || prepared.sort_along(&walk, &points, None));
            let (tracing, traced) = measure(repeats, || trace(case, &points));
            let (plain, ()) = measure(repeats, || black_box(&mut parameters.clone()).sort_unstable_by(f64::total_cmp));
            let [own, theirs] = [walked?.order, traced].map(|order| faults(&order, &parameters));
            let (name, ratio) = (case.name, cold / plain);
            println!(
                "| {name} | {count} | {cold:.2} | {warm:.3} | {own} | {tracing:.2} | {theirs} | {plain:.3} | {ratio:.1} |"
            );
        }
    }
    Ok(())
}
